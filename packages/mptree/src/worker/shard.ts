/** One shard of a processor, while it is on this thread: its context, its turns, and its leaving. */
import { InvalidStateError } from '@rast/atomics';
import { isThenable, show } from '@rast/atomics/internal';
import type { EntriesHandover } from '@rast/table/internal';
import { InFlight } from '../snapshot/in-flight.js';
import { type SnapshotsHandover, ShardSnapshots } from '../snapshot/shard-snapshots.js';
import { PartitionState, type PartitionHandover } from '../partition/partition-state.js';
import { RESTORE, SAVE, SOURCE, STATE, STOP } from '../metrics/layout.js';
import { Meter } from '../metrics/meter.js';
import { type Bookmark, InboxReader } from '../channel/inbox-reader.js';
import type { Sender } from '../channel/outbox.js';
import { BackPressure, type Wait } from '../channel/back-pressure.js';
import type { Route, Stage } from '../plan/wiring.js';
import { sendOf } from '../channel/compiled-send.js';
import { Concurrency, type ConcurrencyHandover } from '../features/concurrency/concurrency.js';
import { Forwarder } from '../shard/forwarder.js';
import { Invocation } from '../shard/invocation.js';
import { LateSends } from './late-sends.js';
import type { Workload } from '../features/combine/combine-buffers.js';
import type { ShardGroup } from './shard-group.js';
import { type SourceProgress, SourceReader } from '../features/source/source-reader.js';
import { Dispatcher } from '../shard/dispatcher.js';
import { noSink, SinkBuffer, type SinkHandover } from '../features/sink/sink-buffer.js';
import { type PingFlags, PingState } from '../features/ping/ping-state.js';
import { runPings } from '../features/ping/pings.js';
import { Responder } from '../shard/responder.js';
import { makeState, type SavedState, saveState } from '../features/state/state.js';
import { ShardTables } from '../features/state/tables.js';
import type { Pending, ShardThread } from '../shard/thread.js';
import { NO_TIMERS, ShardTimers, type TimersHandover } from '../features/timers/timers.js';
import { type Turn, Turns } from './turns.js';

/** A shard between threads. The buffers of its tables and timers travel beside it. */
export interface ShardHandover extends SavedState {
  readonly bookmark: Bookmark;
  readonly ping: PingFlags;
  readonly waits: readonly Wait[];
  readonly source: SourceProgress | undefined;
  readonly tables: readonly EntriesHandover[];
  readonly timers: TimersHandover | undefined;
  readonly concurrency: ConcurrencyHandover | undefined;
  readonly output: SinkHandover | undefined;
  readonly cut: SnapshotsHandover | undefined;
  readonly partitionState: PartitionHandover | undefined;
}

/** What the code that runs a shard's handlers has in common. */
export interface ShardParts {
  readonly address: number;
  readonly thread: ShardThread;
  readonly stage: Stage;
  readonly pressure: BackPressure;
  readonly responder: Responder;
  readonly meter: Meter;
  /** What `state`, `source`, `save` and `restore` are told. */
  readonly info: { readonly shard: number };
  readonly context: { state: unknown };
  readonly timers: ShardTimers | undefined;
  /** Set in a node with checkpoints. */
  readonly cut: ShardSnapshots | undefined;
  /** Set in a cluster. */
  readonly partitionState: PartitionState | undefined;
  readonly epoch: number;
  readonly isInTurn: boolean;
  /** Call it for a message, an item or a timer, while that is still counted as work. */
  noteWork(): void;
  /** Closes the source, and runs the `stop` hook. */
  stop(): Pending;
  /** The complaint about using a part of the context after a move. */
  whyGone(part: string): string;
}

export class Shard implements Sender, ShardParts {
  readonly address: number;
  readonly thread: ShardThread;
  readonly stage: Stage;
  readonly pressure: BackPressure;
  readonly responder: Responder;
  readonly meter: Meter;
  readonly info: { readonly shard: number };
  readonly context: { state: unknown };
  readonly group: ShardGroup;
  readonly ping: PingState;
  readonly source: SourceReader | undefined;
  readonly timers: ShardTimers | undefined;
  readonly concurrency: Concurrency | undefined;
  readonly tables: ShardTables;
  readonly output: SinkBuffer | undefined;
  readonly cut: ShardSnapshots | undefined;
  readonly partitionState: PartitionState | undefined;
  /** Gives out the messages. */
  readonly messages: Dispatcher | Concurrency;
  isInTurn: boolean = false;
  hasStopped: boolean = false;
  hasLeft: boolean = false;

  readonly reader: InboxReader;
  private readonly turns: Turns;
  private readonly hasSizes: boolean;
  private snapshot: ShardHandover | undefined;
  private hasState = false;
  private isAwaiting = false;
  private lateSends: LateSends | undefined = undefined;

