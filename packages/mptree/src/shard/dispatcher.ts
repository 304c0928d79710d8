/** Gives the records in a shard's inbox to its handlers. */
import { isThenable } from '@rast/atomics/internal';
import { CALL, NO_CALL, STOP_TAG } from '../transport/batch.js';
import type { InboxReader } from '../transport/inbox-reader.js';
import type { Pressure } from '../transport/pressure.js';
import type { Handler } from '../tree/processor.js';
import type { Route } from '../tree/wiring.js';
import type { Responder } from './responder.js';
import type { ShardParts } from './shard.js';
import type { Pending, ThreadDriver } from './thread.js';

export class Dispatcher {
  /** The record that ends the shard has been read. */
  hasStopped: boolean = false;

  private readonly driver: ThreadDriver;
  private readonly reader: InboxReader;
  private readonly pressure: Pressure;
  private readonly responder: Responder;
  private readonly context: object;
  private readonly routes: readonly Route[];
  /** By edge index. */
  private readonly handlers: (Handler | undefined)[];
  private readonly stop: ((context: unknown) => unknown) | undefined;

  constructor({ thread, stage, pressure, responder, context }: ShardParts, reader: InboxReader) {
    this.driver = thread.driver;
    this.reader = reader;
    this.pressure = pressure;
    this.responder = responder;
    this.context = context;
    this.routes = thread.exchange.wiring.routes;
    this.handlers = this.routes.map(({ name }) => stage.definition.handlers.get(name));
    this.stop = stage.definition.stop;
  }

  /** Handles at least one record, which must be there. */
  run(): Pending {
    const { reader, driver } = this;
    do {
      const pending = this.handleNext();
      if (pending !== undefined) return pending;
    } while (!this.pressure.holdsMessages && !driver.shouldYield() && reader.hasNext());
    return undefined;
  }

  private handleNext(): Pending {
    const { reader, responder } = this;
    const tag = reader.readTag();
    if (tag === STOP_TAG) return this.runStopHook();
    const route = this.routes[tag >> 1]!;
    const callId = (tag & CALL) === 0 ? NO_CALL : reader.readCallId();
    const message = reader.readValue(route.message.codec);
    const handler = this.handlers[route.index]!;
    try {
      const result = handler(message, this.context);
      if (isThenable(result)) return responder.follow(result, route, callId);
      if (callId !== NO_CALL) responder.reply(route, callId, result);
    } catch (error) {
      responder.report(error, route, callId);
    }
    return undefined;
  }

  private runStopHook(): Pending {
    const { stop } = this;
    this.reader.uncount();
    this.hasStopped = true;
    try {
      const result = stop?.(this.context);
      if (isThenable(result)) return this.responder.follow(result);
    } catch (error) {
      this.responder.report(error);
    }
    return undefined;
  }
}
