import { InvalidStateError } from '@rast/atomics';
import { type Compiled, type Draft, MISFIT, type Space } from '@rast/codec/internal';
import { STOP_TAG, TAG_BYTES } from './batch.js';
import type { Exchange } from './exchange.js';
import { Lane } from './lane.js';
import type { Pressure } from './pressure.js';
import type { End } from '../tree/wiring.js';

/** Room for the fields that follow a long one. */
const SLACK_BYTES = 64;

/** A shard or the host, as its outbox sees it. */
export interface Sender {
  readonly address: number;
  readonly pressure: Pressure;
  /** While false, each send goes through `admit` first. */
  readonly isInTurn: boolean;
  /** Arranges for a flush. If the sender may not send now, it throws or returns false. */
  admit(edge: string): boolean;
  /** Hears that a lane is about to take more memory, and may throw. */
  beforeBatch?(lane: Lane): void;
}

/**
 * Where one thread's senders write. Its lanes are shared by them all, and are flushed at the end of
 * each turn and before any shard leaves; that is what keeps a sender's order across moves.
 */
export class Outbox {
  private readonly exchange: Exchange;
  private readonly space: Space;
  private readonly lanes: (Lane | undefined)[];
  private readonly open: Lane[] = [];
  private isEncoding = false;

  constructor(exchange: Exchange) {
    this.exchange = exchange;
    this.space = exchange.space;
    this.lanes = new Array(exchange.wiring.replyAddress + 1).fill(undefined);
  }

  lane(address: number): Lane {
    return this.lanes[address] ?? (this.lanes[address] = new Lane(this.exchange, address));
  }

  /**
   * Adds a record, and returns where its `headerBytes` are for the caller to fill in. If it throws,
   * calling the value `name`, nothing was added.
   */
  put(
    sender: Sender,
    lane: Lane,
    headerBytes: number,
    codec: Compiled,
    value: unknown,
    name: string,
  ): number {
    if (this.isEncoding) throw nestedSend();
    if (lane.end === 0 || lane.writer !== sender) this.makeRoom(sender, lane, headerBytes);
    const at = this.tryWrite(lane, headerBytes, codec, value);
    return at >= 0 ? at : this.putInNextBatch(sender, lane, headerBytes, codec, value, name, at);
  }

  /** Like `put`, for every shard of `to` or none. It returns where the headers are. */
  putInAll(
    sender: Sender,
    to: End,
    headerBytes: number,
    codec: Compiled,
    value: unknown,
    name: string,
  ): number[] {
    if (this.isEncoding) throw nestedSend();
    const lanes = this.lanesOf(to);
    const draft = this.draft(codec, value, name);
    try {
      for (const lane of lanes) this.makeRoom(sender, lane, headerBytes + draft.length);
      return lanes.map((lane) => this.copy(draft, lane, headerBytes));
    } finally {
      draft.release();
    }
  }

  putStop(sender: Sender, to: End): void {
    for (const lane of this.lanesOf(to)) {
      this.makeRoom(sender, lane, TAG_BYTES);
      this.space.view.setUint16(lane.cursor, STOP_TAG, true);
      lane.cursor += TAG_BYTES;
      lane.count++;
    }
  }

  lanesOf({ first, shards }: End): Lane[] {
    return Array.from({ length: shards }, (_, shard) => this.lane(first + shard));
  }

  /** Whether the lane's inbox is still full. If so, the sender waits on it from now. */
  checkCongestion(sender: Sender, lane: Lane): boolean {
    return (lane.isCongested = sender.pressure.note(lane.inbox));
  }

  /** Sends every open batch. */
  flush(): void {
    for (let lane; (lane = this.open.pop());) {
      lane.isListed = false;
      this.flushLane(lane.writer!, lane);
    }
  }

  /** Returns where the record starts, or NO_ROOM or MISFIT. */
  private tryWrite(lane: Lane, headerBytes: number, codec: Compiled, value: unknown): number {
    const at = lane.cursor;
    let stop;
    this.isEncoding = true;
    try {
      stop = codec.write(this.space, at + headerBytes, lane.end, value);
    } finally {
      this.isEncoding = false;
    }
    if (stop < 0) return stop;
    lane.cursor = stop;
    lane.count++;
    return at;
  }

  private putInNextBatch(
    sender: Sender,
    lane: Lane,
    headerBytes: number,
    codec: Compiled,
    value: unknown,
    name: string,
    failure: number,
  ): number {
    if (failure === MISFIT) throw codec.misfit(value, name);
    // A long string or byte array has told us its size, and can go straight to a block that fits.
    const knownBytes = this.space.needed - lane.cursor;
    this.space.needed = 0;
    if (knownBytes > 0) {
      this.makeRoom(sender, lane, knownBytes + SLACK_BYTES);
      const at = this.tryWrite(lane, headerBytes, codec, value);
      this.space.needed = 0;
      if (at >= 0) return at;
    }
    const draft = this.draft(codec, value, name);
    try {
      this.makeRoom(sender, lane, headerBytes + draft.length);
      return this.copy(draft, lane, headerBytes);
    } finally {
      draft.release();
    }
  }

  private draft(codec: Compiled, value: unknown, name: string): Draft {
    this.isEncoding = true;
    try {
      return codec.draft(value, name);
    } finally {
      this.isEncoding = false;
    }
  }

  private copy(draft: Draft, lane: Lane, headerBytes: number): number {
    const at = lane.cursor;
    draft.copyTo(this.space, at + headerBytes);
    lane.cursor = at + headerBytes + draft.length;
    lane.count++;
    return at;
  }

  private makeRoom(sender: Sender, lane: Lane, recordBytes: number): void {
    lane.writer = sender;
    if (lane.end - lane.cursor >= recordBytes) return;
    this.flushLane(sender, lane);
    sender.beforeBatch?.(lane);
    lane.open(recordBytes);
    if (!lane.isListed) this.open.push(lane);
    lane.isListed = true;
  }

  private flushLane(sender: Sender, lane: Lane): void {
    const { count, usedBytes } = lane;
    lane.flush();
    if (count === 0) return;
    if (lane.isCongested) this.checkCongestion(sender, lane);
    this.exchange.runtime.noteTraffic(sender.address, lane.inbox.address, usedBytes);
  }
}

function nestedSend(): InvalidStateError {
  return new InvalidStateError(
    'A getter in a message cannot send while that message is being sent',
  );
}
