/** The sending half of an inbox, on one thread. */
import { CONTROL_BYTES } from '@rast/allocator/internal';
import {
  ADDRESSEE_OFFSET,
  CAPACITY_OFFSET,
  COUNT_OFFSET,
  END_OFFSET,
  EPOCH_OFFSET,
  ORIGIN_OFFSET,
  RECORDS_OFFSET,
  setTag,
} from './batch.js';
import type { Exchange } from './exchange.js';
import type { Inbox } from './inboxes.js';
import type { Sender } from './sender.js';

/** These sizes include the heap's header of a block, so that blocks tile its segments exactly. */
const MIN_BLOCK_BYTES = 128;
const MAX_BLOCK_BYTES = 16_384;
const CACHE_LINE_BYTES = 64;

/** The batch that one thread is filling for one inbox. */
export class Lane {
  readonly inbox: Inbox;
  /** Where the next record goes, and where the batch ends. Both are 0 while there is no batch. */
  cursor: number = 0;
  end: number = 0;
  count: number = 0;
  /** The epoch of the batch. */
  epoch: number = 0;
  /** The inbox was full when this thread last looked. */
  isCongested: boolean = false;
  /** The outbox will flush it. */
  isListed: boolean = false;
  /** The sender that wrote last. If this batch fills the inbox, that sender must wait, whoever flushes it. */
  writer: Sender | undefined = undefined;
  lastBatchBytes: number = 0;

  private readonly view: DataView;
  private readonly maxBlockBytes: number;
  private readonly addressee: number;
  private batch = 0;
  /** Follows the traffic: a lone message gets a small block, and a stream gets big ones. */
  private nextBlockBytes = MIN_BLOCK_BYTES;

  constructor(
    private readonly exchange: Exchange,
    address: number,
    private readonly origin: number,
  ) {
    this.inbox = exchange.inboxes.at(exchange.wiring.inboxFor(address, origin));
    this.addressee = address;
    this.view = exchange.space.view;
    const fitting = 1 << (31 - Math.clz32(exchange.inboxes.highWaterBytes / 4));
    this.maxBlockBytes = Math.max(Math.min(fitting, MAX_BLOCK_BYTES), MIN_BLOCK_BYTES);
  }

  get usedBytes(): number {
    return this.cursor - this.batch;
  }

  /** Starts a batch, with all the memory that sending it can need. */
  open(recordBytes: number, epoch: number): void {
    const capacity = Math.max(this.nextBlockBytes - CONTROL_BYTES, RECORDS_OFFSET + recordBytes);
    this.inbox.queue.reserve();
    this.batch = this.exchange.heap.allocate(capacity);
    this.view.setInt32(this.batch + CAPACITY_OFFSET, capacity, true);
    this.epoch = epoch;
    this.cursor = this.batch + RECORDS_OFFSET;
    this.end = this.batch + capacity;
    if (capacity <= MAX_BLOCK_BYTES) this.claimCacheLines();
  }

  /** Accepts the record that has been written from the cursor to `stop`. Returns where it starts. */
  addRecord(tag: number, stop: number): number {
    const at = this.cursor;
    setTag(this.view, at, tag);
    this.cursor = stop;
    this.count++;
    return at;
  }

  /** Sends the batch, which cannot fail. An empty one is freed. */
  flush(): void {
    const batch = this.batch;
    if (batch === 0) return;
    if (this.count === 0) this.exchange.heap.free(batch);
    else this.push(batch);
    this.lastBatchBytes = this.usedBytes;
    const roomy = 1 << (32 - Math.clz32(Math.min(this.usedBytes * 2, this.maxBlockBytes - 1)));
    this.nextBlockBytes = Math.max(roomy, MIN_BLOCK_BYTES);
    this.batch = this.cursor = this.end = this.count = 0;
  }

  /**
   * The block was last read by another core. Written record by record, its cache lines come back one at a
   * time; touched in a row, they come together. A stream of small messages gains from nothing to a quarter,
   * depending on the machine.
   */
  private claimCacheLines(): void {
    const { view, end } = this;
    for (let at = this.cursor + CACHE_LINE_BYTES; at < end; at += CACHE_LINE_BYTES)
      view.setUint8(at, 0);
  }

  private push(batch: number): void {
    const { count } = this;
    const { address, queue, depth, cycleDepth } = this.inbox;
    const exchange = this.exchange;
    this.view.setInt32(batch + COUNT_OFFSET, count, true);
    this.view.setInt32(batch + EPOCH_OFFSET, this.epoch, true);
    this.view.setInt32(batch + END_OFFSET, this.usedBytes, true);
    this.view.setUint16(batch + ORIGIN_OFFSET, this.origin, true);
    this.view.setUint16(batch + ADDRESSEE_OFFSET, this.addressee, true);
    exchange.ledger.begin(1);
    const isCycleFull = cycleDepth !== undefined && cycleDepth.add(this.end - batch, count);
    this.isCongested = depth.add(this.end - batch, count) || isCycleFull;
    queue.push(batch);
    if (address < exchange.wiring.shardCount) exchange.runtime.wake(address);
    else if (address <= exchange.wiring.replyAddress || address >= exchange.wiring.firstEgress)
      exchange.notices.ringHost();
    else if (depth.arrivals.advance()) exchange.notices.post();
  }
}
