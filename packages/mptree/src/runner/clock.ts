/** A runner's clock, which moves only when it is told to, and stops at each timer on the way. */
import { InvalidStateError } from '@rast/atomics';
import { checkDuration, show } from '@rast/atomics/internal';
import type { Alarms } from '../features/timers/alarms.js';
import type { KeyId } from '../plan/keys.js';
import type { ShardBase } from '../shard/base.js';

/** How often one timer may set itself again while the clock stands still. */
const MAX_REPEATS = 10_000;

export class Clock {
  /** The time that it has been told to reach. */
  target: number = 0;
  /** A handler has begun on the way, and may finish if the event loop gets a turn. */
  needsTurn: boolean = false;

  private time = 0;
  private readonly repeats = new Map<ShardBase, Map<KeyId, number>>();

  readonly now = (): number => this.time;

  get isUnderWay(): boolean {
    return this.time < this.target;
  }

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
    if (!this.isUnderWay || this.isHeldBy(alarms)) return false;
    this.time = Math.min(Math.max(alarms.earliest, this.time), this.target);
    this.repeats.clear();
    alarms.ring();
    return true;
  }

  /** It goes no further. */
  halt(): void {
    this.target = this.time;
  }

  hasReached(time: number, alarms: Alarms): boolean {
    return this.time >= Math.min(time, this.target) && !this.isHeldBy(alarms);
  }

  /** Ends a loop in which the clock could never move, and no test's timeout could fire. */
  noteRepeat(shard: ShardBase, key: KeyId): void {
    const counts = this.repeats.get(shard) ?? new Map<KeyId, number>();
    const count = (counts.get(key) ?? 0) + 1;
    this.repeats.set(shard, counts.set(key, count));
    if (count <= MAX_REPEATS) return;
    throw new InvalidStateError(
      `The timer ${show(key)} of ${show(shard.stage.name)} has set itself again ${MAX_REPEATS} times ` +
        'for a time that has come. The time is absolute, as in now() + 1000',
    );
  }

  private isHeldBy(alarms: Alarms): boolean {
    return this.needsTurn || alarms.firing > 0;
  }
}
