import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { compile } from '@rast/node';
import { until } from '@rast/testing';
import { Job, reading } from './fixtures/watched.js';
import { freshFolder, track } from './support.ts';
import { gated, watched } from './watching.ts';

const sum = (numbers) => numbers.reduce((one, other) => one + other, 0);
const edgeOf = (node, name) => node.stats().edges.find(({ edge }) => edge === name);

test('a handler that blocks its thread shows at the first look, with its edge, its time and its load', async () => {
  const { node, open, statsOf, job } = await watched();
  const sentMs = performance.now();
  node.send.first(job(1, 'pass'));
  node.send.second(job(1, 'block'));
  await sleep(2100);
  const { running, recentLoad, thread, load } = statsOf('worker', 1);
  expect(running).toMatchObject({ handler: 'receive', edge: 'second', isAwaiting: false });
  expect(running.forMs).toBeGreaterThan(1500);
  expect(running.forMs).toBeLessThan(performance.now() - sentMs + 5);
  expect(recentLoad).toBeGreaterThan(0.99);
  expect(load).toBeLessThan(0.5);
  const { shards, threads } = node.stats();
  expect(threads[thread].recentLoad).toBeGreaterThan(0.99);
  expect(shards.filter((one) => one.running || one.recentLoad > 0.5)).toHaveLength(1);

  open();
  await node.idle();
  await until(() => node.stats().threads[thread].recentLoad < 0.1);
  expect(statsOf('worker', 1)).toMatchObject({ running: undefined, recentLoad: 0 });
  expect(statsOf('worker', 1).busyMs).toBeGreaterThan(1500);
});

test('code that blocks after an await shows in the load of its thread', async () => {
  const { node, open, statsOf, job } = await watched();
  node.send.first(job(0, 'blockLater'));
  await until(() => node.stats().threads[statsOf('worker').thread].recentLoad > 0.99);
  expect(statsOf('worker').running).toMatchObject({ edge: 'first', isAwaiting: true });
  open();
});

test('the time that a shard awaits counts while it goes on, and stays with the shard when it moves', async () => {
  const { node, open, statsOf, job } = await watched();
  const sentMs = performance.now();
  node.send.first(job(2, 'await'));
  await until(() => statsOf('worker', 2).awaitingMs > 100);
  expect(statsOf('worker', 2).running).toMatchObject({ edge: 'first', isAwaiting: true });
  open();
  await node.idle();
  const { awaitingMs, thread } = statsOf('worker', 2);
  expect(awaitingMs).toBeLessThan(performance.now() - sentMs);
  await node.move('worker', 2, 1 - thread);
  await sleep(20);
  expect(statsOf('worker', 2)).toMatchObject({ awaitingMs, running: undefined, heldBackMs: 0 });
  expect(statsOf('worker', 1).awaitingMs).toBe(0);
});

test('of concurrent handlers the oldest shows, while later ones come and go', async () => {
  const { node, open, statsOf } = await watched();
  node.send.side({ key: 0, how: 'await' });
  await until(() => statsOf('juggler').running?.forMs > 100);
  for (let key = 1; key < 20; key++) node.send.side({ key, how: key < 4 ? 'await' : 'pass' });
  await until(() => statsOf('juggler').messages === 16);
  expect(statsOf('juggler').running.forMs).toBeGreaterThan(100);
  open();
  await node.idle();
  expect(statsOf('juggler').running).toBeUndefined();
  expect(edgeOf(node, 'side').messages).toBe(20);
});

test('a sender is held back while its receiver is full, and no longer', async () => {
  const { node, open, statsOf } = await watched({ highWaterBytes: 1024 });
  node.send.flood('await');
  await until(() => statsOf('feeder').heldBackMs > 100);
  expect(statsOf('drain').heldBackMs).toBe(0);
  expect(statsOf('drain').backlogBytes).toBeGreaterThanOrEqual(1024);
  await node.move('feeder', 0, 1 - statsOf('feeder').thread);
  await until(() => statsOf('feeder').heldBackMs > 300);
  open();
  await node.idle();
  await sleep(20);
  const { heldBackMs } = statsOf('feeder');
  await sleep(20);
  expect(statsOf('feeder').heldBackMs).toBe(heldBackMs);
  expect(heldBackMs).toBeLessThan(node.stats().elapsedMs);
});

