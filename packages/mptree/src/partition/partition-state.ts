/** One shard's side of its partition's leaving, which partitions.ts describes. */
import type { Shard } from '../worker/shard.js';
import type { Pending } from '../shard/thread.js';
import {
  CLOSING,
  DROPPING,
  HALTING,
  type Partitions,
  phaseIn,
  RETIRING,
} from '../progress/partitions.js';

/** It moves with its shard. */
export interface PartitionHandover {
  readonly hasRetired: boolean;
  readonly hasStopped: boolean;
}

export class PartitionState {
  /** Its `stop` hook has been called. */
  hasRetired: boolean;

  private readonly shard: Shard;
  private readonly partitions: Partitions;
  private readonly partition: number;
  private readonly ownership: number;

  constructor(shard: Shard, handover: PartitionHandover | undefined) {
    const { partitions, wiring } = shard.thread.exchange;
    this.shard = shard;
    this.partitions = partitions!;
    this.partition = wiring.partitionOf(shard.address);
    this.ownership = this.partitions.ownershipOf(this.partition);
    this.hasRetired = handover?.hasRetired ?? false;
    shard.hasStopped = handover?.hasStopped ?? false;
  }

  get handover(): PartitionHandover {
    return { hasRetired: this.hasRetired, hasStopped: this.shard.hasStopped };
  }

  get phase(): number {
    return this.partitions.phaseOf(this.partition);
  }

  get mayRetire(): boolean {
    return !this.hasRetired && !this.shard.isHandling && this.shard.output?.isAtRest !== false;
  }

  get isWithheld(): boolean {
    return this.partitions.isWithheld(this.partition);
  }

  /** Whether no checkpoint would have what the shard sends from now on. */
  get isOver(): boolean {
    const { phase, shard } = this;
    if (phase === RETIRING) return shard.hasLeft || (this.hasRetired && !shard.isHandling);
    return (
      !phase || phase === DROPPING || this.partitions.ownershipOf(this.partition) !== this.ownership
    );
  }

  /** The shard's last turn here. */
  retire(): Pending {
    const { shard } = this;
    const closeSink = (): Pending =>
      shard.output?.close('The sink has been closed, as its shard leaves this member');
    this.hasRetired = true;
    const stopping = shard.hasStopped ? undefined : shard.stop();
    return stopping === undefined ? closeSink() : stopping.then(closeSink);
  }

  /** Call it after each turn. */
  review(): void {
    const { isHandling, source } = this.shard;
    const order = this.partitions.orderOf(this.partition);
    const phase = phaseIn(order);
    const isStill = !isHandling && (phase === HALTING || (phase === RETIRING && this.hasRetired));
    if (isStill || (phase === CLOSING && !source?.isInStep)) this.noteDone(order);
  }

  /** Takes the shard out of the ledger and off the gauges, if it is time. Returns whether it was. */
  dropIfDue(remove: () => void): boolean {
    if (this.phase !== DROPPING) return false;
    const { reader, concurrency, ping, source, timers, output, thread } = this.shard;
    reader.discard();
    concurrency?.discard();
    ping.begin();
    ping.finish();
    ping.settle();
    source?.settle();
    if (source?.progress.phase === 'stopped') thread.exchange.notices.countUnended(-1);
    timers?.settle();
    output?.discard();
    remove();
    this.noteDone(this.partitions.orderOf(this.partition));
    return true;
  }

  private noteDone(order: number): void {
    const { address, thread } = this.shard;
    if (this.partitions.isDone(address, order)) return;
    this.partitions.noteDone(address, order);
    thread.exchange.notices.ringHost();
  }
}
