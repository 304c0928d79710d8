import { expect, test } from '@jest/globals';
import { feed } from './feed.ts';
import { flood } from './fixtures/flood.js';
import { burn } from './fixtures/lab.js';
import { lab, track } from './support.ts';

const MIB = 1 << 20;
const KILOBYTE = new Uint8Array(1000);

// Each test sends many times this much, so one that buffered would run out of memory and fail.
const start = async (data, out = () => {}, options = {}) =>
  track(
    await flood.start({ threads: 2, memoryBytes: 8 * MIB, data, receive: { out }, ...options }),
  );

test('a fast host and a slow consumer', async () => {
  const node = await start({ sinkMs: 0.02 });
  await feed(node, 'in', KILOBYTE, 50_000);
  expect(await node.call.count(true)).toBe(50_000);
});

test('a fast ping and a slow consumer', async () => {
  const node = await start({ sinkMs: 0.02 });
  await feed(node, 'produce', 50_000, 1);
  expect(await node.call.count(true)).toBe(50_000);
});

test('a stage that multiplies twenty-fold', async () => {
  const node = await start({ copies: 20, sinkMs: 0.002 });
  await feed(node, 'in', KILOBYTE, 10_000);
  expect(await node.call.count(true)).toBe(200_000);
});

test.each([
  ['is slow', () => burn(0.02)],
  ['is async', () => new Promise(setImmediate)],
  ['awaits a call to its own sender', async (node) => (await null, node.call.count(true))],
  ['sends, and awaits room', async (node) => (await null, node.send.serve(0) || node.ready())],
])('a host handler that %s', async (name, handle) => {
  let received = 0;
  const node = await start(
    { forward: true },
    ({ length }) => length > 0 && (received++, handle(node)),
    { highWaterBytes: 16_384 },
  );
  await feed(node, 'in', KILOBYTE, 30_000);
  expect(received).toBe(30_000);
});

test.each([1, 2, 4])('a multiplying cycle under pressure, on %d threads', async (threads) => {
  const node = await start({}, undefined, { threads, highWaterBytes: 4096 });
  await feed(node, 'serve', 2, 20_000);
  expect(await node.call.count(true)).toBe(8 * 20_000);
});

test('memory levels off over fills and drains, while the producer moves', async () => {
  const node = await start({}, undefined, {
    threads: 3,
    memoryBytes: 64 * MIB,
    highWaterBytes: 4 * MIB,
  });
  const afterEachRound = [];
  for (let round = 0; round < 30; round++) {
    await node.move('source', 0, round % 3);
    await feed(node, 'produce', 20_000, 1);
    afterEachRound.push(node.stats().memory);
  }
  const most = (name) => Math.max(...afterEachRound.map((memory) => memory[name]));
  expect(most('liveBytes')).toBeLessThan(MIB / 8);
  expect(most('reservedBytes')).toBeLessThan(8 * MIB);
  expect(await node.call.count(true)).toBe(600_000);
});

test('a host that ignores back-pressure is refused, again and again, and loses nothing', async () => {
  const node = await start({ sinkMs: 0.05 });
  let accepted = 0;
  for (let round = 0; round < 4; round++) {
    const before = accepted;
    expect(() => {
      for (; ; accepted++) node.send.in(KILOBYTE);
    }).toThrow(expect.objectContaining({ code: 'ERR_RAST_OUT_OF_MEMORY' }));
    expect(accepted - before).toBeGreaterThan(4000);
    await node.idle();
  }
  expect(await node.call.count(true)).toBe(accepted);
});

test('a host handler that awaits calls still holds back a ping two stages away', async () => {
  let received = 0;
  const node = await start({ forward: true }, () => (received++, node.call.count(true)), {
    highWaterBytes: 16_384,
  });
  await feed(node, 'produce', 30_000, 1);
  expect(received).toBe(30_000);
});

test('a host handler may await a call that first needs a third of the memory', async () => {
  const { node } = await lab({ memoryBytes: 8 * MIB, onTold: () => call });
  for (let sent = 0; sent < 270; sent++) node.send.free(['tell', 'x'.repeat(10_000)]);
  const call = node.call.free(['count']);
  expect(await call).toBe(1);
});
