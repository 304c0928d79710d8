/**
 * Finds out, by looking from time to time, how long each shard's code has been under way.
 *
 * A thread does not read the clock for each handler. So one that has the thread began no earlier than
 * the latest reading, nor than the last look that did not find it. The later of those is nearly always exact.
 */
import type { Readings, Sighting } from '@rast/mptree/internal';
import type { Running } from './types.js';

/** Code that has had the thread for less than this is of less interest than the shard's oldest wait. */
export const BRIEF_MS = 50;

/** One run of the program's code, from the look that first found it. */
export interface Run extends Sighting {
  readonly address: number;
  readonly isAwaiting: boolean;
  readonly earliestMs: number;
}

export class Lookout {
  /** By address, as of the last look. */
  readonly inTurn: Map<number, Run> = new Map();
  readonly awaited: Map<number, Run> = new Map();
  private readonly readings: Readings;
  private lookedMs = 0;

  constructor(readings: Readings) {
    this.readings = readings;
  }

  look(nowMs: number): void {
    const { readings, inTurn, awaited } = this;
    for (const address of new Set([
      ...readings.candidates(),
      ...inTurn.keys(),
      ...awaited.keys(),
    ])) {
      this.note(inTurn, address, readings.inTurn(address));
      this.note(awaited, address, readings.awaited(address));
    }
    this.lookedMs = nowMs;
  }

  /** The run that says most about a shard. */
  runAt(address: number): Run | undefined {
    const [inTurn, awaited] = [this.inTurn.get(address), this.awaited.get(address)];
    if (inTurn === undefined || awaited === undefined) return inTurn ?? awaited;
    return this.lookedMs - inTurn.earliestMs < BRIEF_MS ? awaited : inTurn;
  }

  describe(run: Run): Running {
    const forMs = Math.max(this.lookedMs - run.earliestMs, 0);
    return { ...this.readings.nameOf(run), isAwaiting: run.isAwaiting, forMs };
  }

  private note(runs: Map<number, Run>, address: number, seen: Sighting | undefined): void {
    if (seen === undefined) return void runs.delete(address);
    const { mark, sinceMs, record } = seen;
    const known = runs.get(address);
    if (known?.mark === mark && known.sinceMs === sinceMs && known.record === record) return;
    const isAwaiting = runs === this.awaited;
    const earliestMs = isAwaiting ? sinceMs : Math.max(sinceMs, this.lookedMs);
    runs.set(address, { mark, sinceMs, record, address, isAwaiting, earliestMs });
  }
}
