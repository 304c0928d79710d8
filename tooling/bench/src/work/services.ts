// Calls beside slow ones, forwarded calls, and timers.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { defineNode, defineTree, edge, t } from '@rast/node';
import { assertSumBelow, type Figures, quantile, rateOf } from '../measure.js';

const SHARDS = 16;
const SLOW_MS = 20;
const byValue = { key: (value: number) => value, reply: t.f64 };

const tree = defineTree({
  fast: edge('host', 'service', t.f64, byValue),
  slow: edge('host', 'service', t.f64, byValue),
  through: edge('host', 'front', t.f64, byValue),
  on: edge('front', 'back', t.f64, byValue),
  first: edge('host', 'front', t.f64, byValue),
  second: edge('host', 'back', t.f64, byValue),
  remind: edge('host', 'back', t.u32, { broadcast: true, reply: t.u32 }),
});

const halve = (value: number): number => value / 2;

const app = defineNode(import.meta.url, tree, [
  tree.processor('service', {
    shards: SHARDS,
    concurrency: 64,
    receive: { fast: (value) => value, slow: (value) => sleep(SLOW_MS, value) },
  }),
  tree.processor('front', {
    shards: SHARDS,
    receive: {
      through: (value, { forward }) => forward.on(2 * value),
      first: (value) => 2 * value,
    },
  }),
  tree.processor('back', {
    shards: SHARDS,
    receive: {
      on: halve,
      second: halve,
      remind(count, { timers, now }) {
        for (let key = 0; key < count; key++) timers.set(`key ${key}`, now() + 3_600_000 + key);
        return timers.size;
      },
    },
    onTimer: () => assert.fail('no timer is due'),
  }),
]);

/** The p99 of four callers' fast calls, in microseconds, while others each await slow ones. */
export async function fastP99Us(slowCallers: number): Promise<Figures> {
  const { call } = await app.start({ threads: 2 });
  let isOver = false;
  const slowCalls = Array.from({ length: slowCallers }, async (_, caller) => {
    let count = 0;
    for (await sleep((caller * SLOW_MS) / slowCallers); !isOver; count++)
      await call.slow(-1 - caller);
    return count;
  });
  const measure = async (ms: number): Promise<number[]> => {
    const [times, until] = [[] as number[], performance.now() + ms];
    let next = 0;
    const caller = async (): Promise<void> => {
      for (let since; (since = performance.now()) < until;) {
        const key = next++;
        assert.equal(await call.fast(key), key);
        times.push(1000 * (performance.now() - since));
      }
    };
    await Promise.all(Array.from({ length: 4 }, caller));
    return times;
  };
  await measure(2000);
  const times = await measure(2000);
  isOver = true;
  for (const count of await Promise.all(slowCalls))
    assert(count > 2000 / SLOW_MS, 'slow calls were starved');
  return { value: quantile(times, 0.99), p50: quantile(times, 0.5) };
}

/** Answers a second that each need two shards. */
export async function twoShards(isForwarded: boolean, inFlight: number): Promise<Figures> {
  const { call } = await app.start({ threads: 2 });
  const run = async (count: number): Promise<void> => {
    let [next, sum] = [0, 0];
    const caller = async (): Promise<void> => {
      while (next < count) {
        const value = next++;
        const answer = await (isForwarded
          ? call.through(value)
          : call.second(await call.first(value)));
        sum += answer;
      }
    };
    await Promise.all(Array.from({ length: inFlight }, caller));
    assertSumBelow(sum, count);
  };
  // Three threads and their compilers share two cores, and take over a second to warm up.
  for (const until = performance.now() + 2500; performance.now() < until;) await run(1000);
  return rateOf(run);
}

/** The share of a core that an idle node uses. */
export async function idlePercent(timers: number): Promise<Figures> {
  const { call } = await app.start({ threads: 2 });
  assert.equal(
    (await call.remind(timers / SHARDS)).reduce((a, b) => a + b),
    timers,
  );
  await sleep(1000);
  const [before, since] = [process.cpuUsage(), performance.now()];
  await sleep(3000);
  const { user, system } = process.cpuUsage(before);
  return { value: (user + system) / 10 / (performance.now() - since) };
}
