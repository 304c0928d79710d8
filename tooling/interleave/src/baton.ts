/**
 * Lets exactly one thread run at a time, and decides which.
 *
 * Whoever holds the baton makes the next decision itself, from the state below, so a step that does
 * not switch threads costs no system call. All fields but the turn words are touched by the holder
 * alone.
 */

export const MAX_ACTORS = 3;
export const COORDINATOR: number = MAX_ACTORS;
/** In a schedule: the running thread is frozen until the lock-free actors have all finished. */
export const FREEZE = 4;
/** A schedule that is longer than this is a livelock. */
export const MAX_STEPS = 5000;

const [DONE, RUNNABLE, WAITING, NAPPING, FROZEN] = [0, 1, 2, 3, 4];

// Indices of the shared words. The first three are tables with an entry for each thread.
const [TURN, STATUS, ADDRESS] = [0, 4, 8];
const [DEPTH, PREFIX_LENGTH, RANDOM, SWITCH_ODDS, LOCK_FREE, CLOCK] = [12, 13, 14, 15, 16, 17];
const CHOICES = 32;
const OPTIONS = CHOICES + MAX_STEPS + 2;
const WORDS = OPTIONS + MAX_STEPS + 2;

/** One decision of a finished run. */
export interface Decision {
  readonly choice: number;
  /** A bit for each thread that could have run. */
  readonly runnable: number;
  /** The thread that would have gone on undisturbed, or -1. Choosing another is a preemption. */
  readonly running: number;
}

export interface Plan {
  /** The first choices. After them, each thread runs for as long as it can. */
  readonly prefix: readonly number[];
  /** If set, the choices after the prefix are random instead. */
  readonly seed?: number;
}

export class Violation extends Error {
  override name = 'Violation';
}

export class Baton {
  readonly words: Int32Array;
  readonly #me: number;

  constructor(me: number, words: Int32Array = new Int32Array(new SharedArrayBuffer(WORDS * 4))) {
    this.#me = me;
    this.words = words;
  }

  /** A number that grows with each call, on any thread. */
  tick(): number {
    return ++this.words[CLOCK]!;
  }

  prepare(actors: number, lockFree: readonly number[], { prefix, seed }: Plan): void {
    const { words } = this;
    words.fill(0, STATUS, CHOICES).fill(RUNNABLE, STATUS, STATUS + actors);
    words.set(prefix, CHOICES);
    words[PREFIX_LENGTH] = prefix.length;
    words[LOCK_FREE] = lockFree.reduce((bits, actor) => bits | (1 << actor), 0);
    if (seed === undefined) return;
    words[RANDOM] = Math.imul(seed + 1, 0x9e3779b1) | 1;
    // Some races need rapid switching, and others a long stall.
    words[SWITCH_ODDS] = 2 << this.#random(5);
  }

  decisions(): Decision[] {
    const { words } = this;
    return Array.from({ length: words[DEPTH]! }, (_, depth) => ({
      choice: words[CHOICES + depth]!,
      runnable: words[OPTIONS + depth]! & 0xff,
      running: words[OPTIONS + depth]! >> 8,
    }));
  }

