import { Heap } from '@rast/allocator';
import { ArcSwap } from '@rast/arcswap';
import { checkOptions, show, unpackError } from '@rast/atomics/internal';
import type { TreeTypes } from '@rast/mptree';
import {
  Exchange,
  HOST_OPTIONS,
  hostSettingsOf,
  type Wiring,
  writersOf,
} from '@rast/mptree/internal';
import { MoveRefusedError, type StopOptions } from '@rast/sharder';
import {
  type Assignment,
  Board,
  stopTimeoutOf,
  Supervisor,
  THREAD_OPTIONS,
  threadSettingsOf,
} from '@rast/sharder/internal';
import type { Remains } from './ended-node.js';
import { HostLoop } from './host-loop.js';
import type { Payload, WorkerEvent } from './protocol.js';
import { droppedOf, statsOf } from './stats.js';
import type { NodeStats, StartOptions, StopReport } from './types.js';

/** The host's side of a node, for as long as it has workers. */
export class LiveNode {
  readonly send: object;
  readonly call: object;
  readonly shared: object;

  readonly #wiring: Wiring;
  readonly #exchange: Exchange;
  readonly #supervisor: Supervisor;
  readonly #loop: HostLoop;
  readonly #cells: (readonly [name: string, cell: ArcSwap])[];
  /** By address, why a shard last could not move. */
  readonly #obstacles = new Map<number, string>();
  readonly #warned = new Set<string>();
  #stopping: Promise<void> | undefined;
  #wasAborted = false;
  #report: StopReport | undefined;

