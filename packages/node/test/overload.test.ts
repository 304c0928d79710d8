import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { until } from '@rast/testing';
import { feed } from './feed.ts';
import { burn } from './fixtures/lab.js';
import { senders } from './fixtures/senders.js';
import { lab, track } from './support.ts';

const MIB = 1 << 20;

test('a host that obeys back-pressure is not refused, whatever else fills the memory', async () => {
  const node = track(
    await senders.start({ threads: 1, memoryBytes: 32 * MIB, highWaterBytes: 4096 }),
  );
  const message = new Uint8Array(5000);
  node.shared.table.store(new Uint8Array(25 * MIB));
  await feed(node, 'size', message, 20);
  for (let calls = 0; calls < 20; calls++) expect(await node.call.size(message)).toBe(5000);
  node.send.stall(true);
  const refusal = { code: 'ERR_RAST_OUT_OF_MEMORY', message: expect.stringContaining('may queue') };
  expect(() => {
    for (;;) node.send.size(message);
  }).toThrow(expect.objectContaining(refusal));
  node.shared.table.store(new Uint8Array(0));
});

test('a host that starts calls without awaiting them is refused, and the rest are answered', async () => {
  const node = track(await senders.start({ threads: 1, memoryBytes: 8 * MIB }));
  node.shared.table.store(new Uint8Array(1));
  node.send.stall(true);
  const calls = Array.from({ length: 1000 }, () =>
    node.call.size(new Uint8Array(10_000)).catch(({ message }) => /may queue/.test(message)),
  );
  node.shared.table.store(new Uint8Array(0));
  expect(new Set(await Promise.all(calls))).toEqual(new Set([10_000, true]));
});

test('a flood of errors meets back-pressure too', async () => {
  let errors = 0;
  const { node } = await lab({ onError: () => errors++ });
  for (let sent = 0; sent < 2000; sent++) node.send.free(['throwError']);
  node.send.free(['echo', 'x'.repeat(20_000)]);
  await sleep(0);
  burn(500);
  expect(node.stats().shards[0].messages - errors).toBeLessThan(300);
  await node.idle();
  expect(errors).toBe(2000);
});

test('messages far larger than a batch work, and one too large is refused with both sizes', async () => {
  const { node } = await lab();
  const text = 'é€'.repeat(10 * MIB);
  expect((await node.call.free(['echo', text])) === text).toBe(true);
  expect(() => node.send.free(['echo', new Uint8Array(300 * MIB)])).toThrow(
    /allocate 31457\d{4} bytes.* 268\d{6} bytes/,
  );
  expect(await node.call.free(['echo', 1])).toBe(1);
});

test.each([
  [{ threads: 0 }, 'threads must be an integer from 1 to 512, got 0'],
  [{ threads: 513 }, 'from 1 to 512, got 513'],
  [{ threads: 1.5 }, 'got 1.5'],
  [{ thread: 2 }, "start has no option 'thread'"],
  [{ memoryBytes: -1 }, 'memoryBytes must be an integer from 1048576 to 2147483648, got -1'],
  [{ highWaterBytes: 0.5 }, 'highWaterBytes must be'],
  [{ rebalance: { everyMs: -1 } }, 'rebalance.everyMs must be'],
  [{ rebalance: 'often' }, 'rebalance must be an object'],
  [{ onError: true }, 'onError must be a function'],
  [{ resourceLimits: { maxOldGenerationMb: 9 } }, "no option 'maxOldGenerationMb'"],
  [{ receive: {} }, "start or createRunner) needs a function in receive for the edge 'told'"],
])('start refuses %j', (options, message) => expect(lab(options)).rejects.toThrow(message));

test('a host handler may await a call that was made elsewhere', async () => {
  const { node } = await lab({ onTold: () => call, highWaterBytes: 1024 });
  for (let sent = 0; sent < 2000; sent++) node.send.free(['tell', sent]);
  const call = node.call.free(['count']);
  await node.idle();
  expect(await call).toBe(1);
});

