/**
 * Tells when a whole node has nothing left to do.
 *
 *   | wanted, lingering, roll, owed × 2 | begun, ended | begun, ended | ...    a cache line a thread
 *
 * A piece of work is a batch in flight, a ping or a source that has work, the merged messages that a
 * thread holds for an edge, a turn of a shard's timers, its concurrent handlers, or an error on
 * its way to the host.
 *
 * It is counted as begun before anyone can see it, and as ended only after the work that it caused
 * has been counted as begun. It may end on another thread. Each thread writes only its own cache line, so
 * the counting is free of contention.
 *
 * A reader adds up `ended`, and then `begun`. Both only grow, and ended never passes begun, so if
 * the sums are equal (modulo 2^32) there was no work at the moment between the two passes.
 *
 * While the host waits it sets `wanted`, and each thread that ends work then does that sum. The last
 * one to end anything sees the sums agree, and rings the host.
 *
 * A message may give a ping work that it has not yet reported, so a shard that has handled one since
 * its last ping owes a ping. The host calls them in by raising `roll`; debts are counted by the low
 * bit of the roll in which they arose, so it can tell when the older ones have all been paid.
 *
 * A routine ping that is awaiting something lingers, as do an `onTimer` and a source that is waiting for
 * input: `idle` does not wait for it, and `stop` does.
 * The counts of owed and lingering pings change only in the course of counted work.
 */
import type { SharedMemory } from '@rast/atomics';
import { LINE_BYTES } from '@rast/atomics/internal';

const LINGERING_OFFSET = 4;
const ROLL_OFFSET = 8;
const OWED_OFFSET = 12;
const ENDED_OFFSET = 4;

export type Activity = 'busy' | 'pings owed' | 'idle';

export class Ledger {
  private readonly endOfThreads: number;
  private readonly own: number;

  static bytesFor(threadCount: number): number {
    return (1 + threadCount) * LINE_BYTES;
  }

  constructor(
    private readonly memory: SharedMemory,
    private readonly pointer: number,
    threadCount: number,
    threadIndex: number,
  ) {
    this.endOfThreads = pointer + Ledger.bytesFor(threadCount);
    this.own = pointer + (1 + threadIndex) * LINE_BYTES;
  }

  begin(count: number): void {
    this.memory.add(this.own, count);
  }

  /** Returns true if the host is waiting for this, and must be rung. */
  end(count: number): boolean {
    this.memory.add(this.own + ENDED_OFFSET, count);
    return this.isWanted && this.sum(ENDED_OFFSET) === this.sum(0);
  }

  get roll(): number {
    return this.memory.load(this.pointer + ROLL_OFFSET);
  }

  callRoll(): void {
    this.memory.add(this.pointer + ROLL_OFFSET, 1);
  }

  owePings(roll: number, delta: number): void {
    this.memory.add(this.owedIn(roll), delta);
  }

  linger(delta: number): void {
    this.memory.add(this.pointer + LINGERING_OFFSET, delta);
  }

  private get isWanted(): boolean {
    return this.memory.load(this.pointer) === 1;
  }

  setWanted(isWanted: boolean): void {
    this.memory.store(this.pointer, isWanted ? 1 : 0);
  }

  /**
   * Once pings have ended, none is owed, but those that linger must be waited for. `hasMore` reads
   * something else that changes only in the course of counted work.
   */
  activity(havePingsEnded: boolean = false, hasMore?: () => boolean): Activity {
    const { memory, roll } = this;
    const ended = this.sum(ENDED_OFFSET);
    const awaited = memory.load(
      havePingsEnded ? this.pointer + LINGERING_OFFSET : this.owedIn(roll - 1),
    );
    const owed = havePingsEnded ? 0 : memory.load(this.owedIn(roll));
    if (hasMore?.() || this.sum(0) !== ended || awaited > 0) return 'busy';
    return owed > 0 ? 'pings owed' : 'idle';
  }

  private owedIn(roll: number): number {
    return this.pointer + OWED_OFFSET + (roll & 1) * 4;
  }

  private sum(offset: number): number {
    let sum = 0;
    for (let line = this.pointer + LINE_BYTES; line < this.endOfThreads; line += LINE_BYTES) {
      sum = (sum + this.memory.load(line + offset)) | 0;
    }
    return sum;
  }
}
