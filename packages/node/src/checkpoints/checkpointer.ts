/** Decides when a node takes a checkpoint, and sees each through to the store, one at a time. */
import { after, show } from '@rast/atomics/internal';
import type { GatheredCheckpoint, HostSnapshots, Report } from '@rast/mptree/internal';
import { Deferred } from '@rast/sharder/internal';
import type { NodeParts } from '../host/node-parts.js';
import { settledWithin } from '../host/settled-within.js';
import { CheckpointMetrics } from './metrics.js';

/**
 * How long the shards have to take their snapshots. It doubles each time that one is late, so a slow shard gets
 * there.
 */
const FIRST_TIMEOUT_MS = 2000;
const MOST_TIMEOUT_MS = 2 ** 30;
/** After a timeout, the shards run undisturbed for this share of it. */
const REST_SHARE = 1 / 8;
/** How long a store that hangs may hold up the news that a node has failed or been cut short. */
const CLOSE_WAIT_MS = 1000;

/** Where the checkpoints go. */
export interface Saver {
  readonly everyMs: number;
  /** A checkpoint has begun, and the host has entered its epoch. */
  noteSnapshot?(): void;
  /** Resolves to how many bytes it has stored. */
  save(checkpoint: GatheredCheckpoint): Promise<number>;
  /** The node has failed or been cut short, and its workers will have gone once `unused` resolves. */
  abort(unused: Promise<void>): void;
  close(): Promise<void>;
}

export class Checkpointer {
  readonly metrics: CheckpointMetrics = new CheckpointMetrics();
  private readonly snapshots: HostSnapshots;
  private readonly waiters = new Set<Deferred>();
  /** The callers of `between` that are waiting, and how many are making their change. */
  private readonly changers: Deferred[] = [];
  private changing = 0;
  /** The last checkpoint was given up, and what it saved goes into the next. */
  private hasLeftovers = false;
  private readonly workersGone = new Deferred();
  private wasAborted = false;
  private phase: 'unstarted' | 'ready' | 'snapshotting' | 'storing' | 'resting' | 'ended' =
    'unstarted';
  private isDue = false;
  private timeoutMs = FIRST_TIMEOUT_MS;
  private clearPeriod: (() => void) | undefined;
  /** For the snapshots' timeout, or for the end of a rest. */
  private clearTimer: (() => void) | undefined;

  constructor(
    private readonly parts: NodeParts,
    private readonly saver: Saver,
  ) {
    this.snapshots = parts.loop.host.snapshots!;
  }

  /** Call it once every shard has started. */
  start(): void {
    this.phase = 'ready';
    this.metrics.noteStart();
    this.startPeriod();
  }

  /** Resolves when a checkpoint that begins after this has been committed. */
  request(): Promise<void> {
    const { snapshots } = this;
    const waiter = new Deferred();
    this.waiters.add(waiter);
    snapshots.whenSafe(snapshots.epoch, () => this.waiters.delete(waiter) && waiter.resolve());
    this.parts.loop.schedule();
    return waiter.promise;
  }

  /** Has a checkpoint begin soon. */
  hasten(): void {
    this.isDue = true;
  }

  /** Runs `change` while no checkpoint is under way. None could follow a change that is half made, so its error fails the node. */
  async between(change: () => Promise<void>): Promise<void> {
    const turn = new Deferred();
    this.changers.push(turn);
    this.admitChangers();
    await turn.promise;
    try {
      await change();
    } catch (error) {
      this.parts.supervisor.fail(error);
      throw error;
    }
    if (--this.changing === 0 && this.phase === 'ready') this.parts.loop.schedule();
  }

  receive(report: Report): void {
    this.snapshots.receive(report);
    this.review();
  }

  /** Takes the next step, if it can. Call it outside the host's handlers. */
  review(): void {
    const { snapshots } = this;
    if (this.changers.length > 0) this.admitChangers();
    if (this.phase === 'ready' && this.changing === 0 && (this.isDue || snapshots.isWanted))
      return this.begin();
    const gathered = this.phase === 'snapshotting' ? snapshots.take() : undefined;
    if (gathered === undefined) return;
    this.clearTimer!();
    if (gathered.late.length > 0) this.rest(gathered);
    else this.save(gathered).catch((error) => this.parts.supervisor.fail(error));
  }

  /** Rejects all that waits. `causeOf` is called only if something does. */
  end(causeOf: () => unknown): void {
    this.phase = 'ended';
    this.clearPeriod?.();
    this.clearTimer?.();
    for (const waiter of [...this.waiters, ...this.changers.splice(0)]) waiter.reject(causeOf());
    this.waiters.clear();
  }

  /** The node has failed or been cut short. A new one on the same store now waits for this one. */
  abort(causeOf: () => unknown): void {
    this.end(causeOf);
    this.wasAborted = true;
    this.saver.abort(this.workersGone.promise);
  }

  /** Call it after `end`, once the workers are gone. */
  close(): Promise<void> {
    this.workersGone.resolve();
    const closed = this.saver.close();
    return this.wasAborted ? settledWithin(CLOSE_WAIT_MS, closed) : closed;
  }

  private admitChangers(): void {
    if (this.hasLeftovers || (this.phase !== 'ready' && this.phase !== 'unstarted')) return;
    this.changing += this.changers.length;
    for (const turn of this.changers.splice(0)) turn.resolve();
  }

  private startPeriod(): void {
    const { everyMs } = this.saver;
    if (everyMs === Infinity) return;
    this.clearPeriod = after(everyMs, () => {
      this.isDue = true;
      this.startPeriod();
      this.parts.loop.schedule();
    });
  }

  private begin(): void {
    const { snapshots } = this;
    this.phase = 'snapshotting';
    this.isDue = false;
    this.clearTimer = after(this.timeoutMs, () => snapshots.abandon());
    this.metrics.noteBegin();
    snapshots.begin();
    this.saver.noteSnapshot?.();
    // A member with no partitions gets no report.
    if (snapshots.shards === 0) this.parts.loop.schedule();
  }

  private async save(gathered: GatheredCheckpoint): Promise<void> {
    this.phase = 'storing';
    this.timeoutMs = FIRST_TIMEOUT_MS;
    this.hasLeftovers = false;
    const bytes = await this.saver.save(gathered);
    if (this.phase !== 'storing') return;
    this.metrics.noteCommit(bytes);
    this.phase = 'ready';
    this.snapshots.commit();
    this.parts.loop.schedule();
  }

  private rest({ late }: GatheredCheckpoint): void {
    const { name, first } = this.parts.exchange.wiring.stageAt[late[0]!]!;
    if (this.timeoutMs > FIRST_TIMEOUT_MS) {
      process.emitWarning(
        `A checkpoint has waited ${this.timeoutMs / 1000} s for shard ${late[0]! - first} of ${show(name)} to ` +
          'finish a handler, a ping or a step of its source. Nothing more is safe until one is taken.',
        { code: 'RAST_CHECKPOINT_LATE' },
      );
    }
    this.phase = 'resting';
    this.hasLeftovers = true;
    this.clearTimer = after(this.timeoutMs * REST_SHARE, () => {
      this.phase = 'ready';
      this.isDue = true;
      this.parts.loop.schedule();
    });
    this.timeoutMs = Math.min(2 * this.timeoutMs, MOST_TIMEOUT_MS);
  }
}
