// Eight shards that each stream to eight others, on any number of threads.
import assert from 'node:assert/strict';
import { defineNode, defineTree, edge, t } from '@rast/node';
import { type Figures, rateOf } from '../measure.js';

const SHARDS = 8;

const tree = defineTree({
  go: edge('host', 'producer', t.u32, { broadcast: true }),
  numbers: edge('producer', 'consumer', t.u32, { key: (number) => number }),
  counts: edge('host', 'consumer', t.bool, { broadcast: true, reply: t.f64 }),
});

const app = defineNode(import.meta.url, tree, [
  tree.processor('producer', {
    shards: SHARDS,
    state: () => ({ left: 0 }),
    receive: { go: (count, { state }) => (state.left = count) },
    ping: ({ state, send }) => state.left > 0 && (send.numbers(state.left--), true),
  }),
  tree.processor('consumer', {
    shards: SHARDS,
    state: () => ({ count: 0 }),
    receive: { numbers: (_, { state }) => state.count++, counts: (_, { state }) => state.count },
  }),
]);

export async function allToAll(threads: number): Promise<Figures> {
  const node = await app.start({ threads });
  let sent = 0;
  async function run(count: number): Promise<void> {
    node.send.go(count / SHARDS);
    await node.idle();
    assert.equal(
      (await node.call.counts(true)).reduce((a, b) => a + b),
      (sent += count),
    );
  }
  // Each thread compiles its own code, which would otherwise be most of what is measured.
  await run(20e6);
  return rateOf(run);
}
