import { InvalidStateError } from '@rast/atomics';
import { checkOptions, refuse } from '@rast/atomics/internal';
import { type Clock, clockOf, type ClockOptions } from './clock.js';
import { TimerTotals } from './timer-totals.js';

/** Between samples, up to this many spans are skipped, and half as many on average. */
const MAX_SKIPPED = 31;
/** If this much time passes between two samples, spans are long or rare, so timing them all is worth its cost. */
const SLOW_MS = 0.01;
/** How many spans are timed in full for each millisecond of such a gap. */
const EXACT_SPANS_PER_MS = 20_000;
const MAX_EXACT_SPANS = 200_000;
const FIRST_EXACT_SPANS = 4096;

const IDLE = 0;
const SKIPPING = 1;
const TIMING = 2;

/**
 * Adds up the time between `start` and `finish`.
 *
 * Spans that are long or rare are all timed. Of a fast stream of short ones, a random sample is
 * timed and stands for the rest; the randomness keeps a periodic workload from fooling it.
 *
 * @example
 * ```ts
 * const timer = new StartFinishTimer();
 * timer.start();
 * work();
 * timer.finish();
 * console.log(timer.durationSum / timer.count);
 * ```
 */
export class StartFinishTimer {
  readonly #clock: Clock;
  #phase = IDLE;
  #count = 0;
  #sumMs = 0;
  #startedMs = 0;
  #lastSampleEndMs = 0;
  /** The spans to skip between the last sample and the next, and how many of them remain. */
  #skips = 0;
  #skipsLeft = 0;
  #exactSpansLeft = FIRST_EXACT_SPANS;
  #random = 0x2545f491;

  constructor(options: ClockOptions = {}) {
    checkOptions('StartFinishTimer', options, ['clock']);
    this.#clock = clockOf(options);
    this.#lastSampleEndMs = this.#clock();
  }

  /** The number of finished spans. Exact. */
  get count(): number {
    return this.#count;
  }

  /** Their total milliseconds. Up to 31 of the latest spans count only once a sample follows. */
  get durationSum(): number {
    return this.#sumMs;
  }

  /** Begins a span. A span that was begun and not finished is dropped. */
  start(): void {
    if (this.#skipsLeft > 0) {
      this.#phase = SKIPPING;
    } else {
      this.#phase = TIMING;
      this.#startedMs = this.#clock();
    }
  }

  /** Ends the span. */
  finish(): void {
    if (this.#phase === SKIPPING) this.#skipsLeft--;
    else if (this.#phase === TIMING) this.#addSample();
    else throw new InvalidStateError('finish() was called without start()');
    this.#phase = IDLE;
    this.#count++;
  }

  /** Sets the totals to zero. A span that is under way still counts when it finishes. */
  reset(): void {
    this.#count = this.#sumMs = this.#skips = 0;
    this.#skipsLeft = this.#phase === SKIPPING ? 1 : 0;
    this.#exactSpansLeft = FIRST_EXACT_SPANS;
  }

  /** Writes the totals to shared memory, where other threads can read them. */
  publish(totals: TimerTotals): void {
    if (!(totals instanceof TimerTotals)) refuse('totals', 'a TimerTotals', totals);
    totals.write(this);
  }

  #addSample(): void {
    const now = this.#clock();
    const spanMs = now - this.#startedMs;
    const skippedMs = spanMs * this.#skips;
    // A long sample must not stand for more time than the skipped spans can have taken.
    const limitMs = spanMs < SLOW_MS ? Infinity : this.#startedMs - this.#lastSampleEndMs;
    this.#sumMs += spanMs + Math.min(skippedMs, limitMs);
    this.#planNextSample(now - this.#lastSampleEndMs);
    this.#lastSampleEndMs = now;
  }

  #planNextSample(stretchMs: number): void {
    if (stretchMs >= SLOW_MS) {
      const earned = Math.min(stretchMs * EXACT_SPANS_PER_MS, MAX_EXACT_SPANS) | 0;
      this.#exactSpansLeft = Math.max(this.#exactSpansLeft, earned);
    }
    if (this.#exactSpansLeft > 0) this.#exactSpansLeft--;
    this.#skips = this.#skipsLeft = this.#exactSpansLeft > 0 ? 0 : this.#nextRandom() & MAX_SKIPPED;
  }

  /** Xorshift, so that a run on a simulated clock repeats exactly. */
  #nextRandom(): number {
    let bits = this.#random;
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    return (this.#random = bits) >>> 8;
  }
}
