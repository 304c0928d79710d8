import { parseArgs } from 'node:util';
import { isMainThread } from 'node:worker_threads';
import { defineNode, defineTree, edge, t } from '@rast/node';
import { clicksIn } from './click-source.js';
import { sumOf } from './click-sum.js';

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    threads: { type: 'string', default: '2' },
    shards: { type: 'string', default: '16' },
    checkpoint: { type: 'string' },
  },
});

const tree = defineTree({ sum: edge('host', 'reader', t.bool, { broadcast: true, reply: t.f64 }) });
const reader = tree.processor('reader', {
  shards: Number(values.shards),
  source: () => clicksIn(files),
  state: () => ({ sum: 0 }),
  each: (click, { state }) => void (state.sum += sumOf(click)),
  receive: { sum: (_, { state }) => state.sum },
});
const app = defineNode(import.meta.url, tree, [reader]);

if (isMainThread) {
  const checkpoints =
    values.checkpoint === undefined ? undefined : { directory: values.checkpoint };
  const sums = await app.run({ threads: Number(values.threads), checkpoints }, async (node) => {
    await node.finished();
    return node.call.sum(true);
  });
  console.log(sums.reduce((a, b) => a + b));
}
