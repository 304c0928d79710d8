import { offAbort, onAbort } from '../helpers/abort.js';
import { MAX_DELAY_MS } from '../helpers/checks.js';
import { clearTimeout, setTimeout } from '../helpers/real-timers.js';
import { type AsyncWaitOptions, deadlineOf, timeLeft } from './waiting.js';

/** A link of a ring. In a Set, finding the first member would take longer with each deletion. */
class Waiter {
  previous: Waiter = this;
  next: Waiter = this;

  constructor(readonly admit: () => void) {}

  insertBefore(next: Waiter): void {
    this.previous = next.previous;
    this.next = next;
    next.previous = this.previous.next = this;
  }

  remove(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
  }
}

/**
 * Lets one thread's async waiters through one at a time, in order, so that only one of them sleeps
 * in shared memory. Otherwise each wake-up would rouse them all.
 */
export class Turnstile {
  isOccupied: boolean = false;
  /** The sentinel of the ring of waiters. It is admitted when nobody is waiting. */
  private readonly queue = new Waiter(() => (this.isOccupied = false));

  /**
   * Runs `wait` when its turn comes, with the time that is left. Resolves to false if time runs out
   * first, and rejects if the signal aborts.
   */
  async pass(
    options: AsyncWaitOptions,
    wait: (options: AsyncWaitOptions) => Promise<boolean>,
  ): Promise<boolean> {
    const { signal } = options;
    const deadline = deadlineOf(options);
    if (this.isOccupied && !(await this.enqueue(timeLeft(deadline), signal))) {
      signal?.throwIfAborted();
      return false;
    }
    this.isOccupied = true;
    try {
      signal?.throwIfAborted();
      return await wait({ timeoutMs: Math.max(timeLeft(deadline), 0), signal });
    } finally {
      this.queue.next.admit();
    }
  }

  private enqueue(timeoutMs: number, signal: AbortSignal | undefined): Promise<boolean> {
    return new Promise((resolve) => {
      if (timeoutMs <= 0) return resolve(false);
      const finish = (isAdmitted: boolean): void => {
        waiter.remove();
        clearTimeout(timer);
        offAbort(signal, giveUp);
        resolve(isAdmitted);
      };
      const waiter = new Waiter(() => finish(true));
      const giveUp = (): void => finish(false);
      const timer = timeoutMs > MAX_DELAY_MS ? undefined : setTimeout(giveUp, timeoutMs);
      onAbort(signal, giveUp);
      waiter.insertBefore(this.queue);
    });
  }
}
