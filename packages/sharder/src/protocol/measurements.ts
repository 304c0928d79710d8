/**
 * The metrics in each shard's and each thread's cache line of the board.
 *
 *   shard:   16       24       32
 *            | busyMs | moveMs | 6 × (peer + 1, costMs) |
 *   thread:  0        8
 *            | busyMs | latest reading of its clock |
 *
 * All are doubles, written without atomics by the thread or the shard's owner. The totals may be
 * read at any time, as statistics. The traffic table is written only before the owner's no-update
 * promise, and read and cleared only after everyone's.
 */
import type { Board } from './board.js';
import type { Traffic } from '../api/plan.js';

const CLOCK_OFFSET = 8;
const BUSY_INDEX = 2;
const MOVE_INDEX = 3;
const TRAFFIC_INDEX = 4;
const TRAFFIC_END = 16;

export class Measurements {
  private readonly doubles: Float64Array;

  constructor(private readonly board: Board) {
    this.doubles = new Float64Array(board.memory.buffer);
  }

  addBusy(thread: number, shard: number, ms: number): void {
    this.doubles[this.lineOf(shard) + BUSY_INDEX]! += ms;
    // Readers look at the shards when they see the thread's total change, so that total is written last.
    this.doubles[this.board.threadLine(thread) >> 3]! += ms;
  }

  threadBusyMs(thread: number): number {
    return this.doubles[this.board.threadLine(thread) >> 3]!;
  }

  clockMs(thread: number): number {
    return this.doubles[(this.board.threadLine(thread) + CLOCK_OFFSET) >> 3]!;
  }

  /** A view of the thread's latest clock reading, for the thread that writes it. */
  clockOf(thread: number): Float64Array {
    return new Float64Array(this.doubles.buffer, this.board.threadLine(thread) + CLOCK_OFFSET, 1);
  }

  shardBusyMs(shard: number): number {
    return this.doubles[this.lineOf(shard) + BUSY_INDEX]!;
  }

  /** `shardBusyMs` of every shard, in a loop that is quick before it is optimised. */
  copyShardsBusyMs(target: Float64Array): void {
    const { doubles } = this;
    const { shards } = this.board;
    const step = this.lineOf(1) - this.lineOf(0);
    for (let shard = 0, at = this.lineOf(0) + BUSY_INDEX; shard < shards; shard++, at += step)
      target[shard] = doubles[at]!;
  }

  moveMs(shard: number): number {
    return this.doubles[this.lineOf(shard) + MOVE_INDEX]!;
  }

  setMoveMs(shard: number, ms: number): void {
    this.doubles[this.lineOf(shard) + MOVE_INDEX] = ms;
  }

  /** Keeps the heaviest peers: a newcomer wears down the lightest entry until it can replace it. */
  addTraffic(shard: number, peer: number, costMs: number): void {
    const doubles = this.doubles;
    const line = this.lineOf(shard);
    let lightest = line + TRAFFIC_INDEX;
    for (let entry = lightest; entry < line + TRAFFIC_END; entry += 2) {
      if (doubles[entry] === peer + 1) {
        doubles[entry + 1]! += costMs;
        return;
      }
      if (doubles[entry + 1]! < doubles[lightest + 1]!) lightest = entry;
    }
    const surplus = costMs - doubles[lightest + 1]!;
    if (surplus > 0) doubles[lightest] = peer + 1;
    doubles[lightest + 1] = Math.abs(surplus);
  }

  takeTraffic(windowMs: number): Traffic[] {
    const doubles = this.doubles;
    const traffic = [];
    for (let from = 0; from < this.board.shards; from++) {
      const line = this.lineOf(from);
      for (let entry = line + TRAFFIC_INDEX; entry < line + TRAFFIC_END; entry += 2) {
        if (doubles[entry + 1] === 0) continue;
        traffic.push({ from, to: doubles[entry]! - 1, load: doubles[entry + 1]! / windowMs });
        doubles[entry] = doubles[entry + 1] = 0;
      }
    }
    return traffic;
  }

  private lineOf(shard: number): number {
    return this.board.shardLine(shard) >> 3;
  }
}
