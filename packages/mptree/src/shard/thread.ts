/** What a shard needs from the thread that it is on. */
import type { Report, SavedShard } from '../snapshot/report.js';
import type { ThreadSnapshots } from '../snapshot/thread-snapshots.js';
import type { Exchange } from '../channel/exchange.js';
import type { Failure } from '../channel/failure.js';
import type { KeyId } from '../plan/keys.js';
import type { Outbox } from '../channel/outbox.js';
import type { Alarms } from '../features/timers/alarms.js';
import type { Receive } from './compiled-receive.js';
import type { ShardParts } from '../worker/shard.js';

/** The part that whatever runs the tree supplies. */
export interface ThreadDriver {
  readonly thread: number;
  readonly data: unknown;
  readonly shared: object;
  /** Asked after each message, item and ping. True ends the turn. */
  shouldYield(): boolean;
  /** Gets a failure to `Host.receiveFailure`. */
  report(failure: Failure): void;
  /** A shard's state cannot be made or restored, or its source has thrown: the tree cannot go on. */
  fail(error: unknown): void;
  /** Sets a timer, and returns what clears it. Absent where there are no timers. */
  after?(ms: number, action: () => void): () => void;
  /** The clock of `context.now()` and of the shards' timers. */
  readonly now: () => number;
  /** The thread's latest reading of `performance.now()`, if it keeps one. */
  readonly recentMs?: () => number;
  /** An `onTimer` is setting its own timer for a time that has come. It may throw. */
  noteRepeat?(shard: ShardParts, key: KeyId): void;
  /** Asks that the promises which this turn has made get to run before the next turn. */
  runMicrotasks?(): void;
  /** Set in a node with checkpoints. */
  readonly checkpoints?: {
    /** What a shard that has not started resumes from. */
    savedOf(address: number): SavedShard;
    /** The position that a shard's source had when the node started, also after it has moved on. */
    firstPositionOf?(address: number): Uint8Array | undefined;
    /** Gets it to `HostSnapshots.receive`, after any failure that this thread has sent. */
    report(report: Report): void;
  };
}

export interface ShardThread {
  readonly driver: ThreadDriver;
  readonly exchange: Exchange;
  readonly outbox: Outbox;
  readonly alarms: Alarms;
  readonly snapshots: ThreadSnapshots | undefined;
  /** By tag, as they come to be needed. */
  readonly receivers: (Receive | undefined)[];
}

/** What a turn is waiting for, if anything. It never rejects. */
export type Pending = Promise<void> | undefined;
