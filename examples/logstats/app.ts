// The graph: readers parse their own parts of the files, counters keep the paths that hash to them,
// and one tally keeps each file's totals.
import {
  defineNode,
  defineTree,
  edge,
  type FileChunk,
  fileChunks,
  type Source,
  t,
} from '@rast/node';
import { parseChunk } from './parse.js';
import { sample } from './sample.js';
import { addSpan, addTotals, emptyTotals, mostHits, type Span, type Totals } from './summary.js';

export interface Problem {
  file: string;
  reason: string;
}

export interface Figures {
  /** For each file that has any lines, by its place in the list, and in that order. */
  files: Map<number, Totals>;
  problems: Problem[];
}

const PathHits = t.struct({ path: t.string, hits: t.f64 });

const tree = defineTree(
  {
    hits: edge('reader', 'counter', PathHits, {
      key: ({ path }) => path,
      combine: (held, next) => ((held.hits += next.hits), held),
    }),
    spans: edge('reader', 'tally', t.any<Span[]>()),
    problems: edge('reader', 'tally', t.any<Problem>()),
    top: edge('host', 'counter', t.u32, { broadcast: true, reply: t.array(PathHits) }),
    figures: edge('host', 'tally', t.bool, { reply: t.any<Figures>() }),
  },
  { data: t.struct({ files: t.array(t.string) }) },
);

const reader = tree.processor('reader', {
  shards: 16,
  source: ({ data: { files } }): Source<FileChunk | Problem> =>
    files.length > 0
      ? fileChunks(files, { reuse: true, onError: ({ file, reason }) => [{ file, reason }] })
      : sample,
  state: (): Span[] => [],
  each(item, { send, state }) {
    if ('reason' in item) return send.problems(item);
    const { bytes, fileIndex, offset, end } = item;
    const totals = parseChunk(bytes, (path) => send.hits({ path, hits: 1 }));
    return addSpan(state, { fileIndex, offset, end, totals });
  },
  // A few messages a second cost less than one for each chunk. `finished()` calls this a last time.
  pingMs: 250,
  ping({ send, state }) {
    if (state.length > 0) send.spans(state.splice(0));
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

const tally = tree.processor('tally', {
  state: () => ({ spans: [] as Span[], problems: new Map<string, Problem>() }),
  receive: {
    spans: (spans, { state }) => spans.forEach((span) => addSpan(state.spans, span)),
    // Several readers may meet the same problem, and one for each file is enough.
    problems: (problem, { state }) => state.problems.set(problem.file, problem),
    figures(_, { state }) {
      const files = new Map<number, Totals>();
      for (const { fileIndex, totals } of state.spans) {
        files.set(fileIndex, addTotals(files.get(fileIndex) ?? emptyTotals(), totals));
      }
      return { files, problems: [...state.problems.values()] };
    },
  },
});

export const app = defineNode(import.meta.url, tree, [reader, counter, tally]);

export type Job = Awaited<ReturnType<typeof app.start>>;
