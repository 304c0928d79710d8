/** Puts messages that were sent at another time, or in another node, in their inboxes. */
import { OutOfMemoryError } from '@rast/atomics';
import { NO_CALL, setCaller } from '@rast/codec/internal';
import { BackPressure } from '../channel/back-pressure.js';
import type { Exchange } from '../channel/exchange.js';
import { Outbox } from '../channel/outbox.js';
import type { Sender } from '../channel/sender.js';
import { NO_CYCLE, type Route } from '../plan/wiring.js';

/** A message, and who is waiting for its answer. */
export interface Delivery {
  readonly value: unknown;
  /** NO_CALL, ORPHAN_CALL, or in a cluster that of a call that is still out. */
  readonly callId: number;
  readonly calledShard: number;
}

export class Redelivery {
  /** The inboxes that it has filled. */
  readonly pressure: BackPressure;
  private readonly outbox: Outbox;
  private readonly sender: Sender;

  /** It sends in the epoch that `clock` is in. */
  constructor(
    private readonly exchange: Exchange,
    partition: number = 0,
    clock: { readonly epoch: number } = { epoch: 0 },
  ) {
    this.pressure = new BackPressure(exchange, NO_CYCLE);
    this.outbox = new Outbox(exchange, partition);
    this.sender = {
      address: exchange.wiring.host.first,
      pressure: this.pressure,
      get epoch() {
        return clock.epoch;
      },
    } as Sender;
  }

  /** A call stays one, so that what its handler throws is an answer, and does not fail the node. */
  put(address: number, route: Route, { value, callId, calledShard }: Delivery): void {
    const { outbox, sender } = this;
    const lane = outbox.lane(route.isFree ? route.to.pool! : address);
    const isCall = callId !== NO_CALL && route.reply !== undefined;
    try {
      const at = outbox.put(sender, lane, isCall ? route.call : route.message, value);
      if (isCall) setCaller(outbox.space.view, at, route.call, callId, calledShard);
    } catch (cause) {
      throw this.explain(cause);
    }
    if (route.isFree) outbox.flushLane(sender, lane);
  }

  /** For records that a node with the same wiring has written. */
  putRecords(address: number, records: Uint8Array, count: number): void {
    try {
      this.outbox.putRecords(this.sender, this.outbox.lane(address), records, count);
    } catch (cause) {
      throw this.explain(cause);
    }
  }

  putStop(address: number): void {
    this.outbox.putStop(this.sender, this.outbox.lane(address));
  }

  finish(): void {
    this.outbox.flush();
  }

  private explain(cause: unknown): unknown {
    if (!(cause instanceof OutOfMemoryError)) return cause;
    const whose = this.exchange.partitions ? "cluster's" : "checkpoint's";
    const message = `memoryBytes is ${this.exchange.heap.memory.bytes}, too little for the ${whose} messages in flight`;
    return new OutOfMemoryError(message, { cause });
  }
}
