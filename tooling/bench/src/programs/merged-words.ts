// Word count as the README has it: with a source, and merging.
import { isMainThread } from 'node:worker_threads';
import { defineNode, defineTree, edge, fileLines, t } from '@rast/node';

const tree = defineTree({
  counts: edge('reader', 'counter', t.struct({ word: t.string, count: t.f64 }), {
    key: ({ word }) => word,
    combine: (held, next) => ((held.count += next.count), held),
  }),
  countOf: edge('host', 'counter', t.string, { key: (word) => word, reply: t.f64 }),
});
const reader = tree.processor('reader', {
  shards: 16,
  source: ({ data }) => fileLines(data.files),
  each(line, { send }) {
    for (const word of line.split(' ')) send.counts({ word, count: 1 });
  },
});
const counter = tree.processor('counter', {
  shards: 16,
  state: () => new Map<string, number>(),
  receive: {
    counts: ({ word, count }, { state }) => void state.set(word, (state.get(word) ?? 0) + count),
    countOf: (word, { state }) => state.get(word) ?? 0,
  },
});
const app = defineNode(import.meta.url, tree, [reader, counter]);

if (isMainThread) {
  const files = process.argv.slice(2);
  const checkpoints =
    files[0] === '--checkpoint' ? { directory: files.splice(0, 2)[1]! } : undefined;
  const node = await app.start({ threads: 2, data: { files }, checkpoints });
  await node.finished();
  console.log(await node.call.countOf('be'));
  await node.stop();
}
