import { expect, test } from '@jest/globals';
import { client, kv, whileMoving } from './kv-support.ts';

test('a million INCRs from 20 connections add up exactly while shards move', async () => {
  const keys = Array.from({ length: 100 }, (_, n) => `counter:${n}`);
  const hammer = async (redis) => {
    let sum = 0;
    for (let round = 0; round < 100; round++) {
      const replies = await redis
        .pipeline([1, 2, 3, 4, 5].flatMap(() => keys.map((key) => ['incr', key])))
        .exec();
      for (const [, reply] of replies) sum += reply;
    }
    return sum;
  };
  const sums = await whileMoving(Promise.all(Array.from({ length: 20 }, () => hammer(client()))));
  expect(await client().mget(keys)).toEqual(keys.map(() => '10000'));
  // Each key has answered 1 to 10,000.
  expect(sums.reduce((a, b) => a + b)).toBe(100 * 5000 * 10_001);
  expect(kv.node.stats().moves).toBeGreaterThan(16);
}, 180_000);
