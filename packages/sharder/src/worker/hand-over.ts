import { performance } from 'node:perf_hooks';
import { InvalidStateError } from '@rast/atomics';
import { clearTimeout, setTimeout, show } from '@rast/atomics/internal';
import type { Board } from '../protocol/board.js';
import type { Measurements } from '../protocol/measurements.js';
import { Pauses } from './pauses.js';
import type { Scheduler } from './scheduler.js';

/** How long a shard's pending promise may hold up a round before the shard sits that round out. */
const STANDSTILL_TIMEOUT_MS = 100;

/** Symbols, so that no method of a user's controller is taken for them. */
export const PREPARE_TO_LEAVE: unique symbol = Symbol('prepareToLeave');
export const RESUME: unique symbol = Symbol('resume');

export interface LeavingHooks {
  /**
   * False gives the shard more turns first, and the controller nudges the thread when the shard is ready.
   * With `mayPause`, the shard starts no new work until it has left or RESUME is called.
   */
  [PREPARE_TO_LEAVE]?(shard: number, mayPause: boolean): boolean;
  [RESUME]?(shard: number): void;
  onRelease?(shards: number[]): void;
}

/** Gets one thread's leaving shards to a standstill, and has the controller pack them. */
export class HandOver {
  private readonly pauses: Pauses;
  /** The shards inside `onRelease` that have not been kept. */
  private going = new Set<number>();
  private timer: NodeJS.Timeout | undefined;
  private hasTimedOut = false;

  constructor(
    private readonly board: Board,
    private readonly thread: number,
    private readonly scheduler: Scheduler,
    private readonly measurements: Measurements,
  ) {
    this.pauses = new Pauses(board);
  }

  release(leaving: number[], controller: LeavingHooks): { gone: number[]; staying: number[] } {
    const isStill = (shard: number): boolean =>
      controller[PREPARE_TO_LEAVE]?.(shard, this.pauses.allows(shard)) !== false &&
      this.scheduler.holdBack(shard);
    const still = new Set(leaving.filter(isStill));
    const awaiting = leaving.filter((shard) => !still.has(shard));
    const gone = this.pack([...still], (shards) => controller.onRelease?.(shards));
    for (const shard of still) this.pauses.forget(shard);
    for (const shard of gone) still.delete(shard);
    const late = this.giveUpOn(awaiting);
    const staying = [...still, ...late];
    for (const shard of still) controller[RESUME]?.(shard);
    for (const shard of late) if (!this.pauses.goesOn(shard)) controller[RESUME]?.(shard);
    for (const shard of gone) this.scheduler.remove(shard);
    for (const shard of staying) this.scheduler.resume(shard);
    return { gone, staying };
  }

  keep(shard: number): void {
    this.checkGoing('keep', shard);
    this.going.delete(shard);
    this.board.setKept(shard, true);
  }

  checkGoing(call: string, shard: number): void {
    if (this.going.has(shard)) return;
    throw new InvalidStateError(`${call} is for a shard inside onRelease, got ${show(shard)}`);
  }

  private pack(shards: number[], onRelease: (shards: number[]) => void): number[] {
    if (shards.length === 0) return [];
    this.going = new Set(shards);
    const startedMs = performance.now();
    onRelease([...shards]);
    // Unpacking takes about as long again.
    const eachMs = (2 * (performance.now() - startedMs)) / shards.length;
    for (const shard of shards) this.measurements.setMoveMs(shard, eachMs);
    const gone = [...this.going];
    this.going.clear();
    return gone;
  }

  private giveUpOn(awaiting: number[]): number[] {
    if (awaiting.length > 0 && !this.hasTimedOut) {
      this.timer ??= setTimeout(() => {
        this.hasTimedOut = true;
        this.board.doorbells[this.thread]!.nudge();
      }, STANDSTILL_TIMEOUT_MS);
      return [];
    }
    clearTimeout(this.timer);
    this.timer = undefined;
    this.hasTimedOut = false;
    return awaiting;
  }
}
