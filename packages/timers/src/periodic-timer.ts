import { checkInteger, checkOptions } from '@rast/atomics/internal';
import { type Clock, clockOf, type ClockOptions } from './clock.js';

/** The clock is read about this often while calls are fast, which also bounds any overshoot. */
const CLOCK_PERIOD_MS = 0.05;

/** Options of {@link PeriodicTimer} and {@link WaitingTimer}. */
export interface PeriodicTimerOptions extends ClockOptions {
  /**
   * The clock is read at least once in this many calls. Default 64: enough to hide its cost, and
   * few enough that a loop which suddenly slows down is soon noticed.
   */
  maxSteps?: number;
}

/**
 * Measures the time between calls, mostly without reading the clock.
 *
 * Between readings it returns a predicted step, and each reading settles the balance. So single
 * results are estimates, but their sum follows real time: at most 0.05 ms ahead, and behind by at
 * most the last `maxSteps` calls.
 *
 * @example
 * ```ts
 * const timer = new PeriodicTimer();
 * for (const item of items) spentMs += timer.getPassedTime();
 * ```
 */
export class PeriodicTimer {
  readonly #clock: Clock;
  readonly #maxSteps: number;
  /** The calls planned from the last reading to the next, and how many of them remain. */
  #steps = 1;
  #stepsLeft = 1;
  #stepMs = 0;
  #lastReadingMs = 0;
  /** Real time less the sum of all results, as of the last reading. */
  #balanceMs = 0;

  constructor(options: PeriodicTimerOptions = {}) {
    checkOptions('A timer', options, ['clock', 'maxSteps']);
    this.#clock = clockOf(options);
    this.#maxSteps = checkInteger('maxSteps', options.maxSteps ?? 64, 1, 2 ** 30);
    this.#lastReadingMs = this.#clock();
  }

  /** The milliseconds since the previous call, or since the timer was made. Never negative. */
  getPassedTime(): number {
    return --this.#stepsLeft > 0 ? this.#stepMs : this.#readClock();
  }

  /** Makes the next call read the clock and forget the pace so far. Call it after sleeping. */
  windUp(): void {
    this.#balanceMs -= (this.#steps - this.#stepsLeft) * this.#stepMs;
    this.#steps = this.#stepsLeft = 1;
  }

  #readClock(): number {
    const now = this.#clock();
    const passedMs = now - this.#lastReadingMs;
    const owedMs = this.#balanceMs + passedMs - (this.#steps - 1) * this.#stepMs;
    const paceMs = passedMs / this.#steps;
    // One quick call proves little, so the number of steps at most doubles.
    let steps = Math.min(this.#steps * 2, this.#maxSteps);
    if (steps * paceMs > CLOCK_PERIOD_MS) steps = (CLOCK_PERIOD_MS / paceMs) | 0 || 1;
    this.#lastReadingMs = now;
    this.#steps = this.#stepsLeft = steps;
    if (owedMs >= 0) {
      this.#balanceMs = 0;
      this.#stepMs = paceMs;
      return owedMs;
    }
    // The predictions ran ahead, so the next ones make up for it.
    this.#balanceMs = owedMs;
    this.#stepMs = Math.max(paceMs + owedMs / steps, 0);
    return 0;
  }
}
