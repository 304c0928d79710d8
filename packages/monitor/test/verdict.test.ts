// Each test gives a real node one limit, and waits for the page's words about it.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { until } from '@rast/testing';
import { Span } from '../build/span.js';
import { verdictOf } from '../build/verdict.js';
import {
  IS_HOT,
  LATER_US,
  odd,
  PACE_MS,
  PARSE_US,
  SCORE_HELD,
  SCORE_US,
  STORE_MS,
} from './fixtures/shop.js';
import { atEnd, monitored, openShop } from './support.ts';

async function expectWords(view, pattern) {
  let words;
  const read = async () => {
    const { headline, detail } = (await sleep(100).then(view)).verdict;
    return pattern.test((words = `${headline}: ${detail}`));
  };
  await until(read).catch(() => {});
  expect(words).toMatch(pattern);
}

test('a node with no work is idle, and one with little is keeping up', async () => {
  await expectWords((await monitored(odd)).view, /^Idle/);
  await expectWords((await openShop()).view, /^Keeping up/);
});

test.each([
  [
    'work after an await',
    { [STORE_MS]: 1, [LATER_US]: 5000 },
    /^“ledger” is the bottleneck: .* after an await/,
  ],
  [
    'a hot key that awaits',
    { [STORE_MS]: 2, [IS_HOT]: 1 },
    /^“ledger” is the bottleneck: .* awaiting. One key/,
  ],
  ['a dear source', { [PARSE_US]: 200 }, /^“parser” is the bottleneck: All threads are busy/],
  ['a dear handler', { [SCORE_US]: 200 }, /^“scorer” is the bottleneck: All threads are busy/],
  [
    'a hot key',
    { [SCORE_US]: 200, [IS_HOT]: 1 },
    /^“scorer” is the bottleneck: .* One key may have/,
  ],
  [
    'a handler that awaits, two hops down',
    { [STORE_MS]: 2 },
    /^“ledger” is the bottleneck: .* awaiting/,
  ],
])('%s is named, and not those that it holds back', async (_, knobs, pattern) => {
  await expectWords((await openShop(knobs)).view, pattern);
});

test('a slow host is named', async () => {
  const { view } = await openShop({ [PACE_MS]: 5 }, { receive: { alerts: () => sleep(50) } });
  await expectWords(view, /^The host is the bottleneck/);
});

test('a host with no time to spare is named', async () => {
  const { view } = await monitored(odd);
  const timer = setInterval(
    () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30),
    1,
  );
  atEnd(() => clearInterval(timer));
  await expectWords(view, /^The host is the bottleneck: Its thread is at/);
});

test('a store that hangs is named', async () => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const store = { open: async () => new Map(), commit: () => released, close: async () => {} };
  const { view } = await monitored(odd, { checkpoints: { store, everyMs: 10 } });
  await expectWords(view, /^A checkpoint is stuck: .* the store/).finally(release);
});

test('a handler that blocks is named with its shard and edge, until it goes on', async () => {
  const { node, view, knobs } = await openShop({ [PACE_MS]: 50, [SCORE_HELD]: 1 });
  node.send.hold(4);
  const shard = node.shardOf('hold', 4);
  await expectWords(
    view,
    new RegExp(`^“scorer” is stuck: Shard ${shard} has been in the handler of “hold”`),
  );
  knobs[SCORE_HELD] = 0;
  await expectWords(view, /^Keeping up/);
});

/** The words for an idle node's metrics, two seconds apart, once `change` has been made to both. */
async function wordsFor(change) {
  const { node } = await openShop({ [PACE_MS]: 60_000 });
  const [before, now] = [0, 2].map((seconds) => {
    const stats = structuredClone(node.stats());
    stats.elapsedMs = 1000 * seconds;
    for (const one of [stats.host, ...stats.threads, ...stats.shards]) one.recentLoad = 0;
    change(stats, seconds);
    return stats;
  });
  const { headline, detail } = verdictOf(new Span(before, now));
  return `${headline}: ${detail}`;
}

test.each([
  [
    'calls that nobody here is working on',
    ({ host }) => (host.calls = 3),
    /^Calls are waiting: 3 calls/,
  ],
  [
    'calls that hang while others are answered',
    ({ host, shards: [first] }, seconds) => ([host.calls, first.messages] = [30, 10 * seconds]),
    /^Calls are waiting: 30 calls/,
  ],
  [
    'many calls that are all answered soon',
    ({ host, shards: [first] }, seconds) => ([host.calls, first.messages] = [30, 1000 * seconds]),
    /^Keeping up/,
  ],
  [
    'a silent broker',
    (stats) => (stats.cluster = { partitions: [0], lag: [{ partition: 0, packets: 0, ms: 4000 }] }),
    /^The broker is not answering: It has been silent for 4.0 s/,
  ],
  [
    'one shard that reads all the input',
    ({ threads, shards: [first] }, seconds) => {
      threads[first.thread].recentLoad = first.recentLoad = 1;
      first.source = { state: 'reading', items: 1e6 * seconds };
    },
    /^“parser” is the bottleneck: Shard 0 takes 100% .* as with a gzipped file/,
  ],
])('the metrics of %s get their own words', async (_, change, pattern) => {
  expect(await wordsFor(change)).toMatch(pattern);
});
