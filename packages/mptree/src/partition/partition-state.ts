/** One shard's side of its partition's leaving a member, whose phases progress/partitions.ts describes. */
import type { SinkBuffer } from '../features/sink/sink-buffer.js';
import type { SourceReader } from '../features/source/source-reader.js';
import {
  ABSENT,
  CLOSING,
  DROPPING,
  HALTING,
  type Partitions,
  phaseIn,
  RETIRING,
} from '../progress/partitions.js';
import { NO_LIMIT, NO_NEW_STEP, NO_TURN, ONLY_RETIRE, type Pending } from '../shard/base.js';
import type { Component, ShardParts } from '../shard/component.js';

export interface PartitionHandover {
  readonly hasRetired: boolean;
}

export class PartitionState implements Component<
  PartitionHandover,
  'prepareToLeave' | 'save' | 'restore'
> {
  /** The shard has had its last turn on this member. */
  hasRetired: boolean;

  private readonly partitions: Partitions;
  private readonly partition: number;
  private readonly ownership: number;
  private isDropped = false;

  constructor(
    private readonly shard: ShardParts,
    handover: PartitionHandover | undefined,
    private readonly source: SourceReader | undefined,
    private readonly sink: SinkBuffer | undefined,
  ) {
    const { partitions, wiring } = shard.thread.exchange;
    this.partitions = partitions!;
    this.partition = wiring.partitionOf(shard.address);
    this.ownership = this.partitions.ownershipOf(this.partition);
    this.hasRetired = handover?.hasRetired ?? false;
  }

  /** The limit on the shard's next turn. */
  get limit(): number {
    const { phase } = this;
    if (phase < HALTING) return phase === CLOSING ? NO_NEW_STEP : NO_LIMIT;
    const isStill = !this.shard.isHandling && this.sink?.isAtRest !== false;
    return phase === RETIRING && !this.hasRetired && isStill ? ONLY_RETIRE : NO_TURN;
  }

  get mustDrop(): boolean {
    return this.phase === DROPPING;
  }

  /** Whether no checkpoint would have what the shard sends from now on. */
  get isOver(): boolean {
    const { phase, shard } = this;
    if (phase === RETIRING) return shard.hasLeft || (this.hasRetired && !shard.isHandling);
    if (phase === ABSENT || phase === DROPPING) return true;
    return this.partitions.ownershipOf(this.partition) !== this.ownership;
  }

  /** Runs the `stop` hook, and closes the sink. */
  retire(): Pending {
    const { shard } = this;
    const closeSink = (): Pending =>
      this.sink?.closeSink('The sink has been closed, as its shard leaves this member');
    this.hasRetired = true;
    const stopping = shard.hasStopped ? undefined : shard.stop();
    return stopping === undefined ? closeSink() : stopping.then(closeSink);
  }

  /** Call it after each turn. Tells the host if the shard has finished the current phase. */
  review(): void {
    const order = this.partitions.orderOf(this.partition);
    const phase = phaseIn(order);
    const isLast = phase === HALTING || (phase === RETIRING && this.hasRetired);
    if (isLast ? !this.shard.isHandling : phase === CLOSING && !this.source?.isInStep)
      this.noteDone(order);
  }

  move(): PartitionHandover {
    return { hasRetired: this.hasRetired };
  }

  drop(): void {
    this.isDropped = true;
  }

  /** This is the shard's last component, so the others have closed before the host hears of it. */
  close(): void {
    if (this.isDropped) this.noteDone(this.partitions.orderOf(this.partition));
  }

  private get phase(): number {
    return this.partitions.phaseOf(this.partition);
  }

  private noteDone(order: number): void {
    const { address, thread } = this.shard;
    if (this.partitions.isDone(address, order)) return;
    this.partitions.noteDone(address, order);
    thread.exchange.notices.ringHost();
  }
}
