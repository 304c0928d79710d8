// What moving shards gains, and what a move costs.
import assert from 'node:assert/strict';
import { defineNode, defineTree, edge, t, table } from '@rast/node';
import { type Figures, quantile } from '../measure.js';

const JOBS = 100_000;

function crunch(seed: number): number {
  let bits = seed | 1;
  for (let round = 0; round < 50_000; round++)
    bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d) + round;
  return bits & 0xffff;
}

const tree = defineTree({
  jobs: edge('host', 'cruncher', t.u32, { key: (key) => key }),
  whereIs: edge('host', 'cruncher', t.u32, { key: (key) => key, reply: t.u32 }),
  sums: edge('host', 'cruncher', t.bool, { broadcast: true, reply: t.f64 }),
  fill: edge('host', 'keeper', t.u32, { reply: t.u32 }),
  size: edge('host', 'keeper', t.bool, { reply: t.u32 }),
});

const app = defineNode(import.meta.url, tree, [
  tree.processor('cruncher', {
    shards: 16,
    state: () => ({ sum: 0 }),
    receive: {
      jobs: (key, { state }) => (state.sum += crunch(key)),
      whereIs: (_, { thread }) => thread,
      sums: (_, { state }) => state.sum,
    },
  }),
  tree.processor('keeper', {
    state: () => new Map<string, number>(),
    receive: {
      fill(entries, { state }) {
        while (state.size < entries) state.set(`key ${state.size}`, state.size);
        return state.size;
      },
      size: (_, { state }) => state.size,
    },
  }),
]);

const tableTree = defineTree({
  fill: edge('host', 'keeper', t.u32, { reply: t.u32 }),
  size: edge('host', 'keeper', t.bool, { reply: t.u32 }),
});

const tableApp = defineNode(import.meta.url, tableTree, [
  tableTree.processor('keeper', {
    tables: { counts: table(t.string, t.f64) },
    receive: {
      fill(entries, { tables: { counts } }) {
        while (counts.size < entries) counts.set(`key ${counts.size}`, counts.size);
        return counts.size;
      },
      size: (_, { tables: { counts } }) => counts.get(`key ${counts.size - 1}`)! + 1,
    },
  }),
]);

/** Jobs a second, when every key in use belongs to a shard that starts on thread 0. */
export async function skewed(rebalance: boolean): Promise<Figures> {
  const node = await app.start({ threads: 2, rebalance });
  const keys = [];
  for (let key = 0; keys.length < 100; key++)
    if ((await node.call.whereIs(key)) === 0) keys.push(key);
  const since = performance.now();
  for (let job = 0; job < JOBS; job++) if (!node.send.jobs(keys[job % 100]!)) await node.ready();
  const sums = await node.call.sums(true);
  const seconds = (performance.now() - since) / 1000;
  assert.equal(
    sums.reduce((a, b) => a + b),
    keys.reduce((sum, key) => sum + crunch(key), 0) * (JOBS / 100),
  );
  return { value: JOBS / seconds };
}

/** From asking for a move until the shard answers on its new thread. */
export async function moveMs(entries: number, inTable = false): Promise<Figures> {
  const node = await (inTable ? tableApp : app).start({ threads: 2, rebalance: false });
  await node.call.fill(entries);
  const times = [];
  for (let move = 1; move <= (entries > 1e5 ? 3 : 11); move++) {
    const since = performance.now();
    await node.move('keeper', 0, move % 2);
    assert.equal(await node.call.size(true), entries);
    times.push(performance.now() - since);
  }
  assert.equal(node.stats().moves, times.length);
  return { value: quantile(times, 0.5) };
}