  constructor(
    group: ShardGroup,
    address: number,
    snapshot: ShardHandover | undefined,
    buffers: readonly ArrayBuffer[],
  ) {
    const { thread, stage } = group;
    const { exchange, driver } = thread;
    const { data, shared, now } = driver;
    const { definition } = stage;
    const shard = address - stage.first;
    this.address = address;
    this.group = group;
    this.thread = thread;
    this.stage = stage;
    this.meter = new Meter(exchange.meters, address, driver.recentMs);
    this.pressure = new BackPressure(exchange, stage.cycle, snapshot?.waits);
    const inFlight = thread.snapshots && new InFlight(exchange, address, snapshot?.cut?.inFlight);
    this.cut = inFlight && new ShardSnapshots(this, inFlight, snapshot?.cut);
    this.partitionState = exchange.partitions && new PartitionState(this, snapshot?.partitionState);
    this.reader = new InboxReader(exchange, address, inFlight, snapshot?.bookmark);
    const forwarder = group.forwards ? new Forwarder(this, group.facades) : undefined;
    this.responder = new Responder(this, forwarder);
    this.info = Object.freeze({ shard, thread: driver.thread, data, shared });
    this.tables = new ShardTables(group, snapshot?.tables, buffers);
    this.timers = definition.onTimer && new ShardTimers(this, snapshot?.timers, buffers);
    this.output = definition.sink && new SinkBuffer(this, snapshot?.output);
    const context = {
      state: undefined,
      send: group.facades.make(this, sendOf),
      shard,
      thread: driver.thread,
      data,
      shared,
      tables: this.tables.facade,
      timers: this.timers?.facade ?? NO_TIMERS,
      now,
      forward: forwarder?.plain ?? group.facades.noForwards,
      write: this.output?.add ?? noSink,
    };
    this.context = context;
    this.ping = new PingState(exchange, snapshot?.ping);
    const dispatcher = new Dispatcher(this, this.reader, group.pool);
    this.concurrency =
      definition.concurrency > 1
        ? new Concurrency(this, this.reader, dispatcher, snapshot?.concurrency)
        : undefined;
    this.messages = this.concurrency ?? dispatcher;
    this.source = definition.source && new SourceReader(this, snapshot?.source);
    this.turns = new Turns(this);
    this.hasSizes = definition.tables.length > 0 || this.timers !== undefined;
    this.snapshot = snapshot;
  }

  get epoch(): number {
    return this.cut === undefined ? 0 : this.cut.inFlight.epoch;
  }

  /** Some handler or hook has returned a promise that has not settled. */
  get isHandling(): boolean {
    return this.isAwaiting || (this.concurrency !== undefined && this.concurrency.running > 0);
  }

  /** Whether it could take a message from its pool. */
  get isFree(): boolean {
    const isHeld = this.pressure.holdsMessages || this.output?.isFull || this.cut?.isOwed;
    return !isHeld && this.concurrency?.isFree !== false;
  }

  /** What the shard has to do, as far as its last turn shows. */
  workloadAfter(didWork: boolean): Workload {
    if (this.ping.isLingering) return 'awaiting input';
    if (didWork || this.pressure.holdsSources) return 'busy';
    return this.source?.isWaiting || this.isHandling ? 'awaiting input' : 'none';
  }

  /** Handles messages, timers, items or pings until told to yield. Returns whether it did anything. */
  turn(maySourceRun: boolean): boolean | Promise<boolean> {
    if (!this.hasState) return this.start();
    const { concurrency, cut, meter } = this;
    const owesCut = cut !== undefined && cut.isOwed;
    const turn = this.turns.choose(maySourceRun, owesCut);
    const isUnsettled =
      concurrency?.isUnsettled || this.timers?.isUnsettled || this.output?.isUnsettled;
    if (turn === undefined && !isUnsettled) return owesCut && cut.cutIfStill();
    if (turn !== undefined) cut?.noteRun();
    this.isInTurn = true;
    const pending = turn && this.run(turn);
    meter.endTurn();
    this.isInTurn = false;
    if (pending !== undefined) concurrency?.adopt(pending, turn === 'ping');
    this.isAwaiting = pending !== undefined && concurrency === undefined;
    this.settle();
    if (owesCut) cut.cutIfStill();
    return !this.isAwaiting || pending!.then(this.resume);
  }

  /** Copies of the records that it has begun to read and not handled. No handler may be under way. */
  unhandledRecords(): Uint8Array[] {
    const waiting = this.concurrency?.handover.queues.map(([, records]) => records) ?? [];
    return [...waiting, ...this.reader.copyRest()];
  }

  /** Throws what the processor's `save` throws. */
  save(): SavedState {
    const { stage, info, context } = this;
    return this.meter.during(SAVE, () => saveState(stage.definition, info, context.state));
  }

