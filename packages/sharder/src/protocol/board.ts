/**
 * Everything that a sharder's threads share. It is valid when all zero.
 *
 *   | shadow counter | orders | owners | configurations 0, 1 | doorbells | threads | shards |
 *
 * shadow counter: a pair of (generation, no-update promises).
 * orders:         the generation in which promises are due, whether to stop, and whether the leader
 *                 is dozing. By worker 0.
 * owners:         for each shard, one more than the thread that last locked it.
 * configuration:  for each shard, one more than its thread. The generation's low bit says which of
 *                 the two is in force; worker 0 writes the next plan in the other.
 * doorbells:      see doorbell.ts.
 * threads, shards: a cache line each, for the metrics of measurements.ts. A shard's line starts with
 *
 *   0      8      12
 *   | lock | move | ...
 *
 * move: KEPT if the shard's thread refused to release it, or REQUESTED while worker 0 serves a request to move it.
 */
import { Mutex, type SharedMemory } from '@rast/atomics';
import { LINE_BYTES, wholeLines } from '@rast/atomics/internal';
import { Doorbell } from './doorbell.js';
import type { Placement } from '../api/plan.js';

const DUE_OFFSET = LINE_BYTES;
const STOPPING_OFFSET = LINE_BYTES + 4;
const MOVES_OFFSET = LINE_BYTES + 8;
const DOZING_OFFSET = LINE_BYTES + 12;
const OWNERS_OFFSET = 2 * LINE_BYTES;
const MOVE_STATE_OFFSET = 8;
const KEPT = 1;
const REQUESTED = 2;

export const NO_THREAD = -1;

export interface BoardSize {
  readonly threads: number;
  readonly shards: number;
}

function offsetsOf({ threads, shards }: BoardSize) {
  const tableBytes = wholeLines(shards * 4);
  const bellBytes = wholeLines(Doorbell.bytesFor(shards));
  const bells = OWNERS_OFFSET + 3 * tableBytes;
  const threadLines = bells + threads * bellBytes;
  const shardLines = threadLines + threads * LINE_BYTES;
  return {
    tableBytes,
    bellBytes,
    bells,
    threadLines,
    shardLines,
    end: shardLines + shards * LINE_BYTES,
  };
}

export class Board {
  readonly threads: number;
  readonly shards: number;
  readonly doorbells: readonly Doorbell[];
  /** Where the board starts, which is also where the shadow counter is. */
  readonly shadow: number;
  private readonly tableBytes: number;
  private readonly threadLines: number;
  private readonly shardLines: number;
  private readonly marked: Doorbell[] = [];
  private isGathering = false;

  /** Includes room to start on a cache line. */
  static bytesFor(size: BoardSize): number {
    return offsetsOf(size).end + LINE_BYTES;
  }

  constructor(
    readonly memory: SharedMemory,
    pointer: number,
    size: BoardSize,
  ) {
    const { tableBytes, bellBytes, bells, threadLines, shardLines } = offsetsOf(size);
    const start = wholeLines(pointer);
    this.threads = size.threads;
    this.shards = size.shards;
    this.shadow = start;
    this.tableBytes = tableBytes;
    this.threadLines = start + threadLines;
    this.shardLines = start + shardLines;
    this.doorbells = Array.from(
      { length: size.threads },
      (_, thread) => new Doorbell(memory, start + bells + thread * bellBytes, size.shards),
    );
  }

  threadLine(thread: number): number {
    return this.threadLines + thread * LINE_BYTES;
  }

  shardLine(shard: number): number {
    return this.shardLines + shard * LINE_BYTES;
  }

  lockOf(shard: number): Mutex {
    return Mutex.at(this.memory, this.shardLine(shard));
  }

  ownerOf(shard: number): number {
    return this.memory.load(this.shadow + OWNERS_OFFSET + shard * 4) - 1;
  }

  /** Call it with the shard's lock held. */
  becomeOwner(shard: number, thread: number): void {
    const wasOwned = this.memory.exchange(this.shadow + OWNERS_OFFSET + shard * 4, thread + 1) > 0;
    if (wasOwned) this.memory.add(this.shadow + MOVES_OFFSET, 1);
  }

  get moves(): number {
    return this.memory.load(this.shadow + MOVES_OFFSET) >>> 0;
  }

  /**
   * Call it after giving the shard work. If the shard is moving, the bell may ring at its old
   * thread; but then the new thread is not yet the owner, and looks for work once it is.
   */
  wake(shard: number): void {
    const owner = this.ownerOf(shard);
    if (owner === NO_THREAD) return;
    const doorbell = this.doorbells[owner]!;
    doorbell.mark(shard);
    if (!this.isGathering) doorbell.signal.notify();
    else if (!this.marked.includes(doorbell)) this.marked.push(doorbell);
  }

  /**
   * Runs `giveWork`, which must not wait, and wakes each sleeping worker once, at the end. If it were woken
   * for each shard, a worker on the caller's core would preempt the caller and go back to sleep each time.
   */
  wakeTogether(giveWork: () => void): void {
    this.isGathering = true;
    try {
      giveWork();
    } finally {
      this.isGathering = false;
      for (let doorbell; (doorbell = this.marked.pop());) doorbell.signal.notify();
    }
  }

  nudgeAll(): void {
    for (const doorbell of this.doorbells) doorbell.nudge();
  }

  threadIn(generation: number, shard: number): number {
    return this.memory.load(this.entry(generation, shard)) - 1;
  }

  assign(generation: number, shard: number, thread: number): void {
    this.memory.store(this.entry(generation, shard), thread + 1);
  }

  placementIn(generation: number): Placement {
    return Array.from({ length: this.shards }, (_, shard) => this.threadIn(generation, shard));
  }

  isKept(shard: number): boolean {
    return this.memory.load(this.shardLine(shard) + MOVE_STATE_OFFSET) === KEPT;
  }

  setKept(shard: number, isKept: boolean): void {
    this.memory.store(this.shardLine(shard) + MOVE_STATE_OFFSET, isKept ? KEPT : 0);
  }

  isRequested(shard: number): boolean {
    return this.memory.load(this.shardLine(shard) + MOVE_STATE_OFFSET) === REQUESTED;
  }

  /** This also clears KEPT. */
  beginRequest(shard: number): void {
    this.memory.store(this.shardLine(shard) + MOVE_STATE_OFFSET, REQUESTED);
  }

  endRequest(shard: number): void {
    this.memory.compareExchange(this.shardLine(shard) + MOVE_STATE_OFFSET, REQUESTED, 0);
  }

  arePromisesDue(generation: number): boolean {
    return this.memory.load(this.shadow + DUE_OFFSET) === generation;
  }

  askForPromises(generation: number): void {
    this.memory.store(this.shadow + DUE_OFFSET, generation);
    this.nudgeAll();
  }

  setLeaderDozing(isDozing: boolean): void {
    this.memory.store(this.shadow + DOZING_OFFSET, Number(isDozing));
  }

  /** A working thread calls it after every slice, so a call that just misses the doze does no harm. */
  rouseLeader(): void {
    if (this.memory.load(this.shadow + DOZING_OFFSET) === 1) this.doorbells[0]!.nudge();
  }

  get isStopping(): boolean {
    return this.memory.load(this.shadow + STOPPING_OFFSET) === 1;
  }

  orderStop(): void {
    this.memory.store(this.shadow + STOPPING_OFFSET, 1);
    this.nudgeAll();
  }

  private entry(generation: number, shard: number): number {
    return this.shadow + OWNERS_OFFSET + (1 + (generation & 1)) * this.tableBytes + shard * 4;
  }
}
