/** How busy a thread or a shard has been since the start. */
export interface LoadStats {
  /** Time spent in turns that did work. For the recent load, subtract an earlier value. */
  busyMs: number;
  /** `busyMs` as a share of the time since the start, from 0 to 1. */
  load: number;
}

/** What {@link Sharder.stats} returns. */
export interface SharderStats {
  /** How many times a shard has changed threads. */
  moves: number;
  /** The time since the start. */
  elapsedMs: number;
  /** Each worker, with the shards that it has now. */
  threads: (LoadStats & { thread: number; shards: number[] })[];
  /** Each shard, with the thread that it is on now. */
  shards: (LoadStats & { shard: number; thread: number })[];
}

/** Where an error that a {@link Sharder} survived came from. */
export interface SharderErrorInfo {
  /** The worker's number. */
  thread: number;
  /** Undefined if it came from `preProcess` or from planning. */
  shard: number | undefined;
}
