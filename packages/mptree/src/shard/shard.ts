import { InvalidStateError } from '@rast/atomics';
import { isThenable, show } from '@rast/atomics/internal';
import {
  CALL,
  CALL_HEADER_BYTES,
  NO_CALL,
  REPLY_HEADER_BYTES,
  STOP_TAG,
  TAG_BYTES,
} from '../transport/batch.js';
import type { Exchange } from '../transport/exchange.js';
import { countFailureSent, type Failure } from '../transport/failure.js';
import { type Bookmark, InboxReader } from '../transport/inbox-reader.js';
import type { Outbox, Sender } from '../transport/outbox.js';
import { facadeOf, Outlet, wrongSender } from '../transport/outlet.js';
import { type PingFlags, PingState } from './ping-state.js';
import { Pressure, type Wait } from '../transport/pressure.js';
import type { Definition, Handler } from '../tree/processor.js';
import type { Route, Stage } from '../tree/wiring.js';

/** What a shard needs from the thread that it is on. */
export interface ShardThread {
  readonly thread: number;
  readonly data: unknown;
  readonly shared: object;
  /** Asked after each message and each ping. True ends the turn. */
  shouldYield(): boolean;
  /** Gets a failure to `Host.receiveFailure`. */
  report(failure: Failure): void;
  /** A shard's state cannot be made or restored, so the tree cannot go on. */
  fail(error: unknown): void;
}

/** A shard between threads. */
export interface ShardSnapshot {
  /** The state, or what `save` made of it. */
  readonly saved: unknown;
  readonly bookmark: Bookmark;
  readonly ping: PingFlags;
  readonly waits: readonly Wait[];
}

type Pending = Promise<void> | undefined;

/** One shard of a processor, while it is on this thread. */
export class Shard implements Sender {
  readonly address: number;
  readonly stage: Stage;
  readonly pressure: Pressure;
  readonly ping: PingState;
  readonly context: { state: unknown };
  isInTurn: boolean = false;

  private readonly exchange: Exchange;
  private readonly outbox: Outbox;
  private readonly thread: ShardThread;
  private readonly definition: Definition;
  private readonly routes: readonly Route[];
  /** By edge index. */
  private readonly handlers: (Handler | undefined)[];
  private readonly reader: InboxReader;
  private readonly info: object;
  private snapshot: ShardSnapshot | undefined;
  private hasState = false;
  /** The latest turn handled messages, rather than pings. */
  private tookMessages = false;
  private isAwaiting = false;
  private hasStopped = false;
  private isFlushScheduled = false;

  constructor(
    exchange: Exchange,
    outbox: Outbox,
    thread: ShardThread,
    address: number,
    snapshot?: ShardSnapshot,
  ) {
    const { routes, stageAt } = exchange.wiring;
    const stage = stageAt[address]!;
    this.address = address;
    this.stage = stage;
    this.pressure = new Pressure(exchange, stage.cycle, snapshot?.waits);
    this.ping = new PingState(exchange, snapshot?.ping);
    this.exchange = exchange;
    this.outbox = outbox;
    this.thread = thread;
    this.definition = stage.definition;
    this.routes = routes;
    this.handlers = routes.map(({ name }) => stage.definition.handlers.get(name));
    this.reader = new InboxReader(exchange, address, snapshot?.bookmark);
    this.snapshot = snapshot;

    const outlets = routes
      .filter(({ from }) => from === stage)
      .map((route) => new Outlet(exchange, outbox, this, route));
    const send = facadeOf(
      routes,
      outlets,
      (outlet) => (message: unknown) => outlet.send(message),
      (route) => {
        throw wrongSender(stage, route);
      },
    );
    const { data, shared } = thread;
    const shard = address - stage.first;
    this.info = Object.freeze({ shard, thread: thread.thread, data, shared });
    const context = { state: undefined, send, shard, thread: thread.thread, data, shared };
    this.context = context;
  }

  /** Handles messages and pings until told to yield. Returns whether it did anything. */
  turn(): boolean | Promise<boolean> {
    if (!this.hasState) return this.makeState();
    this.pressure.refresh();
    // An inbox that the host has opened wide holds up no messages, so it must hold up their source.
    if (this.ping.isWanted && this.stage.feedsHost)
      this.pressure.noteGauge(this.exchange.hostGauge, false);
    // Messages and pings take turns, so that neither starves the other.
    const mayPing = this.ping.isWanted && !this.pressure.holdsSources;
    const takesMessages =
      !(mayPing && this.tookMessages) && !this.pressure.holdsMessages && this.reader.hasNext();
    if (!takesMessages && !mayPing) return false;
    this.tookMessages = takesMessages;
    this.isInTurn = true;
    const pending = takesMessages ? this.handleMessages() : this.runPings();
    this.isInTurn = false;
    this.isAwaiting = pending !== undefined;
    this.settle();
    return pending === undefined || pending.then(this.resume);
  }

  /** Throws what `save` throws. Undefined stands for a shard that has not started. */
  pack(): ShardSnapshot | undefined {
    if (!this.hasState) return this.snapshot;
    const { state } = this.context;
    const { save } = this.definition;
    return {
      saved: save ? save(state, this.info) : state,
      bookmark: this.reader.bookmark,
      ping: this.ping.flags,
      waits: this.pressure.waits,
    };
  }

