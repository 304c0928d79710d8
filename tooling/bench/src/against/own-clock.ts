/** The clock of a sample that takes turns with others. It stands still while the sample is stopped. */
import { openSync, readSync } from 'node:fs';
import { performance } from 'node:perf_hooks';

/** Holds one double: for how long the sample has been stopped. It is written only while that is so. */
const file = process.env.RAST_BENCH_PAUSES;

/** In such a sample, replaces the global `performance`, which the benchmarks use. RAST imports the real one. */
export function useOwnClock(): void {
  if (file === undefined) return;
  const [descriptor, cell] = [openSync(file, 'r'), new Float64Array(1)];
  const pausedMs = (): number => (readSync(descriptor, cell, 0, cell.byteLength, 0), cell[0]!);
  function now(): number {
    for (;;) {
      const [before, ms] = [pausedMs(), performance.now()];
      if (before === pausedMs()) return ms - before;
    }
  }
  Object.assign(globalThis, { performance: { now } });
}
