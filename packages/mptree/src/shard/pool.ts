/**
 * One thread's side of a pool: the inbox that a processor's shards share, for `dispatch: 'free'`.
 *
 * A shard takes a message only at the moment when it handles it, so none waits behind a slow one.
 * A shard that finds the pool empty watches its arrivals and looks again, and a sender that finds it
 * watched tells every thread. So while a thread's ticket stands, the pool has nothing new for it.
 * While it has no ticket, each turn of one of these shards ends by waking another that is free, until
 * one finds the pool empty or none is free.
 */
import { NO_TICKET } from '../progress/event-count.js';
import type { Exchange, Runtime } from '../channel/exchange.js';
import type { InboxReader } from '../channel/inbox-reader.js';
import type { Inbox } from '../channel/inboxes.js';

export class Pool {
  /** The addresses of the shards that have nothing to do. */
  readonly free: Set<number> = new Set();
  /**
   * One iterator serves for good, since each address that it gives is removed. A new one would pass each removed
   * entry again.
   */
  private readonly longestFree = this.free.values();
  private readonly inbox: Inbox;
  private readonly runtime: Runtime;
  private ticket = NO_TICKET;

  constructor({ inboxes, runtime }: Exchange, address: number) {
    this.inbox = inboxes.at(address);
    this.runtime = runtime;
  }

  /** Gives the reader a message, if there is one. */
  giveTo(reader: InboxReader): boolean {
    if (reader.takeFrom(this.inbox)) return this.noteTaken();
    const ticket = this.inbox.depth.arrivals.watch();
    if (reader.takeFrom(this.inbox)) return this.noteTaken();
    this.ticket = ticket;
    return false;
  }

  /** Call it after each notice, and after a turn or the departure of one of these shards. */
  offer(): void {
    if (this.free.size === 0) return;
    if (this.ticket !== NO_TICKET && !this.inbox.depth.arrivals.hasMovedSince(this.ticket)) return;
    const address = this.longestFree.next().value!;
    this.free.delete(address);
    this.runtime.wake(address);
  }

  private noteTaken(): true {
    this.ticket = NO_TICKET;
    return true;
  }
}
