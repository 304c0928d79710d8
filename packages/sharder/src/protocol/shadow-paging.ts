/**
 * One thread's part in changing from one configuration to the next.
 *
 * 1. Worker 0 asks for promises. Each thread that has settled into the current generation sends one
 *    no-update promise, and keeps running its shards.
 * 2. With every promise in, nobody reads the shadow configuration or writes the metrics. Worker 0
 *    writes the next plan there, and flips: next generation, no promises.
 * 3. Each thread releases the shards that it has lost and locks those that it has gained. It never
 *    blocks on a lock: the old owner nudges it. An old owner that must keep a shard writes itself
 *    back into the configuration instead.
 *
 * A shard runs only under its lock, so never on two threads. No flip can come while a shard is in
 * transit, since the threads at both ends have not settled, and so have not promised.
 */
import type { Board } from './board.js';
import type { Placement } from '../api/plan.js';

/** How the thread's shards are stopped and started. */
export interface ShardOwner {
  /** Says, for each shard that should leave, whether it goes, stays, or cannot say yet. */
  release(leaving: number[]): { gone: number[]; staying: number[] };
  /** The set of held shards has changed. `arrived` may be empty. */
  settle(arrived: number[]): void;
}

export class ShadowPaging {
  readonly held: Set<number> = new Set();
  generation: number = 0;
  hasPromised: boolean = false;

  private readonly leaving = new Set<number>();
  private readonly arriving = new Set<number>();

  constructor(
    private readonly board: Board,
    private readonly thread: number,
    private readonly owner: ShardOwner,
  ) {
    this.generation = board.memory.loadPair(board.shadow);
  }

  /** Does all that can be done without waiting. Call it after every nudge. */
  step(): void {
    const board = this.board;
    const generation = board.memory.loadPair(board.shadow);
    if (generation !== this.generation) this.switchConfiguration(generation);
    const someLeft = this.leaving.size > 0 && this.releaseLeaving();
    const arrived = this.lockArriving();
    if (someLeft || arrived.length > 0) this.owner.settle(arrived);
    const isSettled = this.leaving.size === 0 && this.arriving.size === 0;
    if (isSettled && !this.hasPromised && board.arePromisesDue(generation)) this.promiseNoUpdate();
  }

  /** For worker 0: whether it may plan and flip. */
  haveAllPromised(): boolean {
    const { memory, shadow, threads } = this.board;
    return memory.loadPair(shadow) === this.generation && memory.second() === threads;
  }

  /** For worker 0, once all have promised. */
  flip(placement: Placement): void {
    const board = this.board;
    const next = (this.generation + 1) | 0;
    placement.forEach((thread, shard) => board.assign(next, shard, thread));
    board.memory.exchangePair(board.shadow, next, 0);
    board.nudgeAll();
  }

  private promiseNoUpdate(): void {
    const { memory, shadow, threads, doorbells } = this.board;
    this.hasPromised = true;
    memory.addPair(shadow, 0, 1);
    if (memory.second() + 1 === threads) doorbells[0]!.nudge();
  }

  private switchConfiguration(generation: number): void {
    this.generation = generation;
    this.hasPromised = false;
    this.board.placementIn(generation).forEach((thread, shard) => {
      const isOurs = thread === this.thread;
      if (isOurs !== this.held.has(shard)) (isOurs ? this.arriving : this.leaving).add(shard);
    });
  }

  private releaseLeaving(): boolean {
    const board = this.board;
    const { gone, staying } = this.owner.release([...this.leaving]);
    const nextOwners = new Set(
      [...gone, ...staying].map((s) => board.threadIn(this.generation, s)),
    );
    for (const shard of gone) {
      this.leaving.delete(shard);
      this.held.delete(shard);
      board.lockOf(shard).unlock();
    }
    for (const shard of staying) {
      this.leaving.delete(shard);
      board.assign(this.generation, shard, this.thread);
    }
    for (const thread of nextOwners) board.doorbells[thread]!.nudge();
    return gone.length > 0;
  }

  private lockArriving(): number[] {
    const board = this.board;
    const arrived = [];
    for (const shard of this.arriving) {
      if (board.lockOf(shard).tryLock()) {
        board.becomeOwner(shard, this.thread);
        this.held.add(shard);
        arrived.push(shard);
      } else if (board.threadIn(this.generation, shard) === this.thread) {
        // The old owner has not got to it yet.
        continue;
      }
      this.arriving.delete(shard);
    }
    return arrived;
  }
}
