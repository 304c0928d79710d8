import { performance } from 'node:perf_hooks';

/** The clock of a worker's timers. It keeps their latest reading, for those to whom a new one is too dear. */
export class ThreadClock {
  /** The loop is waiting for work, so callbacks may come at any time after the latest reading. */
  isAsleep: boolean = false;
  /** NaN after a sleep. */
  private latestMs = NaN;

  readonly read = (): number => (this.latestMs = performance.now());

  /** It is from the start of the turn that is under way, or later. */
  readonly recent = (): number =>
    this.isAsleep || Number.isNaN(this.latestMs) ? this.read() : this.latestMs;

  wake(): void {
    this.isAsleep = false;
    this.latestMs = NaN;
  }
}