test('each edge counts its messages, calls, bytes and errors exactly', async () => {
  const { node } = await watched({ onError() {}, receive: { told: () => Promise.reject(0) } });
  const jobs = Array.from({ length: 3000 }, (_, key) => ({
    key,
    how: key % 10 ? 'pass' : 'throw',
  }));
  const bytes = sum(jobs.map((job) => compile(Job).encode(job).length));
  for (const job of jobs) for (const edge of ['first', 'all', 'task', 'side']) node.send[edge](job);
  await Promise.allSettled(jobs.map((job) => node.call.second(job)));
  node.send.tell('four');
  await node.idle();
  for (const edge of ['first', 'second', 'task', 'side'])
    expect(edgeOf(node, edge)).toMatchObject({ from: 'host', messages: 3000, bytes, errors: 300 });
  expect(edgeOf(node, 'all')).toMatchObject({ messages: 12_000, bytes: 4 * bytes, errors: 1200 });
  expect(edgeOf(node, 'any')).toMatchObject({ to: 'worker', messages: 0, bytes: 0, errors: 0 });
  expect(edgeOf(node, 'told')).toMatchObject({ bytes: edgeOf(node, 'tell').bytes, errors: 1 });
  const { errors, shards, host } = node.stats();
  expect([errors, sum(shards.map((shard) => shard.errors)), host.errors]).toEqual([2401, 2400, 1]);
});

test('a call is in the figures by the time that it is answered', async () => {
  const { node, statsOf, job } = await watched();
  const message = job(0, 'pass');
  for (let messages = 1; messages <= 3000; messages++) {
    await node.call.second(message);
    const { messages: counted, backlog, running } = statsOf('worker');
    expect([counted, backlog, running]).toEqual([messages, 0, undefined]);
  }
});

test("the host's inbox, its calls, and tasks that no shard has taken are counted", async () => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const { node, open } = await watched({ receive: { told: () => released } });
  for (let n = 0; n < 5; n++) node.send.tell('news');
  for (let key = 0; key < 10; key++) node.send.task({ key, how: 'await' });
  const call = node.call.second({ key: 0, how: 'await' });
  await until(() => node.stats().host.backlog === 5 && node.stats().host.awaitingMs > 20);
  const { host, processors } = node.stats();
  expect(host).toMatchObject({
    messages: 0,
    calls: 1,
    running: { edge: 'told', isAwaiting: true },
  });
  expect(processors[0]).toEqual({ processor: 'worker', shards: 4, concurrency: 1, backlog: 11 });
  release();
  open();
  await Promise.all([call, node.idle()]);
  expect(node.stats().host).toMatchObject({
    messages: 5,
    backlog: 0,
    calls: 0,
    running: undefined,
  });
});

test('tables, timers and checkpoints show their sizes, also after a move and a restart', async () => {
  const checkpoints = { directory: freshFolder(), everyMs: Infinity };
  const sizes = (node) => {
    const shards = node.stats().shards.slice(0, 4);
    return [sum(shards.map(({ tables }) => tables.seen)), sum(shards.map(({ timers }) => timers))];
  };
  const { node, statsOf } = await watched({ checkpoints });
  for (let key = 0; key < 1000; key++) node.send.keep(key);
  await node.idle();
  await node.move('worker', 0, 1 - statsOf('worker').thread);
  expect(sizes(node)).toEqual([1000, 8]);
  expect(Object.keys(statsOf('worker').tables)).toEqual(['seen', '__proto__']);
  await until(() => node.stats().checkpoints.ageMs > 100);
  expect(node.stats().checkpoints).toMatchObject({ count: 0, totalBytes: 0 });

  const askedMs = performance.now();
  await node.checkpoint();
  const first = node.stats().checkpoints;
  expect(first).toMatchObject({ count: 1, totalBytes: first.bytes });
  expect(first.bytes).toBeGreaterThan(5000);
  expect(first.durationMs).toBeGreaterThan(0);
  expect(first.ageMs).toBeGreaterThanOrEqual(first.durationMs);
  expect(first.ageMs).toBeLessThan(performance.now() - askedMs);
  await node.checkpoint();
  expect(node.stats().checkpoints).toMatchObject({ count: 2, bytes: 0, totalBytes: first.bytes });
  await node.stop();
  expect(sizes((await watched({ checkpoints })).node)).toEqual([1000, 8]);
});

