/** Turns totals of time into shares of the last second or so, by keeping what they were a while ago. */

export const SAMPLE_MS = 1000;

interface Sample {
  readonly atMs: number;
  readonly totals: Float64Array;
}

export class RecentLoad {
  private older: Sample;
  private newer: Sample;

  constructor(atMs: number, totals: Float64Array) {
    this.older = this.newer = { atMs, totals };
  }

  isDue(nowMs: number): boolean {
    // A timer may ring a little early.
    return nowMs - this.newer.atMs >= 0.9 * SAMPLE_MS;
  }

  add(atMs: number, totals: Float64Array): void {
    this.older = this.newer;
    this.newer = { atMs, totals };
  }

  sharesOf(nowMs: number, totals: Float64Array): Float64Array {
    const from = nowMs - this.newer.atMs < SAMPLE_MS / 2 ? this.older : this.newer;
    const spanMs = Math.max(nowMs - from.atMs, SAMPLE_MS / 2);
    return totals.map((ms, index) => Math.min(Math.max((ms - from.totals[index]!) / spanMs, 0), 1));
  }
}
