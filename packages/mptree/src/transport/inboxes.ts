/** The inboxes and gauges of a tree, which a thread opens as it comes to need them. */
import type { SharedMemory } from '@rast/atomics';
import { LINE_BYTES } from '@rast/atomics/internal';
import { LockFreeQueue, type LockFreeQueueHandle } from '@rast/lfqueue';
import { NO_CYCLE, type Wiring } from '../tree/wiring.js';
import { Gauge } from './gauge.js';

/** A cycle's mark is this many inbox marks, so that its shards can all be kept busy. */
const CYCLE_MARKS = 4;

export interface InboxesHandle {
  readonly markBytes: number;
  readonly queues: readonly LockFreeQueueHandle<number>[];
}

export interface Inbox {
  readonly address: number;
  readonly queue: LockFreeQueue<number>;
  readonly gauge: Gauge;
  readonly cycle: number;
  readonly cycleGauge: Gauge | undefined;
}

/** Takes something off an inbox's gauges. Returns true if that relieved senders, who must then be told. */
export function removeFrom({ gauge, cycleGauge }: Inbox, bytes: number, messages: number): boolean {
  const isCycleRelieved = cycleGauge !== undefined && cycleGauge.remove(bytes, messages);
  return gauge.remove(bytes, messages) || isCycleRelieved;
}

export class Inboxes {
  readonly markBytes: number;
  readonly hostGauge: Gauge;
  /** Set in a cluster: it is full while sources must wait for the broker. */
  readonly brake: Gauge | undefined;
  /** By address, the tickets of full inboxes that hold back all their senders on this thread. */
  readonly sharedWaits: Map<number, number> = new Map();

  private readonly wiring: Wiring;
  private readonly memory: SharedMemory;
  private readonly pointer: number;
  private readonly queues: InboxesHandle['queues'];
  private readonly opened = new Map<number, Inbox>();
  private readonly gauges = new Map<number, Gauge>();

  /** The gauges take a line each: first the cycles', then the inboxes'. */
  static bytesFor({ cycleCount, addressCount }: Wiring): number {
    return (cycleCount + addressCount) * LINE_BYTES;
  }

  constructor(wiring: Wiring, memory: SharedMemory, pointer: number, handle: InboxesHandle) {
    this.wiring = wiring;
    this.memory = memory;
    this.pointer = pointer;
    this.queues = handle.queues;
    this.markBytes = handle.markBytes;
    this.hostGauge = this.gaugeOf(wiring.host.first);
    this.brake = wiring.partitions ? this.gaugeOf(wiring.addressCount - 1) : undefined;
  }

  at(address: number): Inbox {
    let inbox = this.opened.get(address);
    if (inbox === undefined) {
      const queue = LockFreeQueue.attach(this.queues[address]!);
      const { cycle } = this.wiring.endAt(address);
      const cycleGauge = cycle === NO_CYCLE ? undefined : this.gaugeOf(-1 - cycle);
      inbox = { address, queue, gauge: this.gaugeOf(address), cycle, cycleGauge };
      this.opened.set(address, inbox);
    }
    return inbox;
  }

  /** Takes an address, or `-1 - cycle`. */
  gaugeOf(id: number): Gauge {
    let gauge = this.gauges.get(id);
    if (gauge === undefined) {
      const pointer = this.pointer + (this.wiring.cycleCount + id) * LINE_BYTES;
      gauge = new Gauge(this.memory, pointer, this.markBytes * (id < 0 ? CYCLE_MARKS : 1), id);
      this.gauges.set(id, gauge);
    }
    return gauge;
  }

  detach(): void {
    for (const { queue } of this.opened.values()) queue.detach();
  }
}
