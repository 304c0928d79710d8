/** The inboxes and queue depths of a tree, which a thread opens as it comes to need them. */
import type { SharedMemory } from '@rast/atomics';
import { LINE_BYTES } from '@rast/atomics/internal';
import { LockFreeQueue, type LockFreeQueueHandle } from '@rast/lfqueue';
import { NO_CYCLE, type Wiring } from '../plan/wiring.js';
import { QueueDepth } from './queue-depth.js';

/** A cycle's high-water mark is this many times an inbox's, so that its shards can all be kept busy. */
const CYCLE_FACTOR = 4;

export interface InboxesHandle {
  readonly highWaterBytes: number;
  readonly queues: readonly LockFreeQueueHandle<number>[];
}

export interface Inbox {
  readonly address: number;
  readonly queue: LockFreeQueue<number>;
  readonly depth: QueueDepth;
  readonly cycle: number;
  readonly cycleDepth: QueueDepth | undefined;
}

/** Takes something off the queue depths of an inbox and its cycle. Returns true if that relieved senders, who must then be told. */
export function removeFrom({ depth, cycleDepth }: Inbox, bytes: number, messages: number): boolean {
  const isCycleRelieved = cycleDepth !== undefined && cycleDepth.remove(bytes, messages);
  return depth.remove(bytes, messages) || isCycleRelieved;
}

export class Inboxes {
  readonly highWaterBytes: number;
  readonly hostDepth: QueueDepth;
  /** Set in a cluster: it is full while sources must wait for the broker. */
  readonly clusterBacklog: QueueDepth | undefined;
  /** By address, the tickets of full inboxes that hold back all their senders on this thread. */
  readonly sharedWaits: Map<number, number> = new Map();

  private readonly queues: InboxesHandle['queues'];
  private readonly opened = new Map<number, Inbox>();
  private readonly depths = new Map<number, QueueDepth>();

  /** The queue depths take a cache line each: first the cycles', then the inboxes'. */
  static bytesFor({ cycleCount, addressCount }: Wiring): number {
    return (cycleCount + addressCount) * LINE_BYTES;
  }

  constructor(
    private readonly wiring: Wiring,
    private readonly memory: SharedMemory,
    private readonly pointer: number,
    handle: InboxesHandle,
  ) {
    this.queues = handle.queues;
    this.highWaterBytes = handle.highWaterBytes;
    this.hostDepth = this.depthOf(wiring.host.first);
    this.clusterBacklog = wiring.partitions ? this.depthOf(wiring.addressCount - 1) : undefined;
  }

  at(address: number): Inbox {
    let inbox = this.opened.get(address);
    if (inbox === undefined) {
      const queue = LockFreeQueue.attach(this.queues[address]!);
      const { cycle } = this.wiring.endAt(address);
      const cycleDepth = cycle === NO_CYCLE ? undefined : this.depthOf(-1 - cycle);
      inbox = { address, queue, depth: this.depthOf(address), cycle, cycleDepth };
      this.opened.set(address, inbox);
    }
    return inbox;
  }

  /** Takes an address, or `-1 - cycle`. */
  depthOf(id: number): QueueDepth {
    let depth = this.depths.get(id);
    if (depth === undefined) {
      const pointer = this.pointer + (this.wiring.cycleCount + id) * LINE_BYTES;
      depth = new QueueDepth(
        this.memory,
        pointer,
        this.highWaterBytes * (id < 0 ? CYCLE_FACTOR : 1),
        id,
      );
      this.depths.set(id, depth);
    }
    return depth;
  }

  detach(): void {
    for (const { queue } of this.opened.values()) queue.detach();
  }
}
