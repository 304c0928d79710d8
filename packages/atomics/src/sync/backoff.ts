const MAX_STEP = 7;
const UNIT_SPINS = 16;

/** Where spinning leaves its result, so that the compiler cannot drop the loop. */
const sink = new Int32Array(1);

/**
 * Exponential back-off for a retry loop. It keeps a thread that lost a race off the contended
 * cache line, so that the winner can do several operations in a row.
 *
 * @example
 * ```ts
 * const backoff = new Backoff();
 * while (!mutex.tryLock() && !backoff.isCompleted) backoff.spin();
 * ```
 */
export class Backoff {
  #step = 0;

  /** True once the pauses have reached their longest, a microsecond or two: sleep if you can. */
  get isCompleted(): boolean {
    return this.#step > MAX_STEP;
  }

  /** Pauses without touching shared memory, twice as long as last time. */
  spin(): void {
    let noise = sink[0]!;
    for (let left = UNIT_SPINS << Math.min(this.#step, MAX_STEP); left > 0; left--) {
      noise = Math.imul(noise, 31) ^ left;
    }
    sink[0] = noise;
    if (this.#step <= MAX_STEP) this.#step++;
  }

  /** Starts again from the shortest pause. */
  reset(): void {
    this.#step = 0;
  }
}
