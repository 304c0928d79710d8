/** One shard of a processor, while it is on this thread: decides what each of its turns is for. */
import { InvalidStateError } from '@rast/atomics';
import { show } from '@rast/atomics/internal';
import { type Bookmark, InboxReader } from '../transport/inbox-reader.js';
import type { Sender } from '../transport/outbox.js';
import { facadeOf, Outlet, wrongSender } from '../transport/outlet.js';
import { Pressure, type Wait } from '../transport/pressure.js';
import type { Stage } from '../tree/wiring.js';
import { Dispatcher } from './dispatcher.js';
import { type PingFlags, PingState } from './ping-state.js';
import { runPings } from './pings.js';
import { Responder } from './responder.js';
import { makeState, type SavedState, saveState } from './state.js';
import type { Pending, ShardThread } from './thread.js';

/** A shard between threads. */
export interface ShardSnapshot extends SavedState {
  readonly bookmark: Bookmark;
  readonly ping: PingFlags;
  readonly waits: readonly Wait[];
}

/** What the code that runs a shard's handlers has in common. */
export interface ShardParts {
  readonly thread: ShardThread;
  readonly stage: Stage;
  readonly pressure: Pressure;
  readonly responder: Responder;
  /** What `state`, `save` and `restore` are told. */
  readonly info: object;
  readonly context: { state: unknown };
}

export class Shard implements Sender, ShardParts {
  readonly address: number;
  readonly thread: ShardThread;
  readonly stage: Stage;
  readonly pressure: Pressure;
  readonly responder: Responder;
  readonly info: object;
  readonly context: { state: unknown };
  readonly ping: PingState;
  isInTurn: boolean = false;

  private readonly reader: InboxReader;
  private readonly dispatcher: Dispatcher;
  private snapshot: ShardSnapshot | undefined;
  private hasState = false;
  /** The latest turn handled messages, rather than pings. */
  private tookMessages = false;
  private isAwaiting = false;
  private isFlushScheduled = false;

  constructor(thread: ShardThread, address: number, snapshot?: ShardSnapshot) {
    const { exchange, driver } = thread;
    const stage = exchange.wiring.stageAt[address]!;
    const { data, shared } = driver;
    const shard = address - stage.first;
    this.address = address;
    this.thread = thread;
    this.stage = stage;
    this.pressure = new Pressure(exchange, stage.cycle, snapshot?.waits);
    this.responder = new Responder(thread, this, stage);
    this.info = Object.freeze({ shard, thread: driver.thread, data, shared });
    const send = this.makeSend();
    const context = { state: undefined, send, shard, thread: driver.thread, data, shared };
    this.context = context;
    this.ping = new PingState(exchange, snapshot?.ping);
    this.reader = new InboxReader(exchange, address, snapshot?.bookmark);
    this.dispatcher = new Dispatcher(this, this.reader);
    this.snapshot = snapshot;
  }

  /** Handles messages and pings until told to yield. Returns whether it did anything. */
  turn(): boolean | Promise<boolean> {
    if (!this.hasState) return this.start();
    this.pressure.refresh();
    // An inbox that the host has opened wide holds up no messages, so it must hold up their source.
    if (this.ping.isWanted && this.stage.feedsHost)
      this.pressure.noteGauge(this.thread.exchange.inboxes.hostGauge, false);
    // Messages and pings take turns, so that neither starves the other.
    const mayPing = this.ping.isWanted && !this.pressure.holdsSources;
    const takesMessages =
      !(mayPing && this.tookMessages) && !this.pressure.holdsMessages && this.reader.hasNext();
    if (!takesMessages && !mayPing) return false;
    this.tookMessages = takesMessages;
    this.isInTurn = true;
    const pending = takesMessages ? this.handleMessages() : runPings(this, this.ping);
    this.isInTurn = false;
    this.isAwaiting = pending !== undefined;
    this.settle();
    return pending === undefined || pending.then(this.resume);
  }

  /** Throws what `save` throws. Undefined stands for a shard that has not started. */
  pack(): ShardSnapshot | undefined {
    if (!this.hasState) return this.snapshot;
    return {
      ...saveState(this.stage.definition, this.info, this.context.state),
      bookmark: this.reader.bookmark,
      ping: this.ping.flags,
      waits: this.pressure.waits,
    };
  }

  admit(edge: string): boolean {
    if (!this.isAwaiting && !this.stage.definition.pinned) {
      throw new InvalidStateError(
        `Processor ${show(this.stage.name)} sent on ${show(edge)} from outside its handlers, when ` +
          'it may have moved. Have the handler await that work, or set pinned: true.',
      );
    }
    if (this.dispatcher.hasStopped && !this.isAwaiting) {
      // Throwing into a timer that is still running would fail the node. The stop reports these.
      this.thread.exchange.inboxes.gaugeOf(this.address).add(0, 1);
      return false;
    }
    if (this.isFlushScheduled) return true;
    this.isFlushScheduled = true;
    process.nextTick(() => {
      this.isFlushScheduled = false;
      this.thread.outbox.flush();
    });
    return true;
  }

  private makeSend(): object {
    const { exchange, outbox } = this.thread;
    const { routes } = exchange.wiring;
    const outlets = routes
      .filter(({ from }) => from === this.stage)
      .map((route) => new Outlet(exchange, outbox, this, route));
    return facadeOf(
      routes,
      outlets,
      (outlet) => (message: unknown) => outlet.send(message),
      (route) => {
        throw wrongSender(this.stage, route);
      },
    );
  }

  private start(): Promise<boolean> | boolean {
    // The promise never settles, so the shard gets no further turn.
    const fail = (error: unknown) => new Promise<boolean>(() => this.thread.driver.fail(error));
    try {
      const outcome = makeState(this.stage.definition, this.info, this.snapshot, this.acceptState);
      return typeof outcome === 'boolean' ? outcome : outcome.catch(fail);
    } catch (error) {
      return fail(error);
    }
  }

  private readonly acceptState = (state: unknown): boolean => {
    const isNew = this.snapshot === undefined;
    this.context.state = state;
    this.hasState = true;
    this.snapshot = undefined;
    if (!isNew) return true;
    if (!this.stage.definition.ping) this.ping.finish();
    this.ping.settle();
    this.thread.exchange.notices.countUnstarted(-1);
    return true;
  };

  private handleMessages(): Pending {
    if (this.stage.definition.ping !== undefined) this.ping.noteMessage();
    return this.dispatcher.run();
  }

  private readonly resume = (): boolean => {
    this.isAwaiting = false;
    this.settle();
    return true;
  };

  private settle(): void {
    this.thread.outbox.flush();
    this.reader.settle(this.isAwaiting && this.tookMessages);
    this.ping.settle();
  }
}
