import { performance } from 'node:perf_hooks';
import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 1;

let sliceEndMs = 0;
let nextTurn: Promise<void> | undefined;

/**
 * While a queue has a backlog, awaiting its elements runs only microtasks. Once those have kept the
 * event loop waiting for a slice, this returns a promise of its next turn.
 */
export function breathe(): Promise<void> | undefined {
  if (nextTurn !== undefined) return performance.now() > sliceEndMs ? nextTurn : undefined;
  sliceEndMs = performance.now() + SLICE_MS;
  nextTurn = setImmediate().then(() => (nextTurn = undefined));
  return undefined;
}