  /** Throws what `save` throws. Undefined stands for a shard that has not started. */
  pack(buffers: ArrayBuffer[]): ShardHandover | undefined {
    const state = this.hasState ? this.save() : this.snapshot;
    return (
      state && {
        saved: state.saved,
        bookmark: this.reader.bookmark,
        ping: this.ping.flags,
        waits: this.pressure.waits,
        source: this.source?.progress,
        tables: this.tables.toHandovers(buffers),
        timers: this.timers?.toHandover(buffers),
        concurrency: this.concurrency?.handover,
        output: this.output?.handover,
        cut: this.cut?.handover,
        partitionState: this.partitionState?.handover,
      }
    );
  }

  /** Its state has gone on, and a timer that still has this context must not use the old copy. */
  leave(): void {
    const refuse = (): never => {
      throw new InvalidStateError(this.whyGone('state'));
    };
    Object.defineProperty(this.context, 'state', { get: refuse, set: refuse, enumerable: false });
    this.tables.leave(this.whyGone('tables'));
    this.timers?.leave();
    this.meter.leave();
    this.hasLeft = true;
    void this.source?.close();
    void this.output?.close(this.whyGone('write'));
  }

  whyGone(part: string): string {
    const where = this.partitionState?.isOver ? 'member' : 'thread';
    return (
      `Shard ${this.info.shard} of ${show(this.stage.name)} has moved to another ${where}, with its ` +
      `${part}. Have the handler await the work that uses context.${part}, or set pinned: true.`
    );
  }

  noteWork(): void {
    if (this.stage.definition.ping !== undefined) this.ping.noteMessage();
  }

  admit(): boolean {
    this.cut?.noteRun();
    return (this.lateSends ??= new LateSends(this)).admit();
  }

  reportUnsent(error: unknown, route: Route, value: unknown): void {
    this.responder.report(error, Invocation.forValue(value, route));
  }

  stop(): Pending {
    this.hasStopped = true;
    this.timers?.end();
    const closing = this.meter.call(SOURCE, () => this.source?.close());
    return closing === undefined ? this.runStopHook() : closing.then(() => this.runStopHook());
  }

  private runStopHook(): Pending {
    const { stop } = this.stage.definition;
    return this.meter.during(STOP, () => {
      try {
        const result = stop?.(this.context);
        return isThenable(result) ? this.responder.follow(result) : undefined;
      } catch (error) {
        return void this.responder.report(error);
      }
    });
  }

  private start(): Promise<boolean> | boolean {
    // The promise never settles, so the shard gets no further turn.
    const fail = (error: unknown) => new Promise<boolean>(() => this.responder.fail(error));
    try {
      const { stage, info, thread, address, meter } = this;
      const resume = () => this.cut?.resume(thread.driver.checkpoints!.savedOf(address));
      const saved = this.snapshot ?? meter.during(RESTORE, resume);
      const outcome = meter.call(saved ? RESTORE : STATE, () =>
        makeState(stage.definition, info, saved, this.acceptState),
      );
      return typeof outcome === 'boolean' ? outcome : outcome.catch(fail);
    } catch (error) {
      return fail(error);
    }
  }

  private readonly acceptState = (state: unknown): boolean => {
    const isNew = this.snapshot === undefined;
    this.context.state = state;
    if (isNew) this.cut?.checkState();
    this.hasState = true;
    this.snapshot = undefined;
    this.showSizes();
    if (isNew && this.thread.exchange.wiring.hasSinks) this.source?.declare();
    if (!this.partitionState?.hasRetired) this.output?.begin();
    if (!isNew) return true;
    if (this.cut) this.timers?.settle();
    if (!this.stage.definition.ping) this.ping.finish();
    this.ping.settle();
    // The news of a sink that would not open travels more slowly, and `start` must not resolve before it.
    if (!this.output?.hasFailed) this.thread.exchange.notices.countUnstarted(-1);
    return true;
  };

  private run(turn: Turn): Pending {
    if (turn === 'retire') return this.partitionState!.retire();
    if (turn === 'ping') return runPings(this, this.ping);
    if (turn === 'timers') return this.timers!.run(this.concurrency);
    if (turn === 'source') this.source!.begin();
    if (turn === 'source' || this.concurrency === undefined) this.noteWork();
    return turn === 'source' ? this.source!.run() : this.messages.run();
  }

  private readonly resume = (): boolean => {
    this.isAwaiting = false;
    this.settle();
    if (this.cut?.isOwed) this.cut.cutIfStill();
    return true;
  };

  private settle(): void {
    const isLatestPending = this.isAwaiting && this.turns.last === 'messages';
    // First, so that whoever gets a reply finds its call in the statistics.
    this.reader.countHandled(isLatestPending);
    if (this.hasSizes) this.showSizes();
    this.output?.settle();
    this.thread.outbox.flush();
    this.timers?.settle();
    this.reader.settle(isLatestPending);
    this.ping.settle();
    this.source?.settle();
    this.concurrency?.settle();
  }

  private showSizes(): void {
    this.tables.showSizes(this.meter);
    if (this.timers !== undefined) this.meter.showTimers(this.timers.size);
  }
}
