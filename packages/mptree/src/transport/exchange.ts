/**
 * One thread's view of a running tree's shared memory: an inbox for each address, and one block of
 *
 *   | notices | ledger | gauges: cycles, then inboxes | tallies: seats, then inboxes |
 *
 * A seat is a worker thread or, last, the host. A tally is a double, the messages handled, and for an
 * inbox also a word: how many messages of its open batch are done. They are statistics, not atomic.
 */
import { Heap, type HeapHandle } from '@rast/allocator';
import { OutOfMemoryError } from '@rast/atomics';
import { LINE_BYTES } from '@rast/atomics/internal';
import { t } from '@rast/codec';
import { Space } from '@rast/codec/internal';
import { LockFreeQueue, type LockFreeQueueHandle } from '@rast/lfqueue';
import { Gauge } from './gauge.js';
import { Ledger } from './ledger.js';
import { Notices } from './notices.js';
import { NO_CYCLE, type Wiring } from '../tree/wiring.js';

/** An element is a whole batch, so few slots are enough, and keep a thousand idle inboxes small. */
const SLOTS_PER_NODE = 32;
/** A cycle's mark is this many inbox marks, so that its shards can all be kept busy. */
const CYCLE_MARKS = 4;

export interface ExchangeHandle {
  readonly heap: HeapHandle;
  readonly pointer: number;
  readonly seats: number;
  readonly markBytes: number;
  readonly inboxes: readonly LockFreeQueueHandle<number>[];
}

/** What a tree needs from whatever runs it. */
export interface Runtime {
  /** Gives the shard at this address a turn soon. */
  wake(address: number): void;
  /** Has every thread call `LocalShards.readNotices`. */
  nudgeThreads(): void;
  /** A shard has sent a batch to another. */
  noteTraffic(from: number, to: number, bytes: number): void;
}

export interface Inbox {
  readonly address: number;
  readonly queue: LockFreeQueue<number>;
  readonly gauge: Gauge;
  readonly cycle: number;
  readonly cycleGauge: Gauge | undefined;
}

export class Exchange {
  readonly wiring: Wiring;
  readonly runtime: Runtime;
  readonly heap: Heap;
  readonly space: Space;
  readonly notices: Notices;
  readonly ledger: Ledger;
  readonly markBytes: number;
  readonly hostGauge: Gauge;

  private readonly handle: ExchangeHandle;
  private readonly seat: number;
  private readonly inboxes = new Map<number, Inbox>();
  private readonly gauges = new Map<number, Gauge>();
  private readonly gaugeLines: number;
  private readonly tallyLines: number;
  private readonly doubles: Float64Array;

  /** Sets up the shared part, in which every shard counts as work until it has started. */
  static allocate(wiring: Wiring, heap: Heap, seats: number, markBytes: number): ExchangeHandle {
    const addresses = wiring.replyAddress + 1;
    const lines = wiring.cycleCount + 2 * addresses + seats + 1;
    try {
      const bytes = Notices.BYTES + Ledger.bytesFor(seats) + lines * LINE_BYTES;
      const { byteOffset } = heap.allocateArray(Uint8Array, bytes);
      const pointer = Math.ceil(byteOffset / LINE_BYTES) * LINE_BYTES;
      const inboxes = Array.from({ length: addresses }, () => {
        const queue = LockFreeQueue.create({ heap, codec: t.i32, slotsPerNode: SLOTS_PER_NODE });
        queue.detach();
        return queue.handle;
      });
      new Notices(heap.memory, pointer, () => {}).countUnstarted(wiring.shardCount);
      new Ledger(heap.memory, pointer + Notices.BYTES, seats, 0).begin(wiring.shardCount);
      return { heap: heap.handle, pointer, seats, markBytes, inboxes };
    } catch (cause) {
      if (!(cause instanceof OutOfMemoryError)) throw cause;
      const message = `memoryBytes is ${heap.memory.bytes}, too little for ${wiring.shardCount} shards`;
      throw new OutOfMemoryError(message, { cause });
    }
  }

  constructor(wiring: Wiring, handle: ExchangeHandle, seat: number, runtime: Runtime) {
    this.wiring = wiring;
    this.runtime = runtime;
    this.heap = Heap.attach(handle.heap);
    const { memory } = this.heap;
    this.space = Space.of(memory);
    this.notices = new Notices(memory, handle.pointer, () => runtime.nudgeThreads());
    this.ledger = new Ledger(memory, handle.pointer + Notices.BYTES, handle.seats, seat);
    this.markBytes = handle.markBytes;
    this.handle = handle;
    this.seat = seat;
    this.gaugeLines = handle.pointer + Notices.BYTES + Ledger.bytesFor(handle.seats);
    this.tallyLines = this.gaugeLines + (wiring.cycleCount + handle.inboxes.length) * LINE_BYTES;
    this.doubles = new Float64Array(memory.buffer);
    this.hostGauge = this.gaugeOf(wiring.host.first);
  }

  inbox(address: number): Inbox {
    let inbox = this.inboxes.get(address);
    if (inbox === undefined) {
      const queue = LockFreeQueue.attach(this.handle.inboxes[address]!);
      const cycle = this.wiring.stageAt[address]?.cycle ?? NO_CYCLE;
      const cycleGauge = cycle === NO_CYCLE ? undefined : this.gaugeOf(-1 - cycle);
      inbox = { address, queue, gauge: this.gaugeOf(address), cycle, cycleGauge };
      this.inboxes.set(address, inbox);
    }
    return inbox;
  }

  /** Takes an address, or `-1 - cycle`. */
  gaugeOf(id: number): Gauge {
    let gauge = this.gauges.get(id);
    if (gauge === undefined) {
      const pointer = this.gaugeLines + (this.wiring.cycleCount + id) * LINE_BYTES;
      gauge = new Gauge(this.heap.memory, pointer, this.markBytes * (id < 0 ? CYCLE_MARKS : 1), id);
      this.gauges.set(id, gauge);
    }
    return gauge;
  }

  wake(address: number): void {
    if (address < this.wiring.shardCount) this.runtime.wake(address);
    else this.notices.ringHost();
  }

  endWork(count: number): void {
    if (this.ledger.end(count)) this.notices.ringHost();
  }

  countHandled(address: number, messages: number): void {
    this.doubles[this.tallyOf(this.seat)]! += messages;
    this.doubles[this.tallyOf(this.handle.seats + address)]! += messages;
  }

  /** The index, in the memory's words, of an inbox's progress through its open batch. */
  progressIndexOf(address: number): number {
    return (this.tallyOf(this.handle.seats + address) + 1) << 1;
  }

  messagesOfSeat(seat: number): number {
    return this.doubles[this.tallyOf(seat)]!;
  }

  figuresOf(address: number): { messages: number; backlog: number } {
    const progress = this.heap.memory.words[this.progressIndexOf(address)]!;
    return {
      messages: this.doubles[this.tallyOf(this.handle.seats + address)]!,
      backlog: Math.max(this.gaugeOf(address).messages - progress, 0),
    };
  }

  detach(): void {
    for (const { queue } of this.inboxes.values()) queue.detach();
    this.heap.detach();
  }

  private tallyOf(line: number): number {
    return (this.tallyLines + line * LINE_BYTES) >> 3;
  }
}
