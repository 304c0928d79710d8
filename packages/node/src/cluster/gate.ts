/** Holds what a member's partitions send to others, until a checkpoint has it, and decides when that is due. */
import { after } from '@rast/atomics/internal';
import type { Membership, OutgoingBatch } from '@rast/checkpoint/internal';
import { type Exchange, Egress, isAfter, type EgressBatch } from '@rast/mptree/internal';
import type { Checkpointer } from '../checkpoints/checkpointer.js';
import { BatchEncoder } from './record-batches.js';

/** What a partition may have on its way to the broker, and what all of them may. */
const MOST_BYTES = 8 << 20;
const MOST_BYTES_IN_ALL = 128 << 20;
/**
 * A checkpoint flushes all merged messages and saves all states, which is costly. So a busy node lets messages
 * gather, for this long at most.
 */
const GATHER_MS = 1000;
/** While messages gather, the node checks this often whether it has run out of work. */
const LOOK_MS = 1;

interface Held {
  batches: { epoch: number; batch: OutgoingBatch }[];
  bytes: number;
}

export class Gate {
  readonly egress: Egress;
  private readonly encoder: BatchEncoder;
  private readonly limitBytes: number;
  private readonly held = new Map<number, Held>();
  /** The processors that a call can be passed on to. Somebody may be waiting for what goes to them. */
  private readonly forwarded: ReadonlySet<unknown>;
  /** What has gathered for a checkpoint that has not begun. */
  private gathered: { bytes: number; isUrgent: boolean; clear(): void } | undefined;
  private clearLook: (() => void) | undefined;

  constructor(
    private readonly exchange: Exchange,
    private readonly checkpointer: Checkpointer,
    /** Asks for a `review` soon. */
    private readonly schedule: () => void,
  ) {
    this.egress = new Egress(exchange);
    this.encoder = new BatchEncoder(exchange.wiring);
    this.forwarded = new Set(
      exchange.wiring.routes.filter(({ forwards }) => forwards).map(({ to }) => to),
    );
    this.limitBytes = Math.min(MOST_BYTES, MOST_BYTES_IN_ALL / exchange.wiring.partitions);
  }

  open(partition: number): void {
    this.held.set(partition, { batches: [], bytes: 0 });
  }

  /** Forgets what the partition has sent since its last checkpoint. */
  close(partition: number): void {
    this.egress.drain(partition, () => {});
    this.egress.setFull(partition, false);
    this.held.delete(partition);
  }

  /** Call it after each pump. */
  review(membership: Membership): void {
    if (membership.unsentBytes() < MOST_BYTES) this.sendHostBatches(membership);
    for (const [partition, held] of this.held) {
      this.drain(partition);
      this.egress.setFull(
        partition,
        held.bytes + membership.unsentBytes(partition) >= this.limitBytes,
      );
    }
    const { gathered } = this;
    if (gathered === undefined) return;
    const isDue = gathered.isUrgent || gathered.bytes >= this.limitBytes / 2;
    if (isDue || this.exchange.ledger.activity() !== 'busy') this.checkpointer.hasten();
    else this.clearLook ??= after(LOOK_MS, () => ((this.clearLook = undefined), this.schedule()));
  }

  sendHostBatches(membership: Membership): void {
    this.egress.drain(this.exchange.wiring.partitions, (leaving) => {
      for (const batch of this.encoder.ofBatch(leaving)) membership.send(batch);
    });
  }

  holdError(partition: number, epoch: number, callId: number, error: unknown): void {
    this.hold(partition, epoch, this.encoder.ofError(callId, error), true);
  }

  /** A checkpoint has begun, or the node has ended. */
  stopGathering(): void {
    this.gathered?.clear();
    this.clearLook?.();
    this.gathered = this.clearLook = undefined;
  }

  /** What the partition sent before its snapshot. Call it once all shards have taken theirs. */
  take(partition: number, epoch: number): OutgoingBatch[] {
    this.drain(partition);
    const held = this.held.get(partition)!;
    const batches = held.batches
      .filter((one) => isAfter(epoch, one.epoch))
      .map(({ batch }) => batch);
    held.batches = held.batches.filter((one) => !isAfter(epoch, one.epoch));
    for (const { bytes } of batches) held.bytes -= bytes.length;
    return batches;
  }

  private drain(partition: number): void {
    const { stageAt } = this.exchange.wiring;
    this.egress.drain(partition, (batch: EgressBatch) => {
      const stage = stageAt[batch.addressee];
      this.hold(
        partition,
        batch.epoch,
        this.encoder.ofBatch(batch),
        stage === undefined || this.forwarded.has(stage),
      );
    });
  }

  private hold(
    partition: number,
    epoch: number,
    batches: OutgoingBatch[],
    isUrgent: boolean,
  ): void {
    const held = this.held.get(partition)!;
    const before = held.bytes;
    for (const batch of batches) {
      held.batches.push({ epoch, batch });
      held.bytes += batch.bytes.length;
    }
    if (epoch !== this.exchange.epochs!.current) return;
    this.gathered ??= { bytes: 0, isUrgent, clear: after(GATHER_MS, this.endGathering) };
    this.gathered.bytes += held.bytes - before;
    this.gathered.isUrgent ||= isUrgent;
  }

  private readonly endGathering = (): void => {
    this.gathered!.isUrgent = true;
    this.schedule();
  };
}
