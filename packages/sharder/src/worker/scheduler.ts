import { isThenable, nextTick, setTimeout } from '@rast/atomics/internal';
import { type Clock, StartFinishTimer } from '@rast/timers';

const MAX_REST_MS = 1000;

/** What the scheduler needs from its worker. */
export interface SchedulerHooks {
  readonly clock: Clock;
  process(shard: number): boolean | PromiseLike<boolean>;
  addBusy(shard: number, ms: number): void;
  reportError(error: unknown, shard: number): void;
  /** Something happened outside the worker's loop, which may be asleep. */
  rouse(isForProtocol: boolean): void;
}

class Slot {
  readonly timer: StartFinishTimer;
  countedMs = 0;
  next: Slot | undefined = undefined;
  isHeld = true;
  isQueued = false;
  isAwaiting = false;
  /** Its turn came round while it was awaiting. */
  wasWoken = false;
  isResting = false;
  isLeaving = false;
  restMs = 0;

  constructor(
    readonly shard: number,
    clock: Clock,
  ) {
    this.timer = new StartFinishTimer({ clock });
  }
}

/** Gives a thread's shards their turns, first come first served, and times them. */
export class Scheduler {
  /** How many shards are in the queue. */
  readyCount: number = 0;
  /** Whether any turn has done work since this was last cleared. */
  didWork: boolean = false;

  private readonly slots: (Slot | undefined)[];
  private readonly awaited = new Set<Promise<void>>();
  private first: Slot | undefined = undefined;
  private last: Slot | undefined = undefined;

  constructor(
    shards: number,
    private readonly hooks: SchedulerHooks,
  ) {
    this.slots = new Array(shards).fill(undefined);
  }

  add(shard: number): void {
    this.slots[shard] = new Slot(shard, this.hooks.clock);
    this.makeReady(shard);
  }

  remove(shard: number): void {
    this.slots[shard]!.isHeld = false;
    this.slots[shard] = undefined;
  }

  /** Returns false if the shard is not on this thread. */
  makeReady(shard: number): boolean {
    const slot = this.slots[shard];
    if (slot === undefined) return false;
    if (slot.isQueued) return true;
    slot.isQueued = true;
    if (this.last === undefined) this.first = slot;
    else this.last.next = slot;
    this.last = slot;
    this.readyCount++;
    return true;
  }

  /** Like `makeReady`, but with no news of work: a shard that is awaiting need not run again. */
  poll(shard: number): void {
    if (!this.slots[shard]!.isAwaiting) this.makeReady(shard);
  }

  /** Gives a shard no new turn. Returns whether it is between turns, and so free to go. */
  holdBack(shard: number): boolean {
    const slot = this.slots[shard]!;
    slot.isLeaving = true;
    return !slot.isAwaiting;
  }

  resume(shard: number): void {
    this.slots[shard]!.isLeaving = false;
    this.makeReady(shard);
  }

  async allSettled(): Promise<void> {
    await Promise.all(this.awaited);
  }

  /** Runs the next turn. If that returns a promise, so does this: await it before going on. */
  runNext(): Promise<void> | undefined {
    const slot = this.dequeue();
    slot.wasWoken = slot.isAwaiting;
    // Each of these states ends by making the shard ready again.
    if (!slot.isHeld || slot.isAwaiting || slot.isResting || slot.isLeaving) return undefined;
    slot.timer.start();
    try {
      const outcome = this.hooks.process(slot.shard);
      if (isThenable(outcome)) return this.await(slot, outcome);
      slot.restMs = 0;
      if (outcome) {
        this.countTurn(slot);
        this.didWork = true;
        this.makeReady(slot.shard);
      }
    } catch (error) {
      this.rest(slot, error);
    }
    return undefined;
  }

  private dequeue(): Slot {
    const slot = this.first!;
    this.first = slot.next;
    if (slot.next === undefined) this.last = undefined;
    slot.next = undefined;
    slot.isQueued = false;
    this.readyCount--;
    return slot;
  }

  private countTurn(slot: Slot): void {
    slot.timer.finish();
    const sumMs = slot.timer.durationSum;
    this.hooks.addBusy(slot.shard, sumMs - slot.countedMs);
    slot.countedMs = sumMs;
  }

  /** Lets pending microtasks run, and counts them as part of the turn that started them. */
  private await(slot: Slot, outcome: PromiseLike<boolean>): Promise<void> {
    let wasIdle = false;
    const finish = (): void => {
      slot.isAwaiting = false;
      this.awaited.delete(settled);
      if (!wasIdle || slot.wasWoken) this.makeReady(slot.shard);
      this.hooks.rouse(slot.isLeaving);
    };
    const settled: Promise<void> = Promise.resolve(outcome).then(
      (didWork) => {
        wasIdle = !didWork;
        this.didWork ||= didWork;
        slot.restMs = 0;
        finish();
      },
      (error) => {
        this.rest(slot, error);
        finish();
      },
    );
    slot.isAwaiting = true;
    this.awaited.add(settled);
    // A tick that is requested in a microtask comes after all the other microtasks.
    return new Promise((resolve) =>
      nextTick(() => {
        if (!wasIdle) this.countTurn(slot);
        resolve();
      }),
    );
  }

  private rest(slot: Slot, error: unknown): void {
    slot.restMs = Math.min(slot.restMs * 2 || 1, MAX_REST_MS);
    slot.isResting = true;
    setTimeout(() => {
      slot.isResting = false;
      this.makeReady(slot.shard);
      this.hooks.rouse(false);
    }, slot.restMs);
    this.hooks.reportError(error, slot.shard);
  }
}
