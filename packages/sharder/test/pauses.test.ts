import { performance } from 'node:perf_hooks';
import { expect, jest, test } from '@jest/globals';
import { Pauses } from '../build/worker/pauses.js';

test("after a planner's move has failed, the shard is left in peace for a time that doubles", () => {
  let now = 0;
  const clock = jest.spyOn(performance, 'now').mockImplementation(() => now);
  const pauses = new Pauses({ isRequested: () => false });
  const pausedAt = [];
  for (; now < 10_000; now += 250) {
    if (pauses.allows(0)) pausedAt.push(now);
    expect(pauses.goesOn(0)).toBe(false);
  }
  clock.mockRestore();
  expect(pausedAt).toEqual([0, 1000, 3000, 7000]);
});

test("a requested move's pause is lifted ever more rarely", () => {
  const pauses = new Pauses({ isRequested: () => true });
  const rounds = Array.from({ length: 20 }, (_, n) => n + 1);
  expect(rounds.filter(() => pauses.allows(0) && !pauses.goesOn(0))).toEqual([1, 2, 4, 8, 16]);
});
