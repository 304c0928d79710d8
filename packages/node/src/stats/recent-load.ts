/** Gives the share of the last second or so that each shard and thread has used, by keeping their totals of a while ago. */
import { performance } from 'node:perf_hooks';
import type { Supervisor } from '@rast/sharder/internal';
import type { Sampler } from './sampler.js';

export const SAMPLE_MS = 1000;

/** Each is from 0 to 1. */
export interface Loads {
  ofShard(address: number): number;
  ofThread(thread: number): number;
  readonly ofHost: number;
}

interface Totals {
  readonly atMs: number;
  /** Each shard's time in turns. Then for each thread its time in turns, and its time awake. Last the host's time awake. */
  readonly totals: Float64Array;
}

/** Each method takes the time of the sampler's latest sample. */
export class RecentLoad {
  /** The finished turns of each shard, as of when those of all the threads were `finishedMs`. */
  private readonly shardsMs: Float64Array;
  private finishedMs = 0;
  private older: Totals;
  private newer: Totals;

  constructor(
    private readonly supervisor: Supervisor,
    private readonly sampler: Sampler,
    nowMs: number,
  ) {
    this.shardsMs = new Float64Array(supervisor.board.shards);
    this.older = this.newer = this.sampleAt(nowMs);
  }

  sampleIfDue(nowMs: number): void {
    // A timer may ring a little early.
    if (nowMs - this.newer.atMs < 0.9 * SAMPLE_MS) return;
    this.older = this.newer;
    this.newer = this.sampleAt(nowMs);
  }

  loadsAt(nowMs: number): Loads {
    const { shards } = this.supervisor.board;
    const from = nowMs - this.newer.atMs < SAMPLE_MS / 2 ? this.older : this.newer;
    const spanMs = Math.max(nowMs - from.atMs, SAMPLE_MS / 2);
    const { totals } = this.sampleAt(nowMs);
    const shareAt = (at: number): number =>
      Math.min(Math.max((totals[at]! - from.totals[at]!) / spanMs, 0), 1);
    return {
      ofShard: shareAt,
      ofThread: (thread) =>
        Math.max(shareAt(shards + 2 * thread), shareAt(shards + 2 * thread + 1)),
      ofHost: shareAt(totals.length - 1),
    };
  }

  private sampleAt(atMs: number): Totals {
    const { supervisor } = this;
    const { board, measurements } = supervisor;
    const { shards, threads } = board;
    const totals = new Float64Array(shards + 2 * threads + 1);
    let finishedMs = 0;
    for (let thread = 0; thread < threads; thread++) {
      finishedMs += totals[shards + 2 * thread] = measurements.threadBusyMs(thread);
      totals[shards + 2 * thread + 1] = supervisor.awakeMs(thread);
    }
    totals[shards + 2 * threads] = performance.eventLoopUtilization().active;
    // So an idle node does not read a cache line for each shard.
    if (finishedMs !== this.finishedMs) measurements.copyShardsBusyMs(this.shardsMs);
    this.finishedMs = finishedMs;
    totals.set(this.shardsMs);
    for (const { address, earliestMs } of this.sampler.inTurn.values()) {
      const turnMs = Math.max(atMs - earliestMs, 0);
      totals[address]! += turnMs;
      totals[shards + 2 * board.ownerOf(address)]! += turnMs;
    }
    return { atMs, totals };
  }
}
