import { setImmediate } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { createRunner, defineTree, edge, t } from '@rast/mptree';

const tree = defineTree({
  task: edge('host', 'worker', t.u32, { dispatch: 'free', reply: t.u32 }),
  own: edge('host', 'worker', t.u32),
});
const pool = (shards, task, own = () => {}, options = {}) =>
  createRunner(tree, [tree.processor('worker', { shards, receive: { task, own } })], options);

test('no task waits behind a slow one while a shard is free', async () => {
  let release;
  const slow = new Promise((resolve) => (release = resolve));
  const runner = pool(3, (n, { shard }) => (n < 2 ? slow.then(() => shard) : shard));
  const [first, second, ...rest] = Array.from({ length: 20 }, (_, n) => runner.call.task(n));
  const others = new Set(await Promise.all(rest));
  release();
  expect([others.size, new Set([await first, await second, ...others]).size]).toEqual([1, 3]);
});

test('as many async tasks run at once as there are shards', async () => {
  let [running, most, sum] = [0, 0, 0];
  const runner = pool(5, async (n) => {
    most = Math.max(most, ++running);
    await setImmediate();
    running--;
    return (sum += n);
  });
  for (let n = 1; n <= 100; n++) runner.send.task(n);
  await runner.idle();
  expect([most, sum]).toEqual([5, 5050]);
});

test("a shard's own inbox and the pool take turns", () => {
  const log = [];
  const runner = pool(
    1,
    () => log.push('task'),
    () => void log.push('own'),
  );
  for (let n = 0; n < 500; n++) void (runner.send.task(n), runner.send.own(n));
  runner.run();
  expect(log.indexOf('own')).toBeLessThan(2);
  expect(
    log.slice(0, log.lastIndexOf('own')).filter((kind) => kind === 'task').length,
  ).toBeGreaterThan(2);
  expect(log).toHaveLength(1000);
});

test('a full pool pushes back, and an error answers its own call', async () => {
  const runner = pool(2, (n) => n - 1, undefined, { highWaterBytes: 1024 });
  expect(Array.from({ length: 20 }, () => runner.send.task(1))).toEqual(
    expect.arrayContaining([true, false]),
  );
  runner.run();
  expect(runner.send.task(1)).toBe(true);
  await expect(runner.call.task(0)).rejects.toThrow(/reply must be/);
});

test('a processor may feed its own pool, however full that gets', () => {
  const cycle = defineTree({
    go: edge('host', 'p', t.u8),
    split: edge('p', 'p', t.u8, { dispatch: 'free' }),
  });
  let leaves = 0;
  const split = (depth, { send }) =>
    depth === 0 ? leaves++ : [send.split(depth - 1), send.split(depth - 1)];
  const runner = createRunner(
    cycle,
    [cycle.processor('p', { shards: 3, receive: { go: split, split } })],
    { highWaterBytes: 512 },
  );
  runner.send.go(10);
  runner.run();
  expect(leaves).toBe(1024);
});

test.each([
  ['p', { dispatch: 'first' }, /dispatch must be 'free'/],
  ['p', { dispatch: 'free', key: (n) => n }, /both dispatch and a key/],
  ['p', { dispatch: 'free', broadcast: true }, /both dispatch and broadcast/],
  ['host', { dispatch: 'free' }, /the host has no shards/],
])('options that make no sense are refused (%#)', (to, options, message) => {
  expect(() => edge('q', to, t.u8, options)).toThrow(message);
});
