/** What the shards of one processor on one thread have in common. */
import { show } from '@rast/atomics/internal';
import { TableType } from '@rast/table/internal';
import { Muster } from '../checkpoint/muster.js';
import { Facades } from '../transport/facades.js';
import type { End, Stage } from '../tree/wiring.js';
import { Holding } from './holding.js';
import { Pool } from './pool.js';
import type { ShardThread } from './thread.js';

export class ShardGroup {
  readonly thread: ShardThread;
  readonly stage: Stage;
  readonly holding: Holding | undefined;
  readonly muster: Muster | undefined;
  readonly pool: Pool | undefined;
  readonly facades: Facades;
  readonly tableTypes: readonly TableType[];
  /** Some edge from it can pass a call on. */
  readonly forwards: boolean;
  /** Whether {@link ShardGroup.reaches} includes the inbox for replies. */
  private readonly isCalled: boolean;
  private readonly receivers: ReadonlySet<End>;
  private hasWarned = false;

  constructor(thread: ShardThread, stage: Stage) {
    const { exchange, outbox } = thread;
    const { wiring } = exchange;
    const merges = stage.outgoing.some(({ combine }) => combine);
    this.thread = thread;
    this.stage = stage;
    this.holding = merges ? new Holding(thread, stage) : undefined;
    this.muster = thread.cuts && merges && stage.definition.source ? new Muster() : undefined;
    this.pool = stage.pool === undefined ? undefined : new Pool(exchange, stage.pool);
    this.facades = new Facades(wiring, stage, outbox, this.holding?.combiners ?? []);
    this.tableTypes = stage.definition.tables.map(
      ([name, definition]) => new TableType(`Table ${show(name)}`, definition),
    );
    this.forwards = stage.outgoing.some(({ forwards }) => forwards);
    this.isCalled = wiring.tree.incoming(stage.name).some(({ reply }) => reply);
    this.receivers = new Set(stage.outgoing.map(({ to }) => to));
  }

  /** Work that no handler awaits may also use state that has moved on, so the user should know. */
  noteLateSend(): void {
    if (this.hasWarned || this.stage.definition.pinned) return;
    this.hasWarned = true;
    process.emitWarning(
      `Processor ${show(this.stage.name)} sent from outside its handlers. The message goes, but ` +
        'idle(), stop() and moves do not wait for such work. Have the handler await it, or set pinned: true.',
      { code: 'RAST_LATE_SEND' },
    );
  }

  /** Whether these shards can send to the inbox at an address. */
  readonly reaches = (address: number): boolean => {
    const { wiring } = this.thread.exchange;
    return address === wiring.replyAddress
      ? this.isCalled
      : this.receivers.has(wiring.endAt(address));
  };
}
