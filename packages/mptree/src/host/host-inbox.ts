import { AsyncLocalStorage } from 'node:async_hooks';
import { isThenable } from '@rast/atomics/internal';
import { edgeOf } from '@rast/codec/internal';
import { HOST } from '../api/edge.js';
import type { Place } from '../api/error-place.js';
import type { Handler } from '../api/processor.js';
import { TAG_BYTES } from '../channel/batch.js';
import type { Exchange } from '../channel/exchange.js';
import { InboxReader } from '../channel/inbox-reader.js';
import { Meter, type Wait } from '../metrics/meter.js';
import type { Route } from '../plan/wiring.js';
import type { InFlight } from '../snapshot/in-flight.js';

/** In place of a serial. */
export const NO_HANDLER = -1;

export interface HostInboxEvents {
  onError(error: unknown, place: Place, messageOf: () => unknown): void;
  /** The next message can be handled now. */
  onRelease(): void;
  readonly beforeHandler: (() => void) | undefined;
}

/**
 * Runs the host's handlers, one message at a time.
 *
 * A handler that awaits `idle()` or `stop()` would be waiting for itself, and one may still send while
 * the node stops. So the node must know when it is called from a handler, also after an `await`.
 * That takes an AsyncLocalStorage, which slows every promise on the thread, and so is switched off
 * between turns until a handler returns one.
 */
export class HostInbox {
  /** A handler's promise is holding up the next message. */
  isPending: boolean = false;
  /** Some handler has returned a promise. */
  hasAwaited: boolean = false;
  /** Counts the messages; the latest is the one that may be running or pending. */
  serial: number = 0;

  private readonly reader: InboxReader;
  /** Nobody can read the meter while a handler has this thread, so it shows only handlers that await. */
  readonly meter: Meter;
  private wait: Wait | undefined = undefined;
  private readonly handlers: (Handler | undefined)[];
  private readonly storage = new AsyncLocalStorage<number>();
  private isRunning = false;
  private isExcused = false;
  /** Where the latest message starts. */
  private latest = 0;

  constructor(
    private readonly exchange: Exchange,
    inFlight: InFlight | undefined,
    handlers: ReadonlyMap<string, Handler>,
    private readonly context: object,
    private readonly events: HostInboxEvents,
  ) {
    const { routes, host } = exchange.wiring;
    this.reader = new InboxReader(exchange, host.first, inFlight);
    this.meter = new Meter(exchange.meters, host.first);
    this.handlers = routes.map(({ name }) => handlers.get(name));
  }

  /** Whether the calling code belongs to the handler that the inbox is waiting for. */
  get isCallerAHandler(): boolean {
    return this.isRunning || (this.isPending && this.storage.getStore() === this.serial);
  }

  /** The partition that the latest message came from. */
  get origin(): number {
    return this.reader.origin;
  }

  /** If the calling code belongs to a handler, goes on without waiting for that handler. */
  excuseCaller(): void {
    if (!this.isCallerAHandler) return;
    if (this.isRunning) this.isExcused = true;
    else this.release(this.serial);
  }

  /** Whether a message can be handled now. If so, `handleSome` must follow. */
  hasNext(): boolean {
    return !this.isPending && this.reader.hasNext();
  }

  /** Returns true if it stopped only because it was told to yield. */
  handleSome(shouldYield: () => boolean): boolean {
    const reader = this.reader;
    while (this.hasNext()) {
      this.latest = reader.cursor;
      const route = this.exchange.wiring.routes[edgeOf(reader.peekTag())]!;
      const message = reader.read(route.message);
      this.meter.countMessages(route, 1, reader.cursor - this.latest - TAG_BYTES);
      this.handle(route, message);
      if (shouldYield()) return true;
    }
    return false;
  }

  /** Copies of the records in the open batch whose handlers have not finished. */
  unhandledRecords(): Uint8Array[] {
    return this.reader.copyRest(this.isPending ? this.latest : undefined);
  }

  /** Call it after flushing what the handlers sent. */
  settle(): void {
    this.reader.countHandled(this.isPending);
    this.reader.settle(this.isPending);
    if (!this.hasAwaited) this.storage.disable();
  }

  /** For an owner that may be dropped without `close`: stops tracking until the next message. */
  rest(): void {
    if (!this.isRunning && !this.isPending) this.storage.disable();
  }

  close(): void {
    this.storage.disable();
  }

  private handle(route: Route, message: unknown): void {
    const handler = this.handlers[route.index]!;
    const serial = ++this.serial;
    this.events.beforeHandler?.();
    this.isRunning = true;
    this.isExcused = false;
    try {
      const result = this.storage.run(serial, handler, message, this.context);
      if (isThenable(result)) this.await(result, route, message);
    } catch (error) {
      this.report(error, route, message);
    }
    this.isRunning = false;
  }

  private await(result: PromiseLike<unknown>, route: Route, message: unknown): void {
    const { serial } = this;
    this.hasAwaited = true;
    this.isPending = !this.isExcused;
    if (this.isPending) {
      this.meter.enterHandler(route);
      this.wait = this.meter.beginWait();
      this.meter.endTurn();
    }
    Promise.resolve(result).then(
      () => this.release(serial),
      (error) => {
        this.report(error, route, message);
        this.release(serial);
      },
    );
  }

  private release(serial: number): void {
    if (serial !== this.serial || !this.isPending) return;
    this.isPending = false;
    this.meter.endWait(this.wait!);
    this.events.onRelease();
  }

  private report(error: unknown, route: Route, message: unknown): void {
    this.meter.countError(route);
    this.events.onError(error, { processor: HOST, shard: 0, edge: route.name }, () => message);
  }
}
