/** A runner's clock, which moves only when it is told to, and stops at each timer on the way. */
import { checkDuration } from '@rast/atomics/internal';
import type { Alarms } from '../shard/alarms.js';

export class Clock {
  private time = 0;
  private target = 0;

  readonly now = (): number => this.time;

  /** Lets it go this much further. Returns the time that it will then have. */
  allow(ms: number): number {
    return (this.target += checkDuration(
      'The argument of advance',
      ms,
      0,
      Number.MAX_SAFE_INTEGER,
    ));
  }

  /** Call it when nothing else can run. Moves on to the next timer, and returns whether it has moved. */
  tick(alarms: Alarms): boolean {
    if (this.time === this.target || alarms.firing > 0) return false;
    this.time = Math.min(Math.max(alarms.earliest, this.time), this.target);
    alarms.ring();
    return true;
  }

  /** It goes no further. */
  halt(): void {
    this.target = this.time;
  }

  hasReached(time: number): boolean {
    return this.time >= Math.min(time, this.target);
  }
}
