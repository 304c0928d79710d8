/**
 * Decides which runs are stalls, from looks at regular times.
 *
 * A run is charged only for time in which it can be seen to be at fault: between two looks that both found it.
 * So a turn of many slow handlers is not taken for one. A look that comes late charges no more than one that
 * is punctual, since the whole process may have been paused. A promise is not charged while one handler
 * blocks its thread, where it cannot settle.
 */
import type { Sampler, Execution } from './sampler.js';

const REPORTED = -Infinity;

export interface StallDetectorParts {
  readonly sampler: Sampler;
  readonly stallMs: number;
  readonly periodMs: number;
  /** Undefined for the host. */
  threadOf(address: number): number | undefined;
  /** Whether the run holds nothing up, however long it is. */
  isHarmless(execution: Execution): boolean;
}

export class StallDetector {
  private readonly parts: StallDetectorParts;
  private readonly chargedMs = new WeakMap<Execution, number>();
  /** By thread, when it was last found blocked. */
  private readonly blockedMs = new Map<number | undefined, number>();
  private lateMs = 0;
  private lookedMs = 0;

  constructor(parts: StallDetectorParts) {
    this.parts = parts;
  }

  /** Call it after a look. It gives each stall once. */
  findStalls(nowMs: number): Execution[] {
    const { sampler, periodMs, threadOf, isHarmless } = this.parts;
    const isLate = nowMs - this.lookedMs > 2 * periodMs;
    const stepMs = isLate ? periodMs : nowMs - this.lookedMs;
    const stalls: Execution[] = [];
    this.lookedMs = nowMs;
    if (isLate) this.lateMs = nowMs;
    for (const execution of sampler.inTurn.values()) {
      const before = this.chargedMs.get(execution);
      if (before !== undefined) this.blockedMs.set(threadOf(execution.address), nowMs);
      this.charge(execution, before === undefined ? 0 : before + stepMs, stalls);
    }
    for (const execution of sampler.awaited.values()) {
      const before = this.chargedMs.get(execution);
      const blockedMs = this.blockedMs.get(threadOf(execution.address)) ?? 0;
      if (blockedMs === nowMs || isHarmless(execution)) this.charge(execution, before ?? 0, stalls);
      else if (before !== undefined) this.charge(execution, before + stepMs, stalls);
      // It may have been waiting for long, behind an older one.
      else
        this.charge(
          execution,
          nowMs - Math.max(execution.earliestMs, blockedMs, this.lateMs),
          stalls,
        );
    }
    return stalls;
  }

  private charge(execution: Execution, ms: number, stalls: Execution[]): void {
    const isStall = ms >= this.parts.stallMs;
    this.chargedMs.set(execution, isStall ? REPORTED : ms);
    if (isStall) stalls.push(execution);
  }
}
