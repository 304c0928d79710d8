/**
 * A shard's timers: keeps them, and gives those that are due to `onTimer`.
 *
 * A timer is taken out in the turn that fires it, and the rest move with the shard, so each fires once.
 * They count as work in the ledger while one is due, and from a change outside a turn until the next
 * turn. A timer that has come due unnoticed is known to the host by the time on the shard's gauge.
 *
 * Once the node is stopping, their clock stands still, or a timer that sets itself again would keep it
 * running. Only setting another timer for a time that has passed moves it on.
 */
import { InvalidStateError } from '@rast/atomics';
import { isThenable, refuse } from '@rast/atomics/internal';
import { isKey, refuseKey, Schedule, type ScheduleImage } from '@rast/table/internal';
import { idOfKey, type KeyId } from '../transport/keys.js';
import type { SharedTime } from '../transport/shared-time.js';
import type { Key } from '../tree/edge.js';
import type { Timers } from '../tree/service-types.js';
import type { Concurrency } from './concurrency.js';
import { Job } from './job.js';
import type { ShardParts } from './shard.js';
import type { Pending } from './thread.js';

/** A shard's timers between threads. */
export interface TimersImage {
  readonly schedule: ScheduleImage;
  readonly isCounted: boolean;
  readonly isOver: boolean;
  readonly pastStopMs: number;
}

/** What `context.timers` is for a processor with no `onTimer`. */
export const NO_TIMERS: Timers = Object.freeze({
  size: 0,
  set() {
    throw new InvalidStateError('A processor needs the option onTimer to set timers');
  },
  get: () => undefined,
  delete: () => false,
});

const checkKey = (key: unknown): Key => (isKey(key) ? key : refuseKey("A timer's key", key));

export class ShardTimers {
  readonly facade: Timers;

  private readonly parts: ShardParts;
  private readonly nextTimer: SharedTime;
  private schedule: Schedule | undefined = new Schedule();
  /** Timers that are due, and wait for a concurrent handler of the same key. */
  private readonly parked = new Map<KeyId, { key: Key; time: number }>();
  /** The keys whose `onTimer` has not finished. */
  private readonly firing = new Set<KeyId>();
  /** The earliest is another, or their alarm has rung, since the last `settle`. */
  private hasChanged = false;
  private isCounted = false;
  /** The `stop` hook has begun. */
  private isOver = false;
  /** The latest time that was set, while stopping, after it had passed. */
  private pastStopMs = -Infinity;
  private published = Infinity;

  constructor(parts: ShardParts, image: TimersImage | undefined, buffers: readonly ArrayBuffer[]) {
    this.parts = parts;
    this.nextTimer = parts.thread.exchange.inboxes.gaugeOf(parts.address).nextTimer;
    const sizeOf = (): number => this.open().size + this.parked.size;
    this.facade = Object.freeze({
      get size() {
        return sizeOf();
      },
      set: (key: unknown, atMs: unknown) => this.set(checkKey(key), atMs),
      get: (key: unknown) => this.get(checkKey(key)),
      delete: (key: unknown) => this.delete(checkKey(key)),
    });
    if (image === undefined) return;
    this.schedule!.load(image.schedule, buffers);
    ({ isCounted: this.isCounted, isOver: this.isOver, pastStopMs: this.pastStopMs } = image);
    this.published = this.nextTimer.load();
    this.touch();
  }

  get isWanted(): boolean {
    return this.isCounted && this.isDue;
  }

  /** A timer that was due may cease to be, if the clock is set back or the node begins to stop. */
  get isUnsettled(): boolean {
    return this.hasChanged || (this.isCounted && !this.isDue);
  }

  /** Counts them as work, and asks for a turn that will settle them. */
  touch(): void {
    this.hasChanged = true;
    this.count(true);
    this.parts.thread.exchange.runtime.wake(this.parts.address);
  }

  /** Fires timers that are due, until told to yield. */
  run(concurrency: Concurrency | undefined): Pending {
    const { pressure, thread } = this.parts;
    const schedule = this.open();
    const { clock } = this;
    while (schedule.earliest <= clock) {
      const { earliest: time, earliestKey: key } = schedule;
      const id = idOfKey(key);
      schedule.delete(key);
      this.hasChanged = true;
      if (concurrency?.isBusyWith(id)) {
        this.parked.set(id, { key, time });
      } else {
        const pending = this.fire(id, key);
        if (pending !== undefined && concurrency === undefined) return pending;
        if (pending !== undefined) concurrency!.adoptTimer(id, pending);
      }
      if (
        pressure.holdsSources ||
        concurrency?.mayStartOwn === false ||
        thread.driver.shouldYield()
      )
        break;
    }
    return undefined;
  }

