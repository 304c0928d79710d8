import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { callTransform, edgeWritable } from '@rast/node';
import { until } from '@rast/testing';
import { app, reusing } from './fixtures/services.js';
import { track } from './support.ts';

async function start(options) {
  const rang = [];
  const receive = { rang: (ring) => void rang.push(ring), fired: (text) => void rang.push(text) };
  return {
    rang,
    node: track(await app.start({ threads: 2, rebalance: false, receive, ...options })),
  };
}

const threadOf = (node, name, index) =>
  node.stats().shards.find(({ processor, shard }) => processor === name && shard === index).thread;
const moveAway = (node, name, shard = 0) => node.move(name, shard, 1 - threadOf(node, name, shard));

async function whileMoving(node, shards, work) {
  let isDone = false;
  const moving = Promise.all(
    shards.map(async (shard) => {
      while (!isDone) await moveAway(node, ...shard);
    }),
  );
  return work.finally(() => ((isDone = true), moving));
}

test('a table larger than memoryBytes moves among three threads', async () => {
  const { node } = await start({ threads: 3, memoryBytes: 4 << 20 });
  for (const [round, thread] of [1, 2, 0, 2].entries()) {
    const count = await node.call.fill(20_000 + 1000 * round);
    await node.move('holder', 0, thread);
    const keys = [0, 777, count - 1, count];
    expect(await Promise.all(keys.map((key) => node.call.read(key)))).toEqual([
      '0',
      '777',
      `${count - 1}`,
      undefined,
    ]);
  }
});

test('no timer is lost, early, out of order or fired twice while its shard moves', async () => {
  const { node, rang } = await start();
  await node.call.time({ from: 0, count: 10_000, inMs: 0, stepMs: 0.06 });
  await whileMoving(
    node,
    [
      ['clock', 0],
      ['clock', 1],
    ],
    until(() => rang.length >= 20_000),
  );
  await node.stop();
  for (const shard of [0, 1]) {
    expect(rang.filter(([from]) => from === shard).map(([, key]) => key)).toEqual([
      ...Array(10_000).keys(),
    ]);
  }
  expect(rang.filter(([, , lateMs]) => lateMs < 0)).toEqual([]);
  expect(node.stats().moves).toBeGreaterThan(4);
});

test('idle and stop wait for the timers that are due, and for no others', async () => {
  const { node, rang } = await start();
  await node.call.time({ from: 1000, count: 1, inMs: 2 ** 40, stepMs: 0 });
  const timeOneAndWait = async (from) => {
    const due = Math.max(...(await node.call.time({ from, count: 1, inMs: 2, stepMs: 0 })));
    while (Date.now() < due);
  };
  for (let round = 1; round <= 30; round++) {
    await timeOneAndWait(round);
    await node.idle();
    expect(rang.length).toBe(2 * round);
  }
  await timeOneAndWait(0);
  expect(await node.stop()).toMatchObject({ timedOut: false, dropped: 0 });
  expect(rang.length).toBe(62);
});

test.each([0, 1])(
  'timers that set themselves again after %i ms do not hold up a stop',
  async (ms) => {
    const { node, rang } = await start();
    await node.call.repeat(ms);
    await node.call.time({ from: 0, count: 50, inMs: 0, stepMs: 0.1 });
    await until(() => rang.length > 500);
    expect((await node.stop()).dropped).toBe(0);
  },
);

test('async timers that repeat for ever hold up neither idle, a move nor a stop', async () => {
  const { node } = await start();
  for (const key of [1, 2, 3]) node.send.refresh(key);
  await node.idle();
  const first = await node.call.refreshed(true);
  await moveAway(node, 'refresher');
  await node.idle();
  expect([first >= 3, (await node.call.refreshed(true)) >= first + 3]).toEqual([true, true]);
  expect(await node.stop()).toMatchObject({ timedOut: false, dropped: 0 });
});

test('a stop fires a timer that is set for now, and that lets no other past', async () => {
  const { node, rang } = await start();
  await node.call.tick(0);
  await until(() => rang.length > 4);
  await node.stop();
  const count = (key) => rang.filter((text) => text.startsWith(key)).length;
  expect([count('flush'), rang.at(-1)]).toEqual([count('tick'), 'flush 0']);
});

