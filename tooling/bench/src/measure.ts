import assert from 'node:assert/strict';
import Benchmark from 'benchmark';
import { isTakingTurns } from './against/own-clock.js';

const SAMPLE_MS = 500;
const SHORT_RUN_MS = 50;

/** What one sample found. `value` is compared; the rest is shown beside it. */
export type Figures = { value: number } & Record<string, number>;

/**
 * Operations a second. `run` does `count` of them, and checks the result.
 * The shorter runs that find a good count also warm it up.
 */
export async function rateOf(run: (count: number) => Promise<void>): Promise<Figures> {
  if (isTakingTurns) return rateInWindow(run);
  for (let count = 1000; ;) {
    const start = performance.now();
    await run(count);
    const ms = performance.now() - start;
    if (ms >= SAMPLE_MS && count > 1000) return { value: (count / ms) * 1000 };
    count = Math.ceil((count * Math.min(8, Math.max((1.3 * SAMPLE_MS) / ms, 1.1))) / 1000) * 1000;
  }
}

/** Samples that take turns must be timed over the same turns, so this fills a set time with short runs. */
async function rateInWindow(run: (count: number) => Promise<void>): Promise<Figures> {
  let count = 1000;
  async function rateOver(windowMs: number): Promise<number> {
    const start = performance.now();
    let [done, since] = [0, start];
    while (since - start < windowMs) {
      await run(count);
      const now = performance.now();
      done += count;
      count = Math.ceil((count * Math.min(8, SHORT_RUN_MS / (now - since))) / 1000) * 1000;
      since = now;
    }
    return (done / (since - start)) * 1000;
  }
  await rateOver(SAMPLE_MS);
  return { value: await rateOver(SAMPLE_MS) };
}

/** Operations a second on one thread, by benchmark.js. `loop` does `count` of them. */
export function rateOfLoop(loop: (count: number) => void): Figures {
  const count = 10_000;
  const benchmark = new Benchmark(() => loop(count), { maxTime: SAMPLE_MS / 1000 }).run();
  assert.ifError(benchmark.error);
  return { value: benchmark.hz * count };
}

export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.round((sorted.length - 1) * share)]!;
}

/** Round trips, in microseconds. The first fifth is warm-up. */
export function latenciesOf(milliseconds: number[]): Figures {
  const at = (share: number): number =>
    1000 * quantile(milliseconds.slice(milliseconds.length / 5), share);
  return { value: at(0.5), p99: at(0.99), 'p99.9': at(0.999) };
}

/** Requires the sum of 0 to `count - 1`. Beyond 2^53 a sum is rounded as it grows. */
export function assertSumBelow(sum: number, count: number): void {
  const expected = (count * (count - 1)) / 2;
  assert(Math.abs(sum - expected) <= (expected > 2 ** 53 ? count : 0) * 16, 'the sum is wrong');
}
