import type { PlanInput, Sharding } from './plan.js';

/**
 * The work that a {@link Sharder} runs. Each worker thread has a controller of its own.
 *
 * `canBeUpdated` is false from a thread's no-update promise until the next plan is in force. In
 * that time `getResharding` may be reading, so leave alone any shared metrics that it uses.
 */
export interface Controller {
  /**
   * Does a little of a shard's work, and returns whether there was any. If it returns a promise,
   * the shard neither runs nor moves until that settles. If it throws, the shard rests for a time
   * that doubles up to a second.
   */
  processShard(canBeUpdated: boolean, shard: number): boolean | PromiseLike<boolean>;
  /** Called before each pass over the thread's shards. */
  preProcess?(canBeUpdated: boolean): void;
  /** Called with all the thread's shards whenever they change, before a new one is processed. */
  onSwitch?(shards: number[]): void;
  /** Called with the shards that are leaving, while the thread still holds their locks. */
  onRelease?(shards: number[]): void;
  /** Called once when the sharder stops, with the thread's shards. */
  onStop?(shards: number[]): void | PromiseLike<void>;
  /** The first plan. Called on worker 0. Default: the shards are dealt out in turn. */
  getInitialSharding?(threads: number): Sharding | PromiseLike<Sharding>;
  /** The next plan. Called on worker 0, in place of the default planner. */
  getResharding?(
    current: Sharding,
    threads: number,
    measured: PlanInput,
  ): Sharding | PromiseLike<Sharding>;
}

/** What the sharder gives a controller module whose default export is a function. */
export interface ControllerContext<Data = unknown> {
  /** This worker's number, from 0. */
  readonly thread: number;
  /** The number of workers. */
  readonly threads: number;
  /** The number of shards. */
  readonly shards: number;
  /** A copy of the option `data`. */
  readonly data: Data;
  /** Has a shard processed soon, on whichever thread it is. */
  wake(shard: number): void;
  /** Whether the thread's time slice is over. Cheap enough to ask after every item of work. */
  shouldYield(): boolean;
  /** In `onRelease`: sends a structured clone of `state` to the shard's next thread. */
  handOver(shard: number, state: unknown): void;
  /** In `onSwitch`: what was handed over for a shard that has just arrived, or undefined. */
  takeOver(shard: number): unknown;
  /** In `onRelease`: keeps the shard on this thread. Planners then treat it as pinned. */
  keep(shard: number): void;
  /** Tells planners that a shard of this thread spent about `costMs` on talking to `peer`. */
  reportTraffic(shard: number, peer: number, costMs: number): void;
}
