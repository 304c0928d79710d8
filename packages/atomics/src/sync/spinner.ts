import { performance } from 'node:perf_hooks';

/** About twice the cost of sleeping and being woken, so that a peer that slept can still answer. */
const FULL_SPIN_MS = 0.08;
const LOOKS_PER_CLOCK_READ = 32;
const MAX_SKIPS = 64;

/**
 * Decides whether a wait is worth spinning for, from how recent spins went.
 *
 * A spin fails when the peer is idle, or needs the very core that the spinner is on. Each failure
 * doubles the number of waits that skip spinning, and each success halves it.
 */
export class Spinner {
  private penalty = 0;
  private skips = 0;

  /** Returns whether `condition` came true within a brief spin. */
  spinUntil(condition: () => boolean): boolean {
    if (condition()) return true;
    if (this.skips > 0) {
      this.skips--;
      return false;
    }
    let deadline = 0;
    for (;;) {
      for (let look = 0; look < LOOKS_PER_CLOCK_READ; look++) {
        if (!condition()) continue;
        this.penalty >>= 1;
        return true;
      }
      const now = performance.now();
      if (deadline === 0) deadline = now + FULL_SPIN_MS;
      else if (now > deadline) break;
    }
    this.skips = this.penalty;
    this.penalty = Math.min(this.penalty * 2 + 1, MAX_SKIPS);
    return false;
  }
}
