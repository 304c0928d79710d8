// With `fill`, leaves a million entries in a directory. Without, prints the ms from `start` to the first answer.
import { isMainThread } from 'node:worker_threads';
import { defineNode, defineTree, edge, t, table } from '@rast/node';

const ENTRIES = 1e6;

const tree = defineTree({
  add: edge('host', 'store', t.string, { key: (key) => key }),
  size: edge('host', 'store', t.bool, { broadcast: true, reply: t.f64 }),
});

const app = defineNode(import.meta.url, tree, [
  tree.processor('store', {
    shards: 16,
    tables: { counts: table(t.string, t.f64) },
    receive: {
      add: (key, { tables }) => tables.counts.set(key, 1),
      size: (_, { tables }) => tables.counts.size,
    },
  }),
]);

if (isMainThread) {
  const [directory, fill] = process.argv.slice(2) as [string, string?];
  const since = performance.now();
  await app.run({ threads: 2, checkpoints: { directory } }, async (node) => {
    for (let index = 0; fill && index < ENTRIES; index++)
      if (!node.send.add(`key:${10_000_000 + index}`)) await node.ready();
    const size = (await node.call.size(true)).reduce((a, b) => a + b);
    if (size !== ENTRIES) throw new Error(`The table has ${size} entries`);
    console.log(performance.now() - since);
  });
}
