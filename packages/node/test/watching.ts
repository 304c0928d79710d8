import { app } from './fixtures/watched.js';
import { track } from './support.ts';

/** What the fixture's handlers wait at. */
export function gated(more = {}) {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  return { data: { gate, ...more }, open: () => void Atomics.store(gate, 0, 1) };
}

export async function watched(options = {}) {
  const { data, open } = gated();
  const node = track(
    await app.start({ threads: 2, rebalance: false, data, receive: { told() {} }, ...options }),
  );
  const statsOf = (name, index = 0) =>
    node.stats().shards.find(({ processor, shard }) => processor === name && shard === index);
  /** A message for one shard of the worker. */
  function job(shard, how) {
    for (let key = 0; ; key++)
      if (node.shardOf('first', { key, how }) === shard) return { key, how };
  }
  return { node, open, statsOf, job };
}
