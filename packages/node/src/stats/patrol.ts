/**
 * Decides which runs are stalls, from looks at regular times.
 *
 * A run is charged only for time in which it can be seen to be at fault: between two looks that both found it.
 * So a turn of many slow handlers is not taken for one. A look that comes late charges no more than one that
 * is punctual, since the whole process may have been paused. A promise is not charged while one handler
 * blocks its thread, where it cannot settle.
 */
import type { Lookout, Run } from './lookout.js';

const REPORTED = -Infinity;

export interface PatrolParts {
  readonly lookout: Lookout;
  readonly stallMs: number;
  readonly periodMs: number;
  /** Undefined for the host. */
  threadOf(address: number): number | undefined;
  /** Whether the run holds nothing up, however long it is. */
  isHarmless(run: Run): boolean;
}

export class Patrol {
  private readonly parts: PatrolParts;
  private readonly chargedMs = new WeakMap<Run, number>();
  /** By thread, when it was last found blocked. */
  private readonly blockedMs = new Map<number | undefined, number>();
  private lateMs = 0;
  private lookedMs = 0;

  constructor(parts: PatrolParts) {
    this.parts = parts;
  }

  /** Call it after a look. It gives each stall once. */
  findStalls(nowMs: number): Run[] {
    const { lookout, periodMs, threadOf, isHarmless } = this.parts;
    const isLate = nowMs - this.lookedMs > 2 * periodMs;
    const stepMs = isLate ? periodMs : nowMs - this.lookedMs;
    const stalls: Run[] = [];
    this.lookedMs = nowMs;
    if (isLate) this.lateMs = nowMs;
    for (const run of lookout.inTurn.values()) {
      const before = this.chargedMs.get(run);
      if (before !== undefined) this.blockedMs.set(threadOf(run.address), nowMs);
      this.charge(run, before === undefined ? 0 : before + stepMs, stalls);
    }
    for (const run of lookout.awaited.values()) {
      const before = this.chargedMs.get(run);
      const blockedMs = this.blockedMs.get(threadOf(run.address)) ?? 0;
      if (blockedMs === nowMs || isHarmless(run)) this.charge(run, before ?? 0, stalls);
      else if (before !== undefined) this.charge(run, before + stepMs, stalls);
      // It may have been waiting for long, behind an older one.
      else this.charge(run, nowMs - Math.max(run.earliestMs, blockedMs, this.lateMs), stalls);
    }
    return stalls;
  }

  private charge(run: Run, ms: number, stalls: Run[]): void {
    const isStall = ms >= this.parts.stallMs;
    this.chargedMs.set(run, isStall ? REPORTED : ms);
    if (isStall) stalls.push(run);
  }
}
