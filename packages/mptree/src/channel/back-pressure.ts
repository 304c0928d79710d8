/**
 * The full inboxes that one sender is waiting on.
 *
 * A full inbox downstream holds back both a shard's messages and its own work: pings, its source and timers.
 * Within a cycle the shards would then wait for each other, so there a full inbox holds back only their own
 * work, and the queue depth of the whole cycle holds back whoever feeds it. So shards wait only on what lies
 * strictly downstream, and something can always run.
 *
 * A shard finds an inbox full by sending to it, so each of many shards would get one more message in. While
 * memory is scarce, the first to find out therefore holds back every shard on its thread that could send there.
 */
import type { Exchange } from './exchange.js';
import type { Inbox } from './inboxes.js';
import { type QueueDepth, HAS_ROOM } from './queue-depth.js';
import { NO_CYCLE } from '../plan/wiring.js';

/** The share of the memory that is in use when it starts to count as scarce. */
const SCARCE_SHARE = 1 / 8;

export interface Wait {
  readonly depth: number;
  readonly ticket: number;
  readonly holdsMessages: boolean;
}

export class BackPressure {
  /** Sources of new work must wait: pings, sources, and the host's own code. */
  holdsSources: boolean = false;
  /** The handling of messages must wait too. */
  holdsMessages: boolean = false;

  private readonly byDepth = new Map<number, Wait>();

  constructor(
    private readonly exchange: Exchange,
    private readonly cycle: number,
  ) {}

  get waits(): Wait[] {
    return [...this.byDepth.values()];
  }

  /** Starts waiting on an inbox if it is full, and returns whether it is. */
  note({ depth, cycle, cycleDepth }: Inbox): boolean {
    const isDownstream = this.isDownstream(cycle);
    const isCycleFull = cycleDepth !== undefined && this.noteDepth(cycleDepth, isDownstream);
    return this.noteDepth(depth, isDownstream) || isCycleFull;
  }

  noteDepth(depth: QueueDepth, holdsMessages: boolean): boolean {
    if (!depth.isFull()) return false;
    const known = this.byDepth.get(depth.id);
    const isKnown = known !== undefined && !depth.hasRelieved(known.ticket);
    const ticket = isKnown ? known.ticket : depth.watch();
    if (ticket === HAS_ROOM) return false;
    const isNews = !isKnown || (holdsMessages && !known.holdsMessages);
    this.hold(isNews ? { depth: depth.id, ticket, holdsMessages } : known);
    if (isNews && holdsMessages && depth.id >= 0) this.shareIfScarce(depth.id, ticket);
    return true;
  }

  /**
   * Call it before new work enters the tree. The host's inbox may take messages beyond its high-water mark, and
   * so may a cluster, so they hold back the sources directly. Returns whether either is full.
   */
  noteDistant(feedsHost: boolean): boolean {
    const { hostDepth, clusterBacklog } = this.exchange.inboxes;
    const isHostBehind = feedsHost && this.noteDepth(hostDepth, false);
    return (clusterBacklog !== undefined && this.noteDepth(clusterBacklog, false)) || isHostBehind;
  }

  /** Takes on the waits that other shards on this thread have shared, for the inboxes that this sender `reaches`. */
  joinWaits(reaches: (address: number) => boolean): void {
    const { inboxes, wiring } = this.exchange;
    if (inboxes.sharedWaits.size === 0) return;
    for (const [depth, ticket] of inboxes.sharedWaits) {
      if (this.holdsMessages) return;
      if (inboxes.depthOf(depth).hasRelieved(ticket)) inboxes.sharedWaits.delete(depth);
      else if (reaches(depth))
        this.hold({ depth, ticket, holdsMessages: this.isDownstream(wiring.endAt(depth).cycle) });
    }
  }

  /** Forgets the waits that are over. */
  refresh(): void {
    if (!this.holdsSources) return;
    this.holdsSources = this.holdsMessages = false;
    for (const wait of this.byDepth.values()) {
      if (this.exchange.inboxes.depthOf(wait.depth).hasRelieved(wait.ticket))
        this.byDepth.delete(wait.depth);
      else this.hold(wait);
    }
  }

  private isDownstream(cycle: number): boolean {
    return cycle === NO_CYCLE || cycle !== this.cycle;
  }

  private shareIfScarce(address: number, ticket: number): void {
    const { heap, inboxes, wiring } = this.exchange;
    const { liveBytes, capacityBytes } = heap.stats();
    if (liveBytes <= capacityBytes * SCARCE_SHARE) return;
    // The memory in use may be a shared value, so check that this processor's inboxes are a cause too.
    const likelyQueued = inboxes.depthOf(address).bytes * wiring.endAt(address).shards;
    if (likelyQueued > (capacityBytes - liveBytes) * SCARCE_SHARE)
      inboxes.sharedWaits.set(address, ticket);
  }

  hold(wait: Wait): void {
    const { inboxes, notices } = this.exchange;
    const { hostDepth } = inboxes;
    this.byDepth.set(wait.depth, wait);
    this.holdsSources = true;
    this.holdsMessages ||=
      wait.holdsMessages && (wait.depth !== hostDepth.id || hostDepth.bytes >= notices.hostLimit);
  }
}
