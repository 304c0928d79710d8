/** Tells the host how a shard's handlers came out: with a reply, or with an error. */
import { CALL_HEADER_BYTES, NO_CALL, TAG_BYTES } from '../transport/batch.js';
import { countFailureSent } from '../transport/failure.js';
import type { Sender } from '../transport/outbox.js';
import type { Route, Stage } from '../tree/wiring.js';
import type { ShardThread } from './thread.js';

export class Responder {
  private readonly thread: ShardThread;
  private readonly sender: Sender;
  private readonly processor: string;
  private readonly shard: number;

  constructor(thread: ShardThread, sender: Sender, stage: Stage) {
    this.thread = thread;
    this.sender = sender;
    this.processor = stage.name;
    this.shard = sender.address - stage.first;
  }

  /** Throws if the value does not fit. */
  reply(route: Route, callId: number, value: unknown): void {
    const { outbox, exchange } = this.thread;
    const { view } = exchange.space;
    const lane = outbox.lane(exchange.wiring.replyAddress);
    const at = outbox.put(this.sender, lane, route.reply!, value);
    view.setInt32(at + TAG_BYTES, callId, true);
    view.setUint16(at + CALL_HEADER_BYTES, this.shard, true);
  }

  report(error: unknown, route?: Route, callId: number = NO_CALL): void {
    countFailureSent(this.thread.exchange, this.sender.pressure);
    const info = { processor: this.processor, shard: this.shard, edge: route?.name };
    this.thread.driver.report({ error, info, callId });
  }

  /** Awaits what a handler or hook returned, and then replies or reports. */
  async follow(
    result: PromiseLike<unknown>,
    route?: Route,
    callId: number = NO_CALL,
  ): Promise<void> {
    try {
      const value = await result;
      if (callId !== NO_CALL) this.reply(route!, callId, value);
    } catch (error) {
      this.report(error, route, callId);
    }
  }
}