  admit(edge: string): boolean {
    if (!this.isAwaiting && !this.definition.pinned) {
      throw new InvalidStateError(
        `Processor ${show(this.stage.name)} sent on ${show(edge)} from outside its handlers, when ` +
          'it may have moved. Have the handler await that work, or set pinned: true.',
      );
    }
    if (this.hasStopped && !this.isAwaiting) {
      // Throwing into a timer that is still running would fail the node. The stop reports these.
      this.exchange.gaugeOf(this.address).add(0, 1);
      return false;
    }
    if (this.isFlushScheduled) return true;
    this.isFlushScheduled = true;
    process.nextTick(() => {
      this.isFlushScheduled = false;
      this.outbox.flush();
    });
    return true;
  }

  private readonly resume = (): boolean => {
    this.isAwaiting = false;
    this.settle();
    return true;
  };

  private settle(): void {
    this.outbox.flush();
    this.reader.settle(this.isAwaiting && this.tookMessages);
    this.ping.settle();
  }

  private makeState(): Promise<boolean> | boolean {
    const snapshot = this.snapshot;
    const { state, restore, ping } = this.definition;
    const accept = (made: unknown): boolean => {
      this.context.state = made;
      this.hasState = true;
      this.snapshot = undefined;
      if (snapshot) return true;
      if (!ping) this.ping.finish();
      this.ping.settle();
      this.exchange.notices.countUnstarted(-1);
      return true;
    };
    // The promise never settles, so the shard gets no further turn.
    const fail = (error: unknown) => new Promise<boolean>(() => this.thread.fail(error));
    try {
      if (snapshot && !restore) return accept(snapshot.saved);
      const made = snapshot ? restore!(snapshot.saved, this.info) : state?.(this.info);
      return isThenable(made) ? Promise.resolve(made).then(accept, fail) : accept(made);
    } catch (error) {
      return fail(error);
    }
  }

  private handleMessages(): Pending {
    const reader = this.reader;
    const thread = this.thread;
    if (this.definition.ping !== undefined) this.ping.noteMessage();
    do {
      const pending = this.handleNext();
      if (pending !== undefined) return pending;
    } while (!this.pressure.holdsMessages && !thread.shouldYield() && reader.hasNext());
    return undefined;
  }

  private handleNext(): Pending {
    const reader = this.reader;
    const tag = reader.readTag();
    if (tag === STOP_TAG) return this.runStopHook();
    const route = this.routes[tag >> 1]!;
    const callId = (tag & CALL) === 0 ? NO_CALL : reader.readCallId();
    const message = reader.readValue(route.codec);
    const handler = this.handlers[route.index]!;
    try {
      const result = handler(message, this.context);
      if (isThenable(result)) return this.awaitHandler(result, route, callId);
      if (callId !== NO_CALL) this.reply(route, callId, result);
    } catch (error) {
      this.report(error, route, callId);
    }
    return undefined;
  }

  private async awaitHandler(
    result: PromiseLike<unknown>,
    route: Route | undefined,
    callId: number,
  ): Promise<void> {
    try {
      const value = await result;
      if (callId !== NO_CALL) this.reply(route!, callId, value);
    } catch (error) {
      this.report(error, route, callId);
    }
  }

  private reply(route: Route, callId: number, value: unknown): void {
    const outbox = this.outbox;
    const { space, wiring } = this.exchange;
    const lane = outbox.lane(wiring.replyAddress);
    const at = outbox.put(this, lane, REPLY_HEADER_BYTES, route.reply!, value, route.replyName);
    space.view.setUint16(at, route.index << 1, true);
    space.view.setInt32(at + TAG_BYTES, callId, true);
    space.view.setUint16(at + CALL_HEADER_BYTES, this.address - this.stage.first, true);
  }

  private runStopHook(): Pending {
    this.reader.uncount();
    this.hasStopped = true;
    const { stop } = this.definition;
    try {
      const result = stop?.(this.context);
      if (isThenable(result)) return this.awaitHandler(result, undefined, NO_CALL);
    } catch (error) {
      this.report(error, undefined, NO_CALL);
    }
    return undefined;
  }

  private runPings(): Pending {
    const ping = this.definition.ping!;
    const thread = this.thread;
    this.ping.begin();
    if (this.exchange.notices.havePingsEnded) return void this.ping.finish();
    try {
      do {
        const hasMore = ping(this.context);
        if (isThenable(hasMore)) return this.awaitPing(hasMore);
        if (!hasMore) return void this.ping.finish();
        this.ping.noteAnswer();
      } while (!this.pressure.holdsSources && !thread.shouldYield());
    } catch (error) {
      this.failPing(error);
    }
    return undefined;
  }

  private async awaitPing(hasMore: PromiseLike<unknown>): Promise<void> {
    try {
      const isBusy = await hasMore;
      this.ping.noteAnswer();
      if (!isBusy) this.ping.finish();
    } catch (error) {
      this.failPing(error);
    }
  }

  private failPing(error: unknown): void {
    this.ping.noteAnswer();
    this.report(error, undefined, NO_CALL);
    this.ping.finish();
  }

  private report(error: unknown, route: Route | undefined, callId: number): void {
    const { name: processor, first } = this.stage;
    countFailureSent(this.exchange, this.pressure);
    const info = { processor, shard: this.address - first, edge: route?.name };
    this.thread.report({ error, info, callId });
  }
}
