/**
 * A mutex in shared memory.
 *
 *   0        4        8
 *   | state  | owner  |
 *
 * state: FREE, HELD or CONTENDED. Any thread, atomically.
 * owner: the holder's thread id plus one. Written only by the holder, so a thread that reads its
 *        own id there does hold the lock, whatever others are doing.
 *
 * Sleepers turn the state to CONTENDED first, so releasing a lock that is only HELD wakes nobody.
 * A single woken sleeper might have been aborted, or belong to a thread whose event loop is busy, and
 * the others would sleep on beside a free lock. So a release wakes all sleepers.
 */
import { threadId } from 'node:worker_threads';
import { Backoff } from './backoff.js';
import { checkFunction } from '../helpers/checks.js';
import { InvalidStateError, TimeoutError } from '../helpers/errors.js';
import type { Handle } from '../memory/handle.js';
import { park } from './parking.js';
import { PerWord } from './per-word.js';
import { checkPlace, openPlace, ownPlace, type Place, placeHandle } from '../memory/placement.js';
import type { SharedMemory } from '../memory/shared-memory.js';
import { Turnstile } from './turnstile.js';
import {
  type AsyncWaitOptions,
  checkAsyncWaitOptions,
  checkWaitOptions,
  deadlineOf,
  timeLeft,
  type WaitOptions,
} from './waiting.js';

const OWNER_OFFSET = 4;

const FREE = 0;
const HELD = 1;
const CONTENDED = 2;

const NOBODY = 0;
const THIS_THREAD = threadId + 1;

/** One for each mutex that this thread is awaiting. */
const turnstiles = new PerWord<Turnstile>();

/** Opens a {@link Mutex} on another thread. */
export type MutexHandle = Handle<'Mutex'>;

/**
 * A lock between threads. It is neither re-entrant nor fair, and stays locked if its holder dies.
 *
 * @example
 * ```ts
 * const mutex = Mutex.create();
 * await mutex.withLock(() => update(sharedTable));
 * ```
 */
export class Mutex {
  /** The room that {@link Mutex.at} needs. */
  static readonly BYTES: number = 8;

  readonly #memory: SharedMemory;
  readonly #pointer: number;
  readonly #ownerIndex: number;
  readonly #backoff = new Backoff();

  /** Makes an unlocked mutex in a memory of its own. */
  static create(): Mutex {
    return new Mutex(ownPlace(Mutex.BYTES));
  }

  /** Uses the bytes at `pointer` as a mutex. Zeroes mean unlocked. */
  static at(memory: SharedMemory, pointer: number): Mutex {
    return new Mutex(checkPlace(memory, pointer, Mutex.BYTES));
  }

  /** Opens a mutex made elsewhere. */
  static attach(handle: MutexHandle): Mutex {
    return new Mutex(openPlace('Mutex', handle));
  }

  private constructor([memory, pointer]: Place) {
    this.#memory = memory;
    this.#pointer = pointer;
    this.#ownerIndex = (pointer + OWNER_OFFSET) >> 2;
  }

  /** Pass this to another thread, for {@link Mutex.attach}. */
  get handle(): MutexHandle {
    return placeHandle('Mutex', this.#memory, this.#pointer);
  }

  /** Whether the calling thread holds the lock. */
  get isHeld(): boolean {
    return this.#memory.words[this.#ownerIndex] === THIS_THREAD;
  }

  /** Takes the lock if it is free, and says whether it did. */
  tryLock(): boolean {
    return this.#memory.compareExchange(this.#pointer, FREE, HELD) === FREE && this.#own();
  }

  /** Blocks until it has the lock. Returns false if time runs out first. */
  lockSync(options?: WaitOptions): boolean {
    if (options !== undefined) checkWaitOptions('lockSync', options);
    return this.tryLock() || this.#blockForLock(deadlineOf(options ?? {}));
  }

  /** Resolves to true once it has the lock, or to false if time runs out first. */
  async lockAsync(options: AsyncWaitOptions = {}): Promise<boolean> {
    checkAsyncWaitOptions('lockAsync', options);
    if (this.tryLock()) return true;
    const table = turnstiles.of(this.#memory);
    const turnstile = table.get(this.#pointer) ?? new Turnstile();
    table.set(this.#pointer, turnstile);
    try {
      return await turnstile.pass(options, (left) => this.#sleepForLock(left));
    } finally {
      if (table.get(this.#pointer)?.isOccupied === false) table.delete(this.#pointer);
    }
  }

  /**
   * Runs `action` under the lock, which is held until the promise it may return has settled.
   * The options limit the wait for the lock: if time runs out it rejects with `TimeoutError`, if the
   * signal aborts with its reason, and `action` is not run.
   */
  async withLock<Result>(
    action: () => Result,
    options: AsyncWaitOptions = {},
  ): Promise<Awaited<Result>> {
    checkFunction('action', action);
    checkAsyncWaitOptions('withLock', options);
    if (!(await this.lockAsync(options))) {
      throw new TimeoutError(`The mutex stayed locked for ${options.timeoutMs} ms`);
    }
    try {
      options.signal?.throwIfAborted();
      return await action();
    } finally {
      this.unlock();
    }
  }

  /** Releases the lock. Throws if the calling thread does not hold it. */
  unlock(): void {
    if (!this.isHeld) throw new InvalidStateError('This thread does not hold the mutex');
    const memory = this.#memory;
    memory.words[this.#ownerIndex] = NOBODY;
    if (memory.exchange(this.#pointer, FREE) === CONTENDED) memory.notify(this.#pointer);
  }

  /** Ends this thread's use: releases the lock if the thread holds it. */
  detach(): void {
    if (this.isHeld) this.unlock();
  }

  /** The same as {@link Mutex.detach}. */
  [Symbol.dispose](): void {
    this.detach();
  }

  #blockForLock(deadline: number): boolean {
    if (this.isHeld && deadline === Infinity) {
      throw new InvalidStateError('This thread already holds the mutex, and would wait for ever');
    }
    const backoff = this.#backoff;
    for (backoff.reset(); !backoff.isCompleted;) {
      backoff.spin();
      if (this.#memory.load(this.#pointer) === FREE && this.tryLock()) return true;
    }
    while (!this.#lockOrFlag()) {
      const leftMs = timeLeft(deadline);
      if (leftMs <= 0) return false;
      this.#memory.waitSync(this.#pointer, CONTENDED, leftMs);
    }
    return true;
  }

  async #sleepForLock(options: AsyncWaitOptions): Promise<boolean> {
    const deadline = deadlineOf(options);
    while (!this.#lockOrFlag()) {
      const leftMs = timeLeft(deadline);
      if (leftMs <= 0) return false;
      await park(this.#memory, this.#pointer, CONTENDED, leftMs, options.signal);
    }
    return true;
  }

  #lockOrFlag(): boolean {
    return this.#memory.exchange(this.#pointer, CONTENDED) === FREE && this.#own();
  }

  #own(): true {
    this.#memory.words[this.#ownerIndex] = THIS_THREAD;
    return true;
  }
}
