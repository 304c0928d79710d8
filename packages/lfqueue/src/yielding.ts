import { performance } from 'node:perf_hooks';
import { nextTurn } from '@rast/atomics/internal';

const SLICE_MS = 1;

let sliceEndMs = 0;
let pause: Promise<void> | undefined;

/**
 * While a queue has a backlog, awaiting its elements runs only microtasks. Once microtasks have kept the
 * event loop waiting for a slice, this returns a promise of the loop's next turn.
 */
export function yieldIfDue(): Promise<void> | undefined {
  if (pause !== undefined) return performance.now() > sliceEndMs ? pause : undefined;
  sliceEndMs = performance.now() + SLICE_MS;
  pause = nextTurn().then(() => (pause = undefined));
  return undefined;
}