test('file sources say how many of their bytes are done, plain or gzipped', async () => {
  const lines = (count) => Array.from({ length: count }, (_, n) => `${Math.sin(n)}\n`).join('');
  const text = `${lines(100_000)}hold\n${lines(100_000)}`;
  const contents = { 'plain.log': Buffer.from(lines(5000)), 'packed.gz': gzipSync(text) };
  const folder = freshFolder();
  for (const [name, bytes] of Object.entries(contents)) writeFileSync(join(folder, name), bytes);
  const { data, open } = gated({ files: Object.keys(contents).map((name) => join(folder, name)) });
  const node = track(await reading.start({ threads: 2, data }));
  const sources = () => node.stats().shards.map(({ source }) => source);
  const totalOf = (field) => sum(sources().map((source) => source[field]));
  const total = sum(Object.values(contents).map(({ length }) => length));
  await until(() => node.stats().shards.some(({ running }) => running?.isAwaiting));
  await until(() => sources().filter(({ state }) => state === 'ended').length === 3);
  expect(totalOf('total')).toBe(total);
  expect(totalOf('done') / total).toBeCloseTo(0.5, 0.8);
  open();
  await node.finished();
  expect([totalOf('done'), totalOf('items')]).toEqual([total, 205_001]);
  expect(sources().map(({ state }) => state)).toEqual(Array(4).fill('ended'));
});

test("a source's items count before their step has ended", async () => {
  const file = join(freshFolder(), 'short.gz');
  writeFileSync(file, gzipSync('a\nb\nhold\nc\nd\n'));
  const { data, open } = gated({ files: [file] });
  const node = track(await reading.start({ threads: 1, data }));
  const items = () => node.stats().shards[0].source.items;
  // A turn may end after any item, so the count can pass through 1 and 2.
  await until(() => items() >= 3);
  expect(items()).toBe(3);
  open();
  await node.finished();
  expect(items()).toBe(5);
});

test.each([{ done: 2, total: 8 }, undefined])(
  'a source that waits shows its progress, %j',
  async (progress) => {
    const node = track(await reading.start({ threads: 1, data: { progress } }));
    await node.idle();
    expect(node.stats().shards[0].source).toEqual({ state: 'waiting', items: 2, ...progress });
    expect(node.stats().shards[0].running).toBeUndefined();
    await node.stop();
    expect(node.stats().shards[0].source.state).toBe('stopped');
  },
);

test.each([0.5, null, { done: 1 }, { done: -1, total: 1 }])(
  'a progress of %j is refused',
  async (progress) => {
    const run = reading.run({ threads: 1, data: { progress } }, (node) => node.finished());
    await expect(run).rejects.toThrow("a step's progress must be { done, total }");
  },
);

test('the state follows the node to its end', async () => {
  const [{ node }, failing] = [await watched(), await watched()];
  const states = [node.stats().state];
  const stopped = node.stop();
  states.push(node.stats().state);
  await stopped;
  failing.node.send.any({ key: 0, how: 'throw' });
  await expect(failing.node.closed).rejects.toThrow('As asked');
  states.push(node.stats().state, failing.node.stats().state);
  expect(states).toEqual(['running', 'stopping', 'stopped', 'failed']);
});

test('shardOf names the shard that handles a message, or says why there is none', async () => {
  const { node } = await watched();
  const keys = [0, -1.5, 7, '7', '', 'é', 7n, true, new Uint8Array([1, 2]), ...Array(50).keys()];
  const shards = await Promise.all(keys.map((key) => node.call.where(key)));
  await node.stop();
  expect(keys.map((key) => node.shardOf('where', key))).toEqual(shards);
  expect([node.shardOf('fed', { key: 1, how: '' }), node.shardOf('told', '')]).toEqual([0, 0]);
  expect(() => node.shardOf('all', {})).toThrow(
    "has no key: its messages go to every shard of 'worker'",
  );
  expect(() => node.shardOf('any', {})).toThrow('go to any shard');
  expect(() => node.shardOf('toString', {})).toThrow("edge must be one of [ 'first'");
  expect(() => node.shardOf('first', null)).toThrow("Edge 'first': message");
  expect(() => node.shardOf('keep', '7')).toThrow("Edge 'keep': message");
  expect(() => node.shardOf('where', {})).toThrow("The key of the edge 'where' must be");
});
