/** One thread's side of checkpoints: it tells its shards of each step, and reports for them together. */
import type { Shard } from '../worker/shard.js';
import type { ThreadDriver } from '../shard/thread.js';
import type { Exchange } from '../channel/exchange.js';
import type { Epochs } from '../progress/epochs.js';
import { emptyReport } from './report.js';

export class ThreadSnapshots {
  private readonly exchange: Exchange;
  private readonly epochs: Epochs;
  private readonly driver: ThreadDriver;
  private readonly shards = new Set<Shard>();
  private readonly unsealed = new Set<Shard>();
  /** The epoch for which all the shards here have been woken. */
  private announced = 0;
  private released = 0;
  /** A shard has arrived, and may have missed a notice. */
  private hasNewcomer = false;

  constructor(exchange: Exchange, driver: ThreadDriver) {
    this.exchange = exchange;
    this.epochs = exchange.epochs!;
    this.driver = driver;
  }

  add(shard: Shard): void {
    this.shards.add(shard);
    if (shard.cut!.inFlight.isUnsealed) this.unsealed.add(shard);
    this.hasNewcomer = true;
  }

  remove(shard: Shard): void {
    this.shards.delete(shard);
    this.unsealed.delete(shard);
  }

  noteSnapshot(shard: Shard): void {
    this.unsealed.add(shard);
  }

  /** Call it between turns. */
  review(hasNotice: boolean): void {
    if (!hasNotice && !this.hasNewcomer) return;
    this.hasNewcomer = false;
    const { epochs } = this;
    const { current, committed } = epochs;
    const isAbandoned = epochs.isAbandoned(current);
    if (current !== this.announced || isAbandoned) this.callIn(current, isAbandoned);
    if (this.unsealed.size > 0 && epochs.haveAllSnapshots) this.sealOrFail();
    if (committed === this.released) return;
    this.released = committed;
    for (const { output } of this.shards) output?.writeSome();
  }

  private callIn(epoch: number, isAbandoned: boolean): void {
    this.announced = epoch;
    for (const shard of this.shards) {
      if (shard.epoch !== ((epoch - 1) | 0)) continue;
      if (isAbandoned) shard.cut!.pass();
      this.exchange.runtime.wake(shard.address);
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
    for (const { cut, stage } of this.unsealed) {
      if (stage.pool !== undefined && !swept.has(stage.pool)) {
        swept.add(stage.pool);
        cut!.inFlight.sweep(this.exchange.inboxes.at(stage.pool));
      }
      cut!.seal(report);
    }
    this.driver.checkpoints!.report(report);
  }
}
