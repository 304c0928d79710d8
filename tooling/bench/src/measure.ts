import assert from 'node:assert/strict';
import Benchmark from 'benchmark';

const SAMPLE_MS = 500;

/** What one sample found. `value` is compared; the rest is shown beside it. */
export type Figures = { value: number } & Record<string, number>;

/** Does `count` operations, and checks the result. */
export type Run = (count: number) => Promise<void>;

/** If it is set, `rateOf` leaves the timing to `delegate`. */
export const timing: { delegate?: (run: Run) => Promise<Figures> } = {};

/** Operations a second. The shorter runs that find a good count also warm it up. */
export async function rateOf(run: Run): Promise<Figures> {
  if (timing.delegate) return timing.delegate(run);
  for (let count = 1000; ;) {
    const start = performance.now();
    await run(count);
    const ms = performance.now() - start;
    if (ms >= SAMPLE_MS && count > 1000) return { value: (count / ms) * 1000 };
    count = Math.ceil((count * Math.min(8, Math.max((1.3 * SAMPLE_MS) / ms, 1.1))) / 1000) * 1000;
  }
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

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The mean of the middle half. */
export function middleMean(values: readonly number[]): number {
  const quarter = values.length >> 2;
  const middle = Float64Array.from(values)
    .sort()
    .subarray(quarter, values.length - quarter);
  return middle.reduce((sum, value) => sum + value) / middle.length;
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
