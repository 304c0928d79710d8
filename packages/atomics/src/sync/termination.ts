/**
 * Keeps a worker from being terminated in the middle of a call.
 *
 * Node aborts the whole process if a worker is terminated while it constructs a zlib stream. So each worker has a
 * mutex, which it holds for such a call, and which its host takes for good before it terminates the worker.
 */
import { Mutex, type MutexHandle } from './mutex.js';

let lock: Mutex | undefined;

/** Call it as a worker starts. */
export function useTerminationLock(handle: MutexHandle): void {
  lock = Mutex.attach(handle);
}

/** `action` must be brief, and must not run the program's code. */
export function uninterrupted<Result>(action: () => Result): Result {
  lock?.lockSync();
  try {
    return action();
  } finally {
    lock?.unlock();
  }
}
