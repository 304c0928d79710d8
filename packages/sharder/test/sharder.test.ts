import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test } from '@jest/globals';
import { Sharder } from '@rast/sharder';
import { runScript, until } from '@rast/testing';
import { COLUMNS, LAST_THREAD, OVERLAPS, STATE, TICKS, TURNS, WORK } from './fixtures/cells.js';

const controller = new URL('fixtures/controller.js', import.meta.url);
const running = [];
afterEach(() => Promise.allSettled(running.splice(0).map((one) => one.stop({ timeoutMs: 1000 }))));

async function start(data, { shards = 4, ...options } = {}) {
  const cells = new Int32Array(new SharedArrayBuffer(shards * COLUMNS * 4));
  const errors = [];
  const sharder = await Sharder.start({
    controller,
    shards,
    threads: 2,
    data: { ...data, cells },
    onError: (error, info) => errors.push({ message: error.message, ...info }),
    ...options,
  });
  running.push(sharder);
  const column = (at) =>
    Array.from({ length: shards }, (_, s) => Atomics.load(cells, s * COLUMNS + at));
  const giveWork = (shard) => Atomics.store(cells, shard * COLUMNS + WORK, 1);
  const sharding = () => sharder.stats().threads.map(({ shards }) => shards);
  return { sharder, column, errors, giveWork, sharding };
}

test('under constant resharding no shard runs on two threads, and its state follows it', async () => {
  const options = { shards: 12, threads: 5, rebalance: { everyMs: 1 } };
  const { sharder, column, errors } = await start({ rotate: true }, options);
  await until(() => sharder.stats().moves > 1200);
  await sharder.stop();
  expect(column(OVERLAPS)).toEqual(new Array(12).fill(0));
  expect(column(STATE)).toEqual(column(TURNS));
  expect(Math.min(...column(TURNS))).toBeGreaterThan(0);
  expect(errors).toEqual([]);
});

test('hot shards that start on one thread are spread within 3 s, and then stay', async () => {
  const initial = [
    [0, 1, 2, 3, 4, 5],
    [6, 7],
  ];
  const { sharder, sharding } = await start({ mode: 'hot', hot: 4, initial }, { shards: 8 });
  await until(() => sharding().every((shards) => shards.filter((s) => s < 4).length === 2), 3000);
  await sleep(2500);
  expect(sharder.stats().moves).toBe(2);
  expect(Math.min(...sharder.stats().threads.map(({ load }) => load))).toBeGreaterThan(0.5);
});

test('shards that talk are brought together', async () => {
  const { sharding } = await start({ mode: 'talk' });
  expect(sharding()).toEqual([
    [0, 2],
    [1, 3],
  ]);
  await until(() => ['0,1|2,3', '2,3|0,1'].includes(sharding().join('|')));
});

test('requested moves happen in order, and rebalance: false makes no others', async () => {
  const initial = [[0, 1, 2, 3], []];
  const { sharder, column, sharding } = await start(
    { mode: 'hot', hot: 4, initial },
    { rebalance: false },
  );
  await Promise.all([
    sharder.move(1, 1),
    sharder.move(1, 0),
    sharder.move(1, 1),
    sharder.move(2, 0),
  ]);
  await sleep(800);
  expect([sharding(), sharder.stats().moves]).toEqual([[[0, 2, 3], [1]], 3]);
  expect(column(LAST_THREAD)).toEqual([0, 1, 0, 0]);
});

test('a pinned or kept shard stays, and keeps running', async () => {
  const { sharder, column, sharding } = await start({ keep: 0 }, { pinned: [2], rebalance: false });
  const refused = { code: 'ERR_RAST_MOVE_REFUSED' };
  await expect(sharder.move(0, 1)).rejects.toMatchObject(refused);
  await expect(sharder.move(2, 1)).rejects.toMatchObject(refused);
  await sharder.move(1, 0);
  const [turns] = column(TURNS);
  await until(() => column(TURNS)[0] > turns);
  expect(sharding()).toEqual([[0, 1, 2], [3]]);
});

test('keep takes back the state that was handed over', async () => {
  const { sharder, column } = await start({ mode: 'idle', retract: 0 }, { rebalance: false });
  await expect(sharder.move(0, 1)).rejects.toMatchObject({ code: 'ERR_RAST_MOVE_REFUSED' });
  await sharder.move(0, 1);
  await sharder.stop();
  expect(column(STATE)[0]).toBeGreaterThanOrEqual(0);
});

test('a shard with a pending promise moves only afterwards, and holds up no other', async () => {
  const { sharder, column } = await start({ mode: 'slow', sleepMs: 1000 }, { rebalance: false });
  await until(() => column(TURNS)[0] > 0);
  const order = [];
  await Promise.all([0, 2].map((shard) => sharder.move(shard, 1).then(() => order.push(shard))));
  expect([order, column(OVERLAPS)[0]]).toEqual([[2, 0], 0]);
});

