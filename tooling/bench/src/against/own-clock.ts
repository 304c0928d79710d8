/** The clock of a sample that takes turns with others. It stands still while the sample is stopped. Timers do not. */
import { openSync, readSync } from 'node:fs';
import { performance } from 'node:perf_hooks';

/** Holds one double: for how long the sample has been stopped. It is written only while the sample is stopped. */
const file = process.env.RAST_BENCH_PAUSES;
const SHORTEST_STOP_MS = 5;

/** In a sample that takes turns, replaces the global `performance`, which the benchmarks use. RAST imports the real one. */
export function useOwnClock(): void {
  if (file === undefined) return;
  const [descriptor, cell] = [openSync(file, 'r'), new Float64Array(1)];
  const pausedMs = (): number => (readSync(descriptor, cell, 0, cell.byteLength, 0), cell[0]!);
  let [knownMs, latestMs] = [0, -Infinity];
  function now(): number {
    let ms = performance.now();
    // Reading the file takes microseconds, so it is done only after a gap that a stop could fit in.
    for (; ms - latestMs >= SHORTEST_STOP_MS; ms = performance.now())
      [latestMs, knownMs] = [ms, pausedMs()];
    return (latestMs = ms) - knownMs;
  }
  // `fetch` calls this method of the global.
  Object.assign(globalThis, { performance: { now, markResourceTiming() {} } });
}
