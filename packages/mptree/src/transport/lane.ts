import { CAPACITY_OFFSET, COUNT_OFFSET, RECORDS_OFFSET } from './batch.js';
import type { Exchange, Inbox } from './exchange.js';
import type { Sender } from './outbox.js';

/** The heap adds its controls to these, and then they tile its segments exactly. */
const CONTROL_BYTES = 8;
const MIN_BLOCK_BYTES = 128;
const MAX_BLOCK_BYTES = 16_384;

/** The batch that one thread is filling for one inbox. */
export class Lane {
  readonly inbox: Inbox;
  /** Where the next record goes, and where the batch ends. Both are 0 while there is no batch. */
  cursor: number = 0;
  end: number = 0;
  count: number = 0;
  /** The inbox was full when this thread last looked. */
  isCongested: boolean = false;
  /** The outbox will flush it. */
  isListed: boolean = false;
  /** Who wrote last. It is the one to wait if this batch fills the inbox, whoever flushes it. */
  writer: Sender | undefined = undefined;
  lastBatchBytes: number = 0;

  private readonly exchange: Exchange;
  private readonly maxBlockBytes: number;
  private batch = 0;
  /** Follows the traffic: a lone message gets a small block, and a stream gets big ones. */
  private nextBlockBytes = MIN_BLOCK_BYTES;

  constructor(exchange: Exchange, address: number) {
    this.inbox = exchange.inbox(address);
    this.exchange = exchange;
    const fitting = 1 << (31 - Math.clz32(exchange.markBytes / 4));
    this.maxBlockBytes = Math.max(Math.min(fitting, MAX_BLOCK_BYTES), MIN_BLOCK_BYTES);
  }

  get usedBytes(): number {
    return this.cursor - this.batch;
  }

  /** Starts a batch, with all the memory that sending it can need. */
  open(recordBytes: number): void {
    const { heap, space } = this.exchange;
    const capacity = Math.max(this.nextBlockBytes - CONTROL_BYTES, RECORDS_OFFSET + recordBytes);
    this.inbox.queue.reserve();
    this.batch = heap.allocate(capacity);
    space.view.setInt32(this.batch + CAPACITY_OFFSET, capacity, true);
    this.cursor = this.batch + RECORDS_OFFSET;
    this.end = this.batch + capacity;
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

  private push(batch: number): void {
    const { count } = this;
    const { address, queue, gauge, cycleGauge } = this.inbox;
    const exchange = this.exchange;
    exchange.space.view.setInt32(batch + COUNT_OFFSET, count, true);
    exchange.ledger.begin(1);
    const isCycleFull = cycleGauge !== undefined && cycleGauge.add(this.end - batch, count);
    this.isCongested = gauge.add(this.end - batch, count) || isCycleFull;
    queue.push(batch);
    exchange.wake(address);
  }
}
