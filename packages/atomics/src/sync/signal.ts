/**
 * An event count in one word.
 *
 *   31                    1     0
 *   | epoch               | SLEEPING |
 *
 * A waiter sets SLEEPING, looks at its condition again, and sleeps while the word is unchanged. A
 * waker makes the condition true and then reads the word. Whichever comes second sees the other:
 * either the waiter finds its condition true, or the waker finds the flag. Adding 1 to a flagged
 * word clears the flag and starts a new epoch, so a waiter that is about to sleep does not.
 */
import { checkFunction } from '../helpers/checks.js';
import type { Handle } from '../memory/handle.js';
import { park } from './parking.js';
import { checkPlace, openPlace, ownPlace, type Place, placeHandle } from '../memory/placement.js';
import type { SharedMemory } from '../memory/shared-memory.js';
import { Spinner } from './spinner.js';
import {
  type AsyncWaitOptions,
  checkAsyncWaitOptions,
  checkWaitOptions,
  deadlineOf,
  timeLeft,
  type WaitOptions,
} from './waiting.js';

const SLEEPING = 1;

interface Sleep {
  readonly word: number;
  readonly leftMs: number;
}

/** Opens a {@link Signal} on another thread. */
export type SignalHandle = Handle<'Signal'>;

/**
 * Lets threads sleep until a condition in shared memory holds. While nobody sleeps, `notify` costs
 * one atomic load.
 *
 * @example
 * ```ts
 * await signal.waitAsync(() => memory.load(FLAG) === 1); // one thread
 * memory.store(FLAG, 1); // another
 * signal.notify();
 * ```
 */
export class Signal {
  /** The room that {@link Signal.at} needs. */
  static readonly BYTES: number = 4;

  readonly #memory: SharedMemory;
  readonly #pointer: number;
  readonly #spinner = new Spinner();

  /** Makes a signal in a memory of its own. */
  static create(): Signal {
    return new Signal(ownPlace(Signal.BYTES));
  }

  /** Uses the word at `pointer` as a signal. It needs no setting up. */
  static at(memory: SharedMemory, pointer: number): Signal {
    return new Signal(checkPlace(memory, pointer, Signal.BYTES));
  }

  /** Opens a signal made elsewhere. */
  static attach(handle: SignalHandle): Signal {
    return new Signal(openPlace('Signal', handle));
  }

  private constructor([memory, pointer]: Place) {
    this.#memory = memory;
    this.#pointer = pointer;
  }

  /** Pass this to another thread, for {@link Signal.attach}. */
  get handle(): SignalHandle {
    return placeHandle('Signal', this.#memory, this.#pointer);
  }

  /** Makes every waiter look at its condition. Call it after the atomic write that matters. */
  notify(): void {
    const word = this.#memory.load(this.#pointer);
    if ((word & SLEEPING) !== 0) this.#wakeSleepers(word);
  }

  /** Blocks until `condition` returns true, and returns false if time runs out first. */
  waitSync(condition: () => boolean, options: WaitOptions = {}): boolean {
    checkFunction('condition', condition);
    checkWaitOptions('waitSync', options);
    if (options.timeoutMs === 0) return condition();
    const deadline = deadlineOf(options);
    if (this.#spinner.spinUntil(condition)) return true;
    do {
      const sleep = this.#prepareToSleep(condition, deadline);
      if (typeof sleep === 'boolean') return sleep;
      this.#memory.waitSync(this.#pointer, sleep.word, sleep.leftMs);
    } while (!condition());
    return true;
  }

  /** Resolves to true once `condition` returns true, or to false if time runs out first. */
  async waitAsync(condition: () => boolean, options: AsyncWaitOptions = {}): Promise<boolean> {
    checkFunction('condition', condition);
    checkAsyncWaitOptions('waitAsync', options);
    if (options.timeoutMs === 0) return condition();
    const deadline = deadlineOf(options);
    if (this.#spinner.spinUntil(condition)) return true;
    do {
      const sleep = this.#prepareToSleep(condition, deadline);
      if (typeof sleep === 'boolean') return sleep;
      await park(this.#memory, this.#pointer, sleep.word, sleep.leftMs, options.signal);
    } while (!condition());
    return true;
  }

  /** Does nothing, since a thread holds no part of a signal. Every structure has a `detach`. */
  detach(): void {}

  /** Sets the flag and looks again. Returns the wait's result if no sleep is needed. */
  #prepareToSleep(condition: () => boolean, deadline: number): boolean | Sleep {
    const word = this.#memory.or(this.#pointer, SLEEPING) | SLEEPING;
    if (condition()) return true;
    const leftMs = timeLeft(deadline);
    return leftMs > 0 && { word, leftMs };
  }

  #wakeSleepers(word: number): void {
    // If this fails, another waker has ended the epoch and is waking the same sleepers.
    if (this.#memory.compareExchange(this.#pointer, word, (word + 1) | 0) === word) {
      this.#memory.notify(this.#pointer);
    }
  }
}
