/** Tells a thread's shards when their next timers are due, with one timer of the event loop for them all. */
import { Schedule } from '@rast/table/internal';
import type { ThreadDriver } from '../../shard/base.js';

/** The event loop's timers do not follow the wall clock, which may be set, and runs on in a suspend. */
const LONGEST_SLEEP_MS = 1000;

export class Alarms {
  /** How many calls of `onTimer` on this thread are being awaited. */
  firing: number = 0;

  /** By address. Most trees have no timers, and never make it. */
  private schedule: Schedule | undefined;
  private ringsAt = Infinity;
  private clearTimer: (() => void) | undefined;

  constructor(
    private readonly driver: ThreadDriver,
    private readonly onDue: (address: number) => void,
  ) {}

  /** Infinity if there is none. */
  get earliest(): number {
    return this.schedule?.earliest ?? Infinity;
  }

  /** Infinity takes the shard's alarm away. */
  set(address: number, time: number): void {
    if (time === Infinity) return void this.schedule?.delete(address);
    (this.schedule ??= new Schedule()).set(address, time);
    if (time < this.ringsAt) this.sleep();
  }

  /** Takes away each alarm that is due, and tells its shard. */
  readonly ring = (): void => {
    for (const now = this.driver.now(); this.earliest <= now;) {
      const address = this.schedule!.earliestKey as number;
      this.schedule!.delete(address);
      this.onDue(address);
    }
    this.sleep();
  };

  private sleep(): void {
    const { driver, earliest } = this;
    this.clearTimer?.();
    this.clearTimer = undefined;
    this.ringsAt = earliest;
    if (earliest === Infinity) return;
    const ms = Math.min(Math.max(Math.ceil(earliest - driver.now()), 0), LONGEST_SLEEP_MS);
    this.clearTimer = driver.after?.(ms, this.ring);
  }
}
