/**
 * Where messages leave a member's shared memory.
 *
 * Each partition has an egress queue, which the host reads, for all that its shards send to other partitions and
 * for their replies. The host has one too. An egress queue is emptied at once, so it holds back its senders only
 * while `setFull` says so. That depends on the broker alone and never on a receiver, or two partitions could
 * wait for each other. What receivers have yet to read holds back only sources, through `setBackPressure`.
 */
import {
  ADDRESSEE_OFFSET,
  CAPACITY_OFFSET,
  COUNT_OFFSET,
  END_OFFSET,
  EPOCH_OFFSET,
  RECORDS_OFFSET,
} from '../channel/batch.js';
import type { Exchange } from '../channel/exchange.js';
import type { QueueDepth } from '../channel/queue-depth.js';
import { removeFrom } from '../channel/inboxes.js';

/** A batch that is leaving. Its records are good only during the call that it is given to. */
export interface EgressBatch {
  readonly addressee: number;
  readonly epoch: number;
  readonly count: number;
  readonly records: Uint8Array;
}

export class Egress {
  private readonly weighed = new Set<QueueDepth>();

  constructor(private readonly exchange: Exchange) {}

  /** Empties a partition's egress queue. The host's counts as that of one more partition. */
  drain(partition: number, take: (batch: EgressBatch) => void): void {
    const { inboxes, wiring, space, heap, notices } = this.exchange;
    const inbox = inboxes.at(wiring.firstEgress + partition);
    for (let batch; (batch = inbox.queue.pop()) !== undefined;) {
      const capacity = space.view.getInt32(batch + CAPACITY_OFFSET, true);
      const count = space.view.getInt32(batch + COUNT_OFFSET, true);
      const length = space.view.getInt32(batch + END_OFFSET, true) - RECORDS_OFFSET;
      take({
        addressee: space.view.getUint16(batch + ADDRESSEE_OFFSET, true),
        epoch: space.view.getInt32(batch + EPOCH_OFFSET, true),
        count,
        records: space.window(batch + RECORDS_OFFSET, length),
      });
      heap.free(batch);
      if (removeFrom(inbox, capacity, count)) notices.post();
      this.exchange.endWork(1);
    }
  }

  setFull(partition: number, isFull: boolean): void {
    const { inboxes, wiring } = this.exchange;
    this.weigh(inboxes.depthOf(wiring.firstEgress + partition), isFull);
  }

  setBackPressure(isOn: boolean): void {
    this.weigh(this.exchange.inboxes.clusterBacklog!, isOn);
  }

  private weigh(depth: QueueDepth, isFull: boolean): void {
    const { inboxes, notices } = this.exchange;
    if (this.weighed.has(depth) === isFull) return;
    if (isFull) {
      this.weighed.add(depth);
      depth.add(inboxes.highWaterBytes, 0);
    } else {
      this.weighed.delete(depth);
      if (depth.remove(inboxes.highWaterBytes, 0)) notices.post();
    }
  }
}
