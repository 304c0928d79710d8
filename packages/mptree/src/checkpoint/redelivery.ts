/** Puts the messages that a checkpoint had in flight back in their inboxes, before any shard runs. */
import { OutOfMemoryError } from '@rast/atomics';
import { ORPHAN_CALL, setCaller, TAG_BYTES } from '../transport/batch.js';
import type { Exchange } from '../transport/exchange.js';
import { Outbox, type Sender } from '../transport/outbox.js';
import { Pressure } from '../transport/pressure.js';
import { NO_CYCLE, type Route } from '../tree/wiring.js';

export class Redelivery {
  private readonly exchange: Exchange;
  private readonly outbox: Outbox;
  private readonly sender: Sender;

  constructor(exchange: Exchange) {
    const pressure = new Pressure(exchange, NO_CYCLE);
    this.exchange = exchange;
    this.outbox = new Outbox(exchange);
    this.sender = { address: exchange.wiring.host.first, pressure, epoch: 0 } as Sender;
  }

  /** A call stays one, so that what its handler throws is an answer, and does not fail the node. */
  put(address: number, route: Route, value: unknown, wasCall: boolean): void {
    const { outbox, sender } = this;
    const { view } = outbox.space;
    const lane = outbox.lane(route.isFree ? route.to.pool! : address);
    const isCall = wasCall && route.reply !== undefined;
    try {
      const at = outbox.put(sender, lane, isCall ? route.call : route.message, value);
      if (isCall && route.forwards) setCaller(view, at, ORPHAN_CALL, 0);
      else if (isCall) view.setInt32(at + TAG_BYTES, ORPHAN_CALL, true);
    } catch (cause) {
      if (!(cause instanceof OutOfMemoryError)) throw cause;
      const message = `memoryBytes is ${this.exchange.heap.memory.bytes}, too little for the checkpoint's messages in flight`;
      throw new OutOfMemoryError(message, { cause });
    }
    if (route.isFree) outbox.flushLane(sender, lane);
  }

  finish(): void {
    this.outbox.flush();
  }
}
