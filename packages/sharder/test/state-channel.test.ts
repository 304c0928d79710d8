import { createHook } from 'node:async_hooks';
import { expect, test } from '@jest/globals';
import { StateChannel } from '../build/protocol/state-channel.js';

test('shards that leave together share a channel for each thread that they go to', async () => {
  const errors = [];
  const ends = [0, 1, 2].map((thread) => new StateChannel('test', thread, (e) => errors.push(e)));
  const shards = [...new Array(2000).keys()];
  let ports = 0;
  const hook = createHook({ init: (_, type) => void (type === 'MESSAGEPORT' && ports++) }).enable();
  try {
    for (const round of [1, 2]) {
      for (const shard of shards) ends[0].send(1 + (shard % 2), shard, shard * round);
      const taken = shards.map((shard) => ends[1 + (shard % 2)].take(shard) / round);
      expect([taken, ports, errors]).toEqual([shards, 2 * round, []]);
      await new Promise(setImmediate);
    }
  } finally {
    hook.disable();
    for (const { receiver } of ends) receiver.close();
  }
});
