import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { until } from '@rast/testing';
import { busy } from './fixtures/busy.js';
import { lab, program, track } from './support.ts';

test('an idle node uses under 1% of a core', async () => {
  expect(Number((await program('idle')).stdout)).toBeLessThan(0.01);
});

test.each([0, 1e12])(
  'timers, files and promises work beside a ping with %d items of work',
  async (work) => {
    const { node } = await lab({ threads: 1 });
    await node.call.free(['pingFor', work]);
    void node.idle().catch(() => {});
    await until(async () => work === 0 || (await node.call.free(['count'])) > 10_000);
    expect([
      await node.call.neighbour(['useEventLoop']),
      await node.call.free(['useEventLoop']),
    ]).toEqual([true, true]);
  },
);

test('console.log arrives from an idle thread, a saturated one, and the last message', async () => {
  const { stdout, code } = await program('log');
  expect([code, stdout.split('\n').slice(0, 2), stdout.split('\n').length]).toEqual([
    0,
    ['idle', 'saturated'],
    1003,
  ]);
});

test('a shard with a long backlog does not starve its neighbour', async () => {
  const { node } = await lab({ threads: 1 });
  for (let sent = 0; sent < 3000; sent++) node.send.free(['burn', 1]);
  for (let calls = 0; calls < 10; calls++) await node.call.neighbour(['echo']);
  expect(node.stats().shards[0].backlog).toBeGreaterThan(1500);
  await node.stop({ timeoutMs: 0 });
});

test('shards that are always busy share a thread', async () => {
  const node = track(await busy.start({ threads: 1, data: { hot: [0, 1, 2, 3, 4, 5, 6, 7] } }));
  await sleep(500);
  const pings = await node.call.pings(true);
  expect(Math.min(...pings) / Math.max(...pings)).toBeGreaterThan(0.5);
});

test.each([
  ['a chain of calls', (node) => node.call.free(['echo'])],
  ['a chain of idle()', (node) => node.idle()],
  ['a stream of sends', (node) => node.send.free(['echo']) || node.ready()],
  ['a stream of messages to the host', (node) => node.call.free(['tellMany', 100_000])],
])("%s does not starve the host's timers", async (_, step) => {
  const { node } = await lab({ onTold() {} });
  let ticks = 0;
  const timer = setInterval(() => ticks++, 1);
  // Jest's timeout is a timer too, so it cannot end a loop that starves timers.
  const deadline = performance.now() + 20_000;
  while (ticks < 50 && performance.now() < deadline) {
    const result = step(node);
    if (result !== true) await result;
  }
  clearInterval(timer);
  expect(ticks).toBeGreaterThanOrEqual(50);
  expect(await node.call.free(['count'])).toBe(1);
});

test('a running node keeps the process alive, and a stopped one lets it end', async () => {
  expect(await program('alive')).toEqual({ code: 0, stdout: 'still here\n', stderr: '' });
});

test('stopped nodes give their memory back, even if the program keeps them', async () => {
  const { stdout, stderr } = await program('keepStopped');
  // Together they have touched 900 MB.
  expect([stderr, Number(stdout) < 400]).toEqual(['', true]);
});
