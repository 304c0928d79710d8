import { after } from '@rast/atomics/internal';

/** Resolves when the promise has settled, either way, or the time is up. */
export function settledWithin(ms: number, promise: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const clear = after(ms, resolve);
    void Promise.allSettled([promise]).then(() => resolve(clear()));
  });
}
