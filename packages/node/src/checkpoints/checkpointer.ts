/** Decides when a node takes a checkpoint, and sees each through to the store, one at a time. */
import { after, show } from '@rast/atomics/internal';
import type { PartChange } from '@rast/checkpoint';
import { nameOfPart } from '@rast/checkpoint/internal';
import { compile } from '@rast/codec';
import type { Cells, Gathered, HostCuts, Report, Wiring } from '@rast/mptree/internal';
import { Deferred } from '@rast/sharder/internal';
import type { OpenStore } from './open-store.js';
import { settledWithin } from '../settled-within.js';
import { PartNames } from './program.js';

/** How long the shards have to cut. It doubles each time that they fail to, so a slow one gets there. */
const FIRST_PATIENCE_MS = 2000;
const MOST_PATIENCE_MS = 2 ** 30;
/** After that, the share of it for which they run undisturbed. */
const REST_SHARE = 1 / 8;
/** How long a store that hangs may hold up the news that a node has failed or been cut short. */
const CLOSE_WAIT_MS = 1000;

export interface CheckpointerOwner {
  readonly wiring: Wiring;
  readonly cuts: HostCuts;
  readonly cells: Cells;
  /** Asks for a pump, and so a `review`, soon. */
  schedule(): void;
  fail(error: unknown): void;
}

export class Checkpointer {
  private readonly owner: CheckpointerOwner;
  private readonly store: OpenStore;
  private readonly names: PartNames;
  private readonly waiters = new Set<Deferred>();
  private readonly changedShared = new Set<string>();
  private readonly firstChanges: PartChange[];
  private readonly workersGone = new Deferred();
  private wasAborted = false;
  private phase: 'unstarted' | 'ready' | 'cutting' | 'storing' | 'resting' | 'ended' = 'unstarted';
  private isDue = false;
  private patienceMs = FIRST_PATIENCE_MS;
  private clearPeriod: (() => void) | undefined;
  /** For the end of patience, or of a rest. */
  private clearTimer: (() => void) | undefined;

  constructor(owner: CheckpointerOwner, store: OpenStore, firstChanges: PartChange[]) {
    this.owner = owner;
    this.store = store;
    this.names = new PartNames(owner.wiring);
    this.firstChanges = firstChanges;
  }

  /** Call it once every shard has started. */
  start(): void {
    this.phase = 'ready';
    this.startPeriod();
  }

  /** Resolves when a checkpoint that begins after this has been committed. */
  request(): Promise<void> {
    const { cuts } = this.owner;
    const waiter = new Deferred();
    this.waiters.add(waiter);
    cuts.whenSafe(cuts.epoch, () => this.waiters.delete(waiter) && waiter.resolve());
    this.owner.schedule();
    return waiter.promise;
  }

  noteShared(name: string): void {
    this.changedShared.add(name);
  }

  receive(report: Report): void {
    this.owner.cuts.receive(report);
    this.review();
  }

  /** Takes the next step, if it can. Call it outside the host's handlers. */
  review(): void {
    const { cuts } = this.owner;
    if (this.phase === 'ready' && (this.isDue || cuts.isWanted)) return this.begin();
    const gathered = this.phase === 'cutting' ? cuts.take() : undefined;
    if (gathered === undefined) return;
    this.clearTimer!();
    if (gathered.late.length > 0) this.rest(gathered);
    else this.save(gathered).catch((error) => this.owner.fail(error));
  }

  /** Rejects all that waits. `causeOf` is called only if something does. */
  end(causeOf: () => unknown): void {
    this.phase = 'ended';
    this.clearPeriod?.();
    this.clearTimer?.();
    for (const waiter of this.waiters) waiter.reject(causeOf());
    this.waiters.clear();
  }

  /** The node has failed or been cut short. A new one on the same store now waits for this one. */
  abort(causeOf: () => unknown): void {
    this.end(causeOf);
    this.wasAborted = true;
    void this.store.close(this.workersGone.promise);
  }

  /** Call it after `end`, once the workers are gone. */
  close(): Promise<void> {
    this.workersGone.resolve();
    const closed = this.store.close();
    return this.wasAborted ? settledWithin(CLOSE_WAIT_MS, closed) : closed;
  }

  private startPeriod(): void {
    const { everyMs } = this.store.settings;
    if (everyMs === Infinity) return;
    this.clearPeriod = after(everyMs, () => {
      this.isDue = true;
      this.startPeriod();
      this.owner.schedule();
    });
  }

  private begin(): void {
    const { cuts } = this.owner;
    this.phase = 'cutting';
    this.isDue = false;
    this.clearTimer = after(this.patienceMs, () => cuts.abandon());
    cuts.begin();
  }

  private async save({ changes }: Gathered): Promise<void> {
    this.phase = 'storing';
    this.patienceMs = FIRST_PATIENCE_MS;
    // Shared values are read last: a shard may have seen one that was stored after the host's cut.
    const all = [
      ...this.firstChanges.splice(0),
      ...changes.map(({ address, slot, append, bytes }) => ({
        part: this.names.of(address, slot),
        append,
        bytes,
      })),
      ...this.takeShared(),
    ];
    if (all.length > 0) await this.store.commit(all);
    if (this.phase !== 'storing') return;
    this.phase = 'ready';
    this.owner.cuts.commit();
    this.owner.schedule();
  }

  private takeShared(): PartChange[] {
    const { cells, wiring } = this.owner;
    return cells
      .filter(([name]) => this.changedShared.delete(name))
      .map(([name, cell]) => ({
        part: nameOfPart(['shared', name]),
        append: false,
        bytes: compile(wiring.tree.shared[name]!.codec).encode(cell.get()),
      }));
  }

  private rest({ late }: Gathered): void {
    const { name, first } = this.owner.wiring.stageAt[late[0]!]!;
    if (this.patienceMs > FIRST_PATIENCE_MS) {
      process.emitWarning(
        `A checkpoint has waited ${this.patienceMs / 1000} s for shard ${late[0]! - first} of ${show(name)} to ` +
          'finish a handler, a ping or a step of its source. Nothing more is safe until one is taken.',
        { code: 'RAST_CHECKPOINT_LATE' },
      );
    }
    this.phase = 'resting';
    this.clearTimer = after(this.patienceMs * REST_SHARE, () => {
      this.phase = 'ready';
      this.isDue = true;
      this.owner.schedule();
    });
    this.patienceMs = Math.min(2 * this.patienceMs, MOST_PATIENCE_MS);
  }
}