  isParked(id: KeyId): boolean {
    return this.parked.has(id);
  }

  fireParked(id: KeyId): Pending {
    const { key } = this.parked.get(id)!;
    this.parked.delete(id);
    return this.fire(id, key);
  }

  /** Call it after flushing what the handlers sent, and before their work ends in the ledger. */
  settle(isAwaited: boolean): void {
    // A turn that is awaited is settled again at its end.
    if (isAwaited) return;
    const { thread, address } = this.parts;
    const { earliest, published, hasChanged } = this;
    if (earliest !== published) this.nextTimer.store((this.published = earliest));
    this.hasChanged = false;
    const { isDue } = this;
    if (hasChanged || (this.isCounted && !isDue)) {
      const needsAlarm = !isDue && !thread.exchange.notices.havePingsEnded;
      thread.alarms.set(address, needsAlarm ? earliest : Infinity);
    }
    this.count(isDue);
  }

  /** None fires from now on. */
  end(): void {
    this.isOver = this.hasChanged = true;
  }

  /** Adds its buffers to the list. It can go on if the shard stays. */
  toImage(buffers: ArrayBuffer[]): TimersImage {
    const schedule = this.open();
    for (const [id, { key, time }] of this.parked) {
      schedule.set(key, time);
      this.parked.delete(id);
      this.touch();
    }
    const { isCounted, isOver, pastStopMs } = this;
    return { schedule: schedule.toImage(buffers), isCounted, isOver, pastStopMs };
  }

  leave(): void {
    this.schedule = undefined;
    this.parts.thread.alarms.set(this.parts.address, Infinity);
  }

  private get earliest(): number {
    return this.isOver ? Infinity : this.open().earliest;
  }

  private get isDue(): boolean {
    return this.earliest !== Infinity && this.earliest <= this.clock;
  }

  private get clock(): number {
    const { exchange, driver } = this.parts.thread;
    const { notices } = exchange;
    return notices.havePingsEnded
      ? Math.max(notices.stopTime.load(), this.pastStopMs)
      : driver.now();
  }

  private set(key: Key, atMs: unknown): void {
    if (!Number.isFinite(atMs))
      refuse("A timer's time", 'a finite number, as in now() + 1000', atMs);
    const time = atMs as number;
    const { driver } = this.parts.thread;
    this.open().set(key, time);
    if (this.parked.size > 0) this.parked.delete(idOfKey(key));
    // A stop may begin at any moment, so this does not wait for one.
    if (time > this.pastStopMs && time <= driver.now() && !this.firing.has(idOfKey(key)))
      this.pastStopMs = time;
    this.noteChange();
  }

  private get(key: Key): number | undefined {
    const time = this.open().get(key);
    return this.parked.size > 0 ? (time ?? this.parked.get(idOfKey(key))?.time) : time;
  }

  private delete(key: Key): boolean {
    if (!this.open().delete(key)) return this.parked.size > 0 && this.parked.delete(idOfKey(key));
    this.noteChange();
    return true;
  }

  private noteChange(): void {
    if (this.open().earliest === this.published) return;
    if (this.parts.isInTurn) this.hasChanged = true;
    else this.touch();
  }

  private fire(id: KeyId, key: Key): Pending {
    const { responder, context, stage, thread } = this.parts;
    const { onTimer } = stage.definition;
    const finish = (): void => {
      this.firing.delete(id);
      thread.alarms.firing--;
    };
    this.firing.add(id);
    thread.alarms.firing++;
    try {
      const result = onTimer!(key, context);
      if (isThenable(result)) return responder.follow(result, Job.forValue(key)).then(finish);
    } catch (error) {
      responder.report(error, Job.forValue(key));
    }
    return void finish();
  }

  private count(isWork: boolean): void {
    if (isWork === this.isCounted) return;
    const { exchange } = this.parts.thread;
    this.isCounted = isWork;
    if (isWork) exchange.ledger.begin(1);
    else exchange.endWork(1);
  }

  private open(): Schedule {
    if (this.schedule !== undefined) return this.schedule;
    throw new InvalidStateError(this.parts.whyGone('timers'));
  }
}
