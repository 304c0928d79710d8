/** One thread's side of checkpoints: it tells its shards of each step, and reports for them together. */
import type { Exchange } from '../channel/exchange.js';
import { type Epochs, nextEpoch } from '../progress/epochs.js';
import type { SavedShard } from '../shard/slots.js';
import type { InFlight } from './in-flight.js';
import { emptyReport, type Report } from './report.js';

/** What a node with checkpoints supplies to each thread. */
export interface CheckpointDriver {
  /** What a shard that has not started resumes from. */
  savedOf(address: number): SavedShard;
  /** Gets the report to `HostSnapshots.receive`, after any failure that this thread has sent. */
  report(report: Report): void;
  fail(error: unknown): void;
}

/** A shard's side, which shard-snapshots.ts implements. */
export interface Participant {
  readonly inFlight: InFlight;
  /** The address of its processor's pool. */
  readonly pool: number | undefined;
  wake(): void;
  pass(): void;
  seal(report: Report): void;
  release(): void;
}

export class ThreadSnapshots {
  private readonly epochs: Epochs;
  private readonly shards = new Set<Participant>();
  private readonly unsealed = new Set<Participant>();
  /** The epoch for which all the shards here have been woken. */
  private announced = 0;
  private released = 0;
  /** A shard has arrived, and may have missed a notice. */
  private hasNewcomer = false;

  constructor(
    private readonly exchange: Exchange,
    readonly driver: CheckpointDriver,
  ) {
    this.epochs = exchange.epochs!;
  }

  add(shard: Participant): void {
    this.shards.add(shard);
    if (shard.inFlight.isUnsealed) this.unsealed.add(shard);
    this.hasNewcomer = true;
  }

  remove(shard: Participant): void {
    this.shards.delete(shard);
    this.unsealed.delete(shard);
  }

  noteSnapshot(shard: Participant): void {
    this.unsealed.add(shard);
  }

  /** Call it between turns. */
  review(hasNotice: boolean): void {
    if (!hasNotice && !this.hasNewcomer) return;
    this.hasNewcomer = false;
    const { epochs } = this;
    const { current, committed } = epochs;
    const isAbandoned = epochs.isAbandoned(current);
    if (current !== this.announced || isAbandoned) this.announce(current, isAbandoned);
    if (this.unsealed.size > 0 && epochs.haveAllSnapshots) this.sealOrFail();
    if (committed === this.released) return;
    this.released = committed;
    for (const shard of this.shards) shard.release();
  }

  private announce(epoch: number, isAbandoned: boolean): void {
    this.announced = epoch;
    for (const shard of this.shards) {
      if (nextEpoch(shard.inFlight.epoch) !== epoch) continue;
      if (isAbandoned) shard.pass();
      shard.wake();
    }
  }

  private sealOrFail(): void {
    try {
      this.seal();
    } catch (error) {
      this.driver.fail(error);
    }
    this.unsealed.clear();
  }

  private seal(): void {
    const report = emptyReport();
    const swept = new Set<number>();
    for (const shard of this.unsealed) {
      if (shard.pool !== undefined && !swept.has(shard.pool)) {
        swept.add(shard.pool);
        shard.inFlight.sweep(this.exchange.inboxes.at(shard.pool));
      }
      shard.seal(report);
    }
    this.driver.report(report);
  }
}
