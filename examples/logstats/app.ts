// The graph: the host reads, many parsers parse, and counters keep the paths that hash to them.
import { defineNode, defineTree, edge, t } from '@rast/node';
import { parseChunk } from './parse.js';
import { mostHits, type Totals } from './summary.js';

const PathHits = t.struct({ path: t.string, hits: t.f64 });

const tree = defineTree({
  chunks: edge('host', 'parser', t.struct({ index: t.f64, text: t.string })),
  hits: edge('parser', 'counter', PathHits, { key: ({ path }) => path }),
  totals: edge('parser', 'host', t.any<Totals & { index: number }>()),
  top: edge('host', 'counter', t.u32, { broadcast: true, reply: t.array(PathHits) }),
});

const parser = tree.processor('parser', {
  shards: 16,
  receive: {
    chunks({ index, text }, { send }) {
      const paths = new Map<string, number>();
      const totals = parseChunk(text, paths);
      for (const [path, hits] of paths) send.hits({ path, hits });
      send.totals({ index, ...totals });
    },
  },
});

const counter = tree.processor('counter', {
  shards: 8,
  state: () => new Map<string, number>(),
  receive: {
    hits: ({ path, hits }, { state }) => void state.set(path, (state.get(path) ?? 0) + hits),
    top: (count, { state }) => mostHits(state, count),
  },
});

export const app = defineNode(import.meta.url, tree, [parser, counter]);
