/**
 * Sleeping on a word without blocking.
 *
 * An async wait cannot be cancelled, except by waking every waiter on its word. So a thread's sleepers
 * on one word share a single wait, and one that gives up leaves the others asleep. Joining late loses
 * no wake-up: the shared wait is either still queued, and gets the next wake-up, or is about to resolve.
 */
import { offAbort, onAbort } from '../helpers/abort.js';
import { MAX_DELAY_MS } from '../helpers/checks.js';
import { PerWord } from './per-word.js';
import { clearTimeout, setTimeout } from '../helpers/real-timers.js';
import type { SharedMemory } from '../memory/shared-memory.js';

type Sleepers = Set<() => void>;

const parked = new PerWord<Sleepers>();

/** Sleeps while the word holds `value`, and may wake for no reason. An abort rejects. */
export function park(
  memory: SharedMemory,
  pointer: number,
  value: number,
  timeoutMs: number,
  signal: AbortSignal | undefined,
): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const sleepers = parked.of(memory).get(pointer) ?? beginWait(memory, pointer, value);
    const wake = (): void => {
      clearTimeout(timer);
      offAbort(signal, giveUp);
      if (signal?.aborted) reject(signal.reason);
      else resolve();
    };
    const giveUp = (): void => {
      sleepers.delete(wake);
      // A wait that nobody needs would keep the process alive.
      if (sleepers.size === 0) memory.notify(pointer);
      wake();
    };
    // V8's own timeout would hold memory until it expired.
    const timer =
      timeoutMs === Infinity ? undefined : setTimeout(giveUp, Math.min(timeoutMs, MAX_DELAY_MS));
    onAbort(signal, giveUp);
    sleepers.add(wake);
  });
}

function beginWait(memory: SharedMemory, pointer: number, value: number): Sleepers {
  const sleepers: Sleepers = new Set();
  const table = parked.of(memory);
  void memory.waitAsync(pointer, value).then(() => {
    table.delete(pointer);
    for (const wake of sleepers) wake();
  });
  table.set(pointer, sleepers);
  return sleepers;
}