test.each([1, 16])('%d loops of awaited calls do not flood a slow host handler', async (loops) => {
  let received = 0;
  const { node } = await lab({
    memoryBytes: 4 * MIB,
    highWaterBytes: 16_384,
    onTold: () => (received++, sleep(1)),
  });
  let [answered, mostAhead] = [0, 0];
  async function loop() {
    for (let calls = 0; calls < 800 / loops; calls++) {
      await node.call.free(['tell', 'x'.repeat(10_000)]);
      mostAhead = Math.max(mostAhead, ++answered - received);
    }
  }
  await Promise.all(Array.from({ length: loops }, loop));
  await node.idle();
  expect(received).toBe(800);
  expect(mostAhead).toBeLessThan(100);
});

test('a host handler and other code may share one promise of ready()', async () => {
  let [room, done] = [undefined, 0];
  const submit = (depth) =>
    node.send.free(['tell', [depth, 'x'.repeat(2000)]]) ||
    (room ??= node.ready().finally(() => (room = undefined)));
  const { node } = await lab({
    highWaterBytes: 16_384,
    onTold: ([depth]) => (depth > 0 ? done++ : submit(1)),
  });
  for (let sent = 0; sent < 3000; sent++) await submit(0);
  await node.idle();
  expect(done).toBe(3000);
});

test('a host handler may await a call made elsewhere while other calls are aborted', async () => {
  const { node } = await lab({ highWaterBytes: 16_384, onTold: () => awaited });
  for (let sent = 0; sent < 200; sent++) node.send.free(['tell', 'x'.repeat(4000)]);
  const awaited = node.call.free(['count']);
  const check = () => node.call.free(['echo'], { signal: AbortSignal.timeout(10) }).catch(() => {});
  const checks = setInterval(check, 10).unref();
  expect(await awaited).toBe(1);
  clearInterval(checks);
});

test('a host handler may await a long series of calls that was begun elsewhere', async () => {
  let answered = 0;
  const { node } = await lab({ highWaterBytes: 16_384, onTold: () => series });
  const series = (async () => {
    for (; answered < 30; answered++) await node.call.free(['tell', 'x'.repeat(200_000)]);
  })();
  await series;
  await node.idle();
  expect(answered).toBe(30);
});

test('a host handler that never ends lets a loop of calls fill only part of the memory', async () => {
  const { node } = await lab({ memoryBytes: 8 * MIB, onTold: () => new Promise(() => {}) });
  void (async () => {
    for (;;) await node.call.free(['tell', 'x'.repeat(10_000)]);
  })().catch(() => {});
  await sleep(1700);
  expect(node.stats().memory.liveBytes).toBeLessThan(3 * MIB);
  await node.stop({ timeoutMs: 0 });
});

test('a large shared value does not make a full inbox hold back shards that never sent to it', async () => {
  const node = track(await senders.start({ threads: 1, memoryBytes: 32 * MIB }));
  node.shared.table.store(new Uint8Array(8 * MIB));
  node.send.stall(true);
  // Each goes to another shard, and the last two find the writer's inbox full.
  for (let sent = 0; sent < 4; sent++) node.send.jobs(0);
  await until(() => node.stats().shards.at(-1).backlog >= 3);
  const answers = Array.from({ length: 10 }, () => node.call.fetch(0));
  expect(await Promise.any(answers)).toHaveLength(128 << 10);
  node.shared.table.store(new Uint8Array(0));
  await Promise.all(answers);
});

test('many shards that each send one large message wait for a slow receiver', async () => {
  const node = track(await senders.start({ threads: 2, memoryBytes: 16 * MIB }));
  await feed(node, 'jobs', 0, 512);
  expect(await node.call.written(true)).toBe(512);
});

test('many shards that each give one large reply wait for a busy host', async () => {
  const node = track(await senders.start({ threads: 2, memoryBytes: 16 * MIB }));
  const calls = Array.from({ length: 512 }, () => node.call.fetch(0).then(({ length }) => length));
  await sleep(0);
  burn(200);
  expect(await Promise.all(calls)).toEqual(new Array(512).fill(128 << 10));
});