  constructor(
    wiring: Wiring,
    entry: Assignment['entry'],
    options: StartOptions<TreeTypes>,
    onEnd: (remains: Remains) => void,
  ) {
    checkOptions('start', options, [...THREAD_OPTIONS, ...HOST_OPTIONS]);
    const settings = hostSettingsOf(wiring, options);
    const threadSettings = threadSettingsOf(options);
    const size = { threads: threadSettings.threads, shards: wiring.shardCount };
    // One memory holds everything, so that each atomic call site on a thread has a single target.
    const heap = Heap.create({ bytes: settings.memoryBytes });
    try {
      const exchange = Exchange.allocate(wiring, heap, size.threads + 1, settings.markBytes);
      this.#wiring = wiring;
      this.#cells = Object.entries(wiring.tree.shared).map(([name, { codec, initial }]) => [
        name,
        ArcSwap.create(initial, { codec, heap }),
      ]);
      const shared = this.#cells.map(([name, { handle }]) => [name, handle] as const);
      this.#supervisor = new Supervisor({
        ...threadSettings,
        ...size,
        entry,
        module: entry.url,
        payload: { exchange, data: settings.data, shared } satisfies Payload,
        memory: heap.memory,
        pointer: heap.allocateArray(Uint8Array, Board.bytesFor(size)).byteOffset,
        pinned: wiring.stageAt.flatMap(({ definition }, address) =>
          definition.pinned ? [address] : [],
        ),
        pollMs: false,
        transfersBuffers: wiring.stages.some(({ definition }) => definition.hasBuffers),
        onError: (error, { shard }) => this.#onSharderError(error, shard),
        onEvent: (event) => this.#onEvent(event as WorkerEvent),
        onAbort: () => this.#abort(),
        onEnd: () => onEnd(this.#release()),
      });
      const { board } = this.#supervisor;
      this.#exchange = new Exchange(wiring, exchange, size.threads, {
        wake: (address) => board.wake(address),
        wakeTogether: (giveWork) => board.wakeTogether(giveWork),
        nudgeThreads: () => board.nudgeAll(),
        noteTraffic() {},
      });
    } finally {
      heap.detach();
    }
    this.#loop = new HostLoop(this.#exchange, settings, {
      checkOpen: () => this.#checkOpen(),
      fail: (error) => this.#supervisor.fail(error),
    });
    this.send = this.#loop.host.send;
    this.call = this.#loop.host.call;
    this.shared = writersOf(wiring.tree.shared, this.#cells);
  }

  async start(): Promise<void> {
    const supervisor = this.#supervisor;
    await supervisor.start();
    await this.#loop.allStarted();
    if (supervisor.hasEnded) await supervisor.outcome.closed;
    this.#loop.begin();
  }

  get closed(): Promise<void> {
    return this.#supervisor.outcome.closed;
  }

  async ready(): Promise<void> {
    if (this.#supervisor.hasEnded) throw this.#supervisor.whyEnded();
    return this.#loop.ready();
  }

  async idle(): Promise<void> {
    return this.#supervisor.hasEnded ? this.closed : this.#loop.idle();
  }

  async finished(): Promise<void> {
    if (!this.#exchange.notices.haveSourcesEnded) {
      if (this.#supervisor.hasEnded) throw this.#supervisor.whyEnded();
      await this.#loop.sourcesEnded();
    }
    return this.idle();
  }

  async move(processor: string, shard: number, thread: number): Promise<void> {
    const address = this.#wiring.addressOf(processor, shard);
    try {
      await this.#supervisor.move(address, thread);
    } catch (error) {
      if (!(error instanceof MoveRefusedError)) throw error;
      const isPinned = this.#wiring.stageAt[address]!.definition.pinned;
      const reason = isPinned
        ? 'it is pinned'
        : (this.#obstacles.get(address) ?? 'its state cannot travel');
      throw new MoveRefusedError(`Shard ${shard} of ${show(processor)} cannot move: ${reason}`);
    }
  }

  stats(): NodeStats {
    return statsOf(this.#exchange, this.#supervisor.stats());
  }

  async stop(options: StopOptions): Promise<StopReport> {
    const timeoutMs = stopTimeoutOf(options);
    this.#loop.host.inbox.excuseCaller();
    await this.#supervisor.within(timeoutMs, () => (this.#stopping ??= this.#windDown()));
    return { ...this.#report! };
  }

  async #windDown(): Promise<void> {
    await this.#loop.host.windDown(async () => {
      await this.idle();
      if (this.#supervisor.hasEnded) throw this.#supervisor.whyEnded();
    });
    await this.#supervisor.stop();
  }

  /** While the node drains, only the host's handlers and `onError` may still add to the work. */
  #checkOpen(): void {
    const isClosed = this.#stopping !== undefined && !this.#loop.host.isCallerReacting;
    if (isClosed || this.#supervisor.hasEnded) throw this.#supervisor.whyEnded();
  }

  #onEvent(event: WorkerEvent): void {
    if (event.type === 'failure') {
      return this.#loop.receiveFailure({ ...event, error: unpackError(event.error) });
    }
    const { name } = this.#wiring.stageAt[event.address]!;
    this.#obstacles.set(event.address, event.reason);
    if (event.tie === 'asked' || this.#warned.has(name)) return;
    this.#warned.add(name);
    const fix = event.tie ? 'Give each step one of plain data' : 'Give it save and restore';
    process.emitWarning(
      `Processor ${show(name)} stays on its thread, because ${event.reason}. ${fix}, or say pinned: true.`,
      { code: 'RAST_STATE_CANNOT_MOVE' },
    );
  }

  /** Handlers' errors never come this way, so it is the planner's, or else the runtime is broken. */
  #onSharderError(error: unknown, shard: number | undefined): void {
    if (shard !== undefined) throw error;
    this.#loop.host.raise(error, { processor: this.#wiring.host.name, shard: 0, edge: undefined });
  }

  #abort(): void {
    this.#wasAborted = true;
    this.#loop.end(() => this.#supervisor.whyEnded());
  }

  #release(): Remains {
    const { outcome } = this.#supervisor;
    const { haveSourcesEnded } = this.#exchange.notices;
    this.#loop.end(() => outcome.whyEnded());
    const stats = this.stats();
    this.#report = { timedOut: this.#wasAborted, ...droppedOf(this.#exchange, stats) };
    this.#exchange.detach();
    for (const [, cell] of this.#cells) cell.detach();
    return { outcome, stats, report: this.#report, haveSourcesEnded };
  }
}