test('a backlog of broadcasts does not keep a timer waiting', async () => {
  const { node, rang } = await start();
  void node.call.tick(20);
  for (let n = 0; n < 400; n++) {
    node.send.backlog(2);
    node.send.pass(true);
  }
  await until(() => rang.length > 0);
  expect(Number(rang[0].split(' ')[1])).toBeLessThan(100);
  await node.stop({ timeoutMs: 0 });
});

test('each key keeps its order through concurrent handlers, forwards, back-pressure and moves', async () => {
  const { node } = await start({ highWaterBytes: 2048 });
  let waits = 0;
  const send = async () => {
    for (let n = 0; n < 400; n++) {
      for (let key = 0; key < 10; key++)
        if (!node.send.work({ key, n, ms: (n + key) % 20 === 0 ? 2 : 0 }))
          await (waits++, node.ready());
    }
  };
  const call = async (key) => {
    for (let n = 0; n < 60; n++) expect(await node.call.ask({ key, n, ms: n % 2 })).toBe(n);
  };
  await whileMoving(
    node,
    [['worker'], ['front', 1]],
    Promise.all([send(), ...[10, 11, 12].map(call)]),
  );
  const [counts] = await node.call.counts(true);
  expect(counts.sort()).toEqual([...Array(10).fill(400), 60, 60, 60]);
  await node.idle();
  expect(node.stats().shards.find(({ processor }) => processor === 'worker')).toMatchObject({
    messages: 4181,
    backlog: 0,
  });
  expect([waits > 0, node.stats().moves > 4]).toEqual([true, true]);
});

test('a move gets through although slow handlers always overlap', async () => {
  const { node } = await start();
  let hasMoved = false;
  const callers = [0, 1, 2, 3].map(async (key) => {
    await sleep(60 * key);
    for (let n = 0; !hasMoved; n++) await node.call.ask({ key, n, ms: 250 });
  });
  await sleep(200);
  const thread = threadOf(node, 'worker', 0);
  await moveAway(node, 'worker');
  hasMoved = true;
  await Promise.all(callers);
  expect(threadOf(node, 'worker', 0)).toBe(1 - thread);
});

test.each(['requested', 'planned'])(
  'a %s move does not shut out the message that a handler waits for',
  async (kind) => {
    let [isWaiting, plans] = [false, 0];
    const planner = ({ sharding }) => (isWaiting && ++plans ? sharding.toReversed() : sharding);
    const { node } = await start(kind === 'planned' ? { rebalance: { everyMs: 5, planner } } : {});
    const waiting = node.call.wait(true);
    await node.call.ask({ key: 0, n: 0, ms: 0 });
    isWaiting = true;
    const moving =
      kind === 'planned'
        ? until(async () => (await node.call.read(0), plans > 0))
        : moveAway(node, 'worker');
    await (kind === 'planned' ? moving : sleep(20));
    node.send.release(true);
    expect(await waiting).toBe(true);
    await moving;
  },
);

test('a stop that runs out of time counts the handlers under way and the messages that wait', async () => {
  const { node } = await start();
  for (let n = 0; n < 5; n++) node.send.work({ key: n % 2, n: n >> 1, ms: 1e6 });
  await node.call.ask({ key: 9, n: 0, ms: 0 });
  expect(await node.stop({ timeoutMs: 100 })).toMatchObject({ timedOut: true, dropped: 5 });
});

test('chunks that are reused cannot be handled concurrently', async () => {
  const reading = reusing.start({ threads: 1 }).then((node) => track(node).finished());
  await expect(reading).rejects.toThrow('its source cannot have reuse: true');
});

test('streams go in and out of a node', async () => {
  const { node } = await start({ highWaterBytes: 1024 });
  function* jobs(from) {
    for (let n = 0; n < 3000; n++) yield { key: from + (n % 3), n: Math.floor(n / 3), ms: 0 };
  }
  await pipeline(jobs(0), edgeWritable(node, 'work'));
  expect(await node.call.counts(true)).toEqual([[1000, 1000, 1000]]);
  const uneven = Array.from({ length: 200 }, (_, n) => ({
    key: 10 + (n % 100),
    n: Math.floor(n / 100),
    ms: (n * 7) % 4,
  }));
  const replies = await Readable.from(uneven)
    .pipe(callTransform(node, 'ask', { inFlight: 16 }))
    .toArray();
  expect(replies).toEqual(uneven.map(({ n }) => n));
  const late = edgeWritable(node, 'work');
  await node.stop();
  expect((await once(late.end(uneven[0]), 'error'))[0].code).toBe('ERR_RAST_STOPPED');
});
