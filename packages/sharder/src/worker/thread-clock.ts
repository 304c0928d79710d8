import { performance } from 'node:perf_hooks';

/**
 * The clock of a worker's timers, which keeps its latest reading where the host can see it. The timers read
 * the clock before a turn and about every millisecond during one, so that reading tells the host when the
 * running code began.
 */
export class ThreadClock {
  /** The loop is waiting for work, so callbacks may come at any time after the latest reading. */
  isAsleep: boolean = false;
  /** The last reading from before the loop woke. */
  private staleMs = NaN;

  constructor(private readonly latest: Float64Array) {}

  readonly read = (): number => (this.latest[0] = performance.now());

  /** The latest reading, if it is still recent, for callers that cannot afford a new one. */
  readonly recent = (): number => {
    const ms = this.latest[0]!;
    return this.isAsleep || ms === this.staleMs ? this.read() : ms;
  };

  wake(): void {
    this.isAsleep = false;
    this.staleMs = this.latest[0]!;
  }
}
