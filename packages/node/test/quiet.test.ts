// An idle node's leader dozes, and its host looks at few shards. Neither may miss what comes next.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { until } from '@rast/testing';
import { quiet } from './fixtures/quiet.js';
import { track } from './support.ts';

function jobFor(node, shard, ms) {
  for (let key = 0; ; key++) if (node.shardOf('burn', { key, ms }) === shard) return { key, ms };
}

test("load that comes after an idle spell is spread, though none of it is on the leader's thread", async () => {
  const node = track(await quiet.start({ threads: 2, rebalance: { everyMs: 20 } }));
  const threads = () => [1, 3].map((shard) => node.stats().shards[shard].thread);
  await sleep(200);
  expect(threads()).toEqual([1, 1]);
  const jobs = [1, 3].map((shard) => jobFor(node, shard, 2));
  // Few enough that no inbox fills, since that would nudge every thread.
  await until(() => {
    if (node.stats().threads[1].backlog < 50)
      for (const job of [...jobs, ...jobs]) node.send.burn(job);
    return threads().includes(0);
  });
  expect(threads().sort()).toEqual([0, 1]);
});

test('a stall and its load are seen after an idle spell', async () => {
  const stalls = [];
  const node = track(
    await quiet.start({ threads: 2, stallMs: 100, onStall: (info) => stalls.push(info) }),
  );
  await sleep(200);
  node.send.burn(jobFor(node, 3, 600));
  await node.idle();
  expect(stalls.filter(({ edge }) => edge)).toMatchObject([{ shard: 3, edge: 'burn' }]);
  await until(() => node.stats().shards[3].busyMs >= 600);
  expect(node.stats().shards.map(({ recentLoad }) => recentLoad > 0.2)).toEqual([
    false,
    false,
    false,
    true,
  ]);
});

test('a sink that throws as it opens fails the start itself', async () => {
  await expect(quiet.start({ threads: 2, data: { isBroken: true } })).rejects.toThrow(
    'No such folder',
  );
});
