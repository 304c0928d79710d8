/** What a shard needs from the thread that it is on. */
import type { Exchange } from '../transport/exchange.js';
import type { Failure } from '../transport/failure.js';
import type { Outbox } from '../transport/outbox.js';

/** The part that whatever runs the tree supplies. */
export interface ThreadDriver {
  readonly thread: number;
  readonly data: unknown;
  readonly shared: object;
  /** Asked after each message and each ping. True ends the turn. */
  shouldYield(): boolean;
  /** Gets a failure to `Host.receiveFailure`. */
  report(failure: Failure): void;
  /** A shard's state cannot be made or restored, so the tree cannot go on. */
  fail(error: unknown): void;
}

export interface ShardThread {
  readonly driver: ThreadDriver;
  readonly exchange: Exchange;
  readonly outbox: Outbox;
}

/** What a turn is waiting for, if anything. It never rejects. */
export type Pending = Promise<void> | undefined;