test.each([
  [[[0, 1], [2]], 'The plan loses shard 3'],
  [
    [
      [0, 1, 2],
      [2, 3],
    ],
    'The plan repeats shard 2',
  ],
  [[[0, 1, 2, 3], [4]], 'The plan has 4; shards are 0 to 3'],
  [[[0, 1, 2, 3]], 'A plan must be 2 arrays'],
])('the plan %j is refused', async (plan, message) => {
  await expect(start({ initial: plan })).rejects.toThrow(message);
  const { errors, sharding } = await start({}, { rebalance: { everyMs: 5, planner: () => plan } });
  await until(() => errors.length > 1);
  expect([errors[0].message, sharding()]).toEqual([
    expect.stringContaining(message),
    [
      [0, 2],
      [1, 3],
    ],
  ]);
});

test('a shard that always throws is retried ever more slowly, while the others run', async () => {
  const { column, errors } = await start({ mode: 'throws' }, { rebalance: false });
  const since = performance.now();
  await until(() => errors.length >= 10);
  expect(performance.now() - since).toBeGreaterThan(300);
  expect(errors[0]).toEqual({ message: 'always', thread: 0, shard: 0 });
  expect(column(TURNS)[2]).toBeGreaterThan(1000);
});

test('without polling, an idle shard runs only when it is woken', async () => {
  const { sharder, column, giveWork } = await start(
    { mode: 'idle' },
    { shards: 2000, pollMs: false },
  );
  await until(() => column(TURNS).every((turns) => turns === 1));
  giveWork(1999);
  sharder.wake(1999);
  await until(() => column(TURNS)[1999] === 3);
  await sleep(50);
  expect(column(TURNS).reduce((a, b) => a + b)).toBe(2002);
});

test('with polling, work is found unannounced', async () => {
  const { column, giveWork } = await start({ mode: 'idle' });
  await sleep(100);
  giveWork(3);
  await until(() => column(WORK)[3] === 0);
});

test.each(['idle', 'count'])('timers run on a thread whose shards %s', async (mode) => {
  const { column } = await start({ mode, tick: true }, { threads: 1 });
  await until(() => column(TICKS)[0] > 100);
});

test('more than 127 threads can promise', async () => {
  const { sharder, sharding } = await start({ mode: 'idle' }, { threads: 130, pollMs: false });
  await sharder.move(0, 129);
  expect(sharding()[129]).toEqual([0]);
});

test.each([
  ['exit', { code: 'ERR_RAST_WORKER_EXIT', exitCode: 7 }],
  ['throw', { message: 'cannot pack' }],
])('if onRelease should %s, everything pending rejects', async (onRelease, cause) => {
  const { sharder } = await start({ onRelease });
  const pending = [sharder.move(0, 1), sharder.stop(), sharder.closed];
  await Promise.all(pending.map((promise) => expect(promise).rejects.toMatchObject(cause)));
  await expect(sharder.move(0, 1)).rejects.toMatchObject(cause);
});

test('stop with a timeout ends a stuck shard', async () => {
  const { sharder, giveWork } = await start({ mode: 'stuck' });
  giveWork(0);
  await sleep(100);
  expect(await sharder.stop({ timeoutMs: 50 })).toEqual({ timedOut: true });
  await sharder.closed;
});

test('named exports are a controller, its output arrives, and the process ends', async () => {
  const result = await runScript(new URL('fixtures/start-and-stop.js', import.meta.url));
  expect(result).toEqual({ code: 0, stdout: 'shard 0, boolean\n', stderr: '' });
});

test.each([
  [{ mode: 'load-error' }, {}, 'no such database'],
  [{}, { controller: new URL('fixtures/absent.js', import.meta.url) }, 'absent.js'],
  [{}, { controller: new URL('fixtures/cells.js', import.meta.url) }, 'processShard must be'],
  [{}, { controller: './controller.js' }, 'a file URL or an absolute path'],
  [{ callback() {} }, {}, 'could not be cloned'],
  [{}, { shards: 16_385 }, 'from 1 to 16384, got 16385'],
  [{}, { threads: 1.5 }, 'threads must be'],
  [{}, { rebalance: { every: 5 } }, "no option 'every'"],
  [{ method: 'preprocess' }, {}, "no hook 'preprocess'. Call it preProcess"],
  [{ rotate: true }, { rebalance: { planner: ({ sharding }) => sharding } }, 'Give only one'],
])('start rejects (%#)', (data, options, message) =>
  expect(start(data, options)).rejects.toThrow(message),
);

test('an async shard without work is polled no faster than a plain one', async () => {
  const { column } = await start({ mode: 'asyncIdle' }, { shards: 1, pollMs: 100 });
  await sleep(500);
  expect(column(TURNS)[0]).toBeLessThan(100);
});