  /** A scheduling point: returns when it is this thread's turn to take its next step. */
  yield(): void {
    const next = this.#decide();
    if (next === this.#me) return;
    this.pass(next);
    this.await();
  }

  /** Sleeps until a notify. A nap may also end when another thread has moved, or none can. */
  sleep(address: number, isNap: boolean): void {
    this.words[STATUS + this.#me] = isNap ? NAPPING : WAITING;
    this.words[ADDRESS + this.#me] = address;
    this.yield();
  }

  notify(address: number, count: number): number {
    const sleepers = [WAITING, NAPPING].flatMap((status) => this.#with(status));
    const woken = sleepers
      .filter((actor) => this.words[ADDRESS + actor] === address)
      .slice(0, count);
    for (const actor of woken) this.words[STATUS + actor] = RUNNABLE;
    return woken.length;
  }

  /** Ends the naps of those who poll a word that has been written. */
  noteWrite(address: number): void {
    const { words } = this;
    for (let actor = 0; actor < MAX_ACTORS; actor++) {
      if (words[STATUS + actor] === NAPPING && words[ADDRESS + actor] === address) {
        words[STATUS + actor] = RUNNABLE;
      }
    }
  }

  /** Marks this thread as finished, and returns who is next. */
  finish(): number {
    if (this.#me !== COORDINATOR) this.words[STATUS + this.#me] = DONE;
    return this.#decide();
  }

  pass(thread: number): void {
    Atomics.store(this.words, TURN + thread, 1);
    Atomics.notify(this.words, TURN + thread);
  }

  /** Returns false if the baton did not come in time. */
  await(timeoutMs: number = Infinity): boolean {
    while (Atomics.exchange(this.words, TURN + this.#me, 0) === 0) {
      if (Atomics.wait(this.words, TURN + this.#me, 0, timeoutMs) === 'timed-out') return false;
    }
    return true;
  }

  #decide(): number {
    const { words } = this;
    const runnable = this.#runnable();
    if (runnable === 0) return COORDINATOR;
    const depth = words[DEPTH]!;
    if (depth >= MAX_STEPS)
      throw new Violation(`${this.#stuck('livelock')} after ${MAX_STEPS} steps`);
    const running = (runnable >> this.#me) & 1 ? this.#me : -1;
    const choice =
      depth < words[PREFIX_LENGTH]! ? words[CHOICES + depth]! : this.#choose(runnable, running);
    if (choice === FREEZE ? running === -1 : ((runnable >> choice) & 1) === 0) {
      throw new Error(`The schedule does not fit this code: step ${depth} cannot be ${choice}`);
    }
    words[CHOICES + depth] = choice;
    words[OPTIONS + depth] = runnable | (running << 8);
    words[DEPTH] = depth + 1;
    if (choice !== FREEZE) return choice;
    words[STATUS + running] = FROZEN;
    return this.#decide();
  }

  #runnable(): number {
    const { words } = this;
    const frozen = this.#mask(FROZEN);
    if (frozen !== 0 && (words[LOCK_FREE]! & ~frozen & ~this.#mask(DONE)) === 0)
      this.#wakeAll(FROZEN);
    if (this.#mask(RUNNABLE) === 0) this.#wakeAll(NAPPING);
    const runnable = this.#mask(RUNNABLE);
    if (runnable !== 0 || this.#mask(WAITING) === 0) return runnable;
    const sleepers = this.#with(WAITING).map(
      (actor) => `thread ${actor} on ${words[ADDRESS + actor]}`,
    );
    throw new Violation(
      `${this.#stuck('deadlock or lost wake-up')}; asleep: ${sleepers.join(', ')}`,
    );
  }

  #choose(runnable: number, running: number): number {
    const odds = this.words[SWITCH_ODDS]!;
    if (running !== -1 && (odds === 0 || this.#random(odds) !== 0)) return running;
    const candidates = [0, 1, 2].filter((actor) => (runnable >> actor) & 1);
    return candidates[odds === 0 ? 0 : this.#random(candidates.length)]!;
  }

  #stuck(otherwise: string): string {
    const [frozen] = this.#with(FROZEN);
    return frozen === undefined
      ? otherwise
      : `not lock-free: no progress with thread ${frozen} frozen`;
  }

  #wakeAll(status: number): void {
    for (const actor of this.#with(status)) this.words[STATUS + actor] = RUNNABLE;
  }

  #with(status: number): number[] {
    return [0, 1, 2].filter((actor) => this.words[STATUS + actor] === status);
  }

  #mask(status: number): number {
    let mask = 0;
    for (let actor = 0; actor < MAX_ACTORS; actor++) {
      if (this.words[STATUS + actor] === status) mask |= 1 << actor;
    }
    return mask;
  }

  #random(limit: number): number {
    let bits = this.words[RANDOM]!;
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    this.words[RANDOM] = bits;
    return (bits >>> 8) % limit;
  }
}
