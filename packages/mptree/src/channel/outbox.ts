import { InvalidStateError } from '@rast/atomics';
import { type Draft, MISFIT, type RecordFormat, type Space, STOP_TAG } from '@rast/codec/internal';
import type { End } from '../plan/wiring.js';
import { TAG_BYTES } from './batch.js';
import type { Exchange } from './exchange.js';
import { Lane } from './lane.js';
import type { Sender } from './sender.js';

/** Room for the fields that follow a long one. */
const SLACK_BYTES = 64;

/**
 * Where one thread's senders write. Its lanes are shared by them all, and are flushed at the end of
 * each turn and before any shard leaves; that is what keeps a sender's order across moves.
 */
export class Outbox {
  /** The user's code is running inside a send, as a getter or as `combine`. */
  isEncoding: boolean = false;
  readonly space: Space;
  readonly lanes: (Lane | undefined)[];
  readonly partitions: number;

  private readonly open: Lane[] = [];

  constructor(
    private readonly exchange: Exchange,
    /** In a cluster, each partition has its own outboxes. The host's counts as one after the last. */
    readonly partition: number = 0,
  ) {
    this.partitions = exchange.wiring.partitions;
    this.space = exchange.space;
    this.lanes = new Array(exchange.wiring.addressCount).fill(undefined);
  }

  lane(address: number): Lane {
    return (
      this.lanes[address] ??
      (this.lanes[address] = new Lane(this.exchange, address, this.partition))
    );
  }

  /**
   * Adds a record, and returns where it starts, for the caller to fill in what follows the tag. If
   * it throws, nothing was added.
   */
  put(sender: Sender, lane: Lane, format: RecordFormat, value: unknown): number {
    if (this.isEncoding) throw nestedSend();
    if (lane.end === 0 || lane.writer !== sender) this.makeRoom(sender, lane, format.headerBytes);
    const at = this.tryWrite(lane, format, value);
    if (at === MISFIT) throw format.codec.misfit(value, format.name);
    return at >= 0 ? at : this.putInNextBatch(sender, lane, format, value);
  }

  /** Like `put`, for every shard of `to` or none. */
  putInAll(sender: Sender, to: End, format: RecordFormat, value: unknown): number[] {
    return this.putDraft(sender, this.lanesOf(to), format, value);
  }

  putStop(sender: Sender, lane: Lane): void {
    this.makeRoom(sender, lane, TAG_BYTES);
    lane.addRecord(STOP_TAG, lane.cursor + TAG_BYTES);
  }

  /** Adds records that another outbox has written. */
  putRecords(sender: Sender, lane: Lane, records: Uint8Array, count: number): void {
    this.makeRoom(sender, lane, records.length);
    this.space.window(lane.cursor, records.length).set(records);
    lane.cursor += records.length;
    lane.count += count;
  }

  lanesOf({ first, shards }: End): Lane[] {
    return Array.from({ length: shards }, (_, shard) => this.lane(first + shard));
  }

  /** Those of `to`'s inboxes that were full when this thread last looked. */
  congestedLanesOf({ first, shards }: End): Lane[] {
    return this.lanes
      .slice(first, first + shards)
      .filter((lane): lane is Lane => !!lane?.isCongested);
  }

  /** Whether the lane's inbox is still full. If so, the sender waits on it from now. */
  checkCongestion(sender: Sender, lane: Lane): boolean {
    return (lane.isCongested = sender.pressure.note(lane.inbox));
  }

  /** Sends every open batch. */
  flush(): void {
    const { runtime } = this.exchange;
    if (this.open.length > 1 && runtime.wakeTogether) runtime.wakeTogether(() => this.flushLanes());
    else this.flushLanes();
  }

  private flushLanes(): void {
    for (let lane; (lane = this.open.pop());) {
      lane.isListed = false;
      this.flushLane(lane.writer!, lane);
    }
  }

  /** Returns where the record starts, or NO_ROOM or MISFIT. */
  private tryWrite(lane: Lane, format: RecordFormat, value: unknown): number {
    let stop;
    this.isEncoding = true;
    try {
      stop = format.codec.write(this.space, lane.cursor + format.headerBytes, lane.end, value);
    } finally {
      this.isEncoding = false;
    }
    return stop < 0 ? stop : lane.addRecord(format.tag, stop);
  }

  /** For a value that has just found no room in the lane. */
  putInNextBatch(sender: Sender, lane: Lane, format: RecordFormat, value: unknown): number {
    // A long string or byte array has told us its size, and can go straight to a block that fits.
    const knownBytes = this.space.needed - lane.cursor;
    this.space.needed = 0;
    if (knownBytes > 0) {
      this.makeRoom(sender, lane, knownBytes + SLACK_BYTES);
      const at = this.tryWrite(lane, format, value);
      this.space.needed = 0;
      if (at >= 0) return at;
    }
    return this.putDraft(sender, [lane], format, value)[0]!;
  }

  /** Encodes the value apart, and so knows its size before it takes any room. */
  private putDraft(sender: Sender, lanes: Lane[], format: RecordFormat, value: unknown): number[] {
    const draft = this.draft(format, value);
    try {
      for (const lane of lanes) this.makeRoom(sender, lane, format.headerBytes + draft.length);
      return lanes.map((lane) => this.putEncoded(sender, lane, format, draft));
    } finally {
      draft.release();
    }
  }

  /** Like `put`, for a value that `draft` has encoded. */
  putEncoded(sender: Sender, lane: Lane, format: RecordFormat, draft: Draft): number {
    const recordBytes = format.headerBytes + draft.length;
    this.makeRoom(sender, lane, recordBytes);
    draft.copyTo(this.space, lane.cursor + format.headerBytes);
    return lane.addRecord(format.tag, lane.cursor + recordBytes);
  }

  draft({ codec, name }: RecordFormat, value: unknown): Draft {
    if (this.isEncoding) throw nestedSend();
    this.isEncoding = true;
    try {
      return codec.draft(value, name);
    } finally {
      this.isEncoding = false;
    }
  }

  makeRoom(sender: Sender, lane: Lane, recordBytes: number): void {
    lane.writer = sender;
    if (lane.end - lane.cursor >= recordBytes && lane.epoch === sender.epoch) return;
    this.flushLane(sender, lane);
    sender.beforeBatch?.(lane.lastBatchBytes, lane.isCongested);
    lane.open(recordBytes, sender.epoch);
    if (!lane.isListed) this.open.push(lane);
    lane.isListed = true;
  }

  flushLane(sender: Sender, lane: Lane): void {
    const { count, usedBytes } = lane;
    lane.flush();
    if (count === 0) return;
    if (lane.isCongested) this.checkCongestion(sender, lane);
    this.exchange.runtime.noteTraffic(sender.address, lane.inbox.address, usedBytes);
  }
}

export function nestedSend(): InvalidStateError {
  return new InvalidStateError(
    'A getter in a message cannot send while that message is being sent, and nor can combine',
  );
}
