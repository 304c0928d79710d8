import { performance } from 'node:perf_hooks';
import { checkAbortSignal, checkDuration, checkOptions } from '../helpers/checks.js';

/** Options of a wait that blocks its thread. */
export interface WaitOptions {
  /** Give up after this long. Default: never. */
  timeoutMs?: number;
}

/** Options of a wait that returns a promise. */
export interface AsyncWaitOptions extends WaitOptions {
  /** Aborting it rejects the wait with its reason. */
  signal?: AbortSignal;
}

export function checkWaitOptions(owner: string, options: WaitOptions): void {
  checkOptions(owner, options, ['timeoutMs']);
  if (options.timeoutMs !== undefined) checkDuration('timeoutMs', options.timeoutMs);
}

export function checkAsyncWaitOptions(owner: string, options: AsyncWaitOptions): void {
  checkOptions(owner, options, ['timeoutMs', 'signal']);
  if (options.timeoutMs !== undefined) checkDuration('timeoutMs', options.timeoutMs);
  checkAbortSignal(options.signal);
  options.signal?.throwIfAborted();
}

export function deadlineOf({ timeoutMs }: WaitOptions): number {
  return timeoutMs === undefined ? Infinity : performance.now() + timeoutMs;
}

export function timeLeft(deadline: number): number {
  return deadline === Infinity ? Infinity : deadline - performance.now();
}
