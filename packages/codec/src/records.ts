/**
 * A record is one message, call or reply of an edge. Records have this form in a node's shared memory, in
 * its checkpoints and between the members of a cluster, so it is a stored format.
 *
 *   a message          | tag | value |
 *   a call             | tag | call id | value |
 *   a forwarded call   | tag | call id | shard | value |
 *   a reply            | tag | call id | shard | value |
 *   an order to stop   | STOP_TAG |
 *
 * tag:     a `u16`, `edge << 1 | is a call`. Replies have an inbox of their own, and the tag of a message.
 * call id: an `i32`. In a cluster it also names the member that called, and is an `f64`.
 * shard:   a `u16`: the shard that the host called, which is where the reply to a broadcast belongs.
 */
import { show } from '@rast/atomics/internal';
import { Space } from './bytes/space.js';
import { Compiled } from './compiled.js';
import type { Codec } from './types.js';

export const TAG_BYTES = 2;
const SHARD_BYTES = 2;
const ID_BYTES = 4;
const CLUSTER_ID_BYTES = 8;

export const STOP_TAG = 0xffff;
export const NO_CALL = 0;
/** The id of a call from before a restart. Nobody hears its reply or its error. */
export const ORPHAN_CALL = -1;

/** How one kind of record is written: an edge's messages, its calls, or its replies. */
export interface RecordFormat {
  readonly tag: number;
  /** With the tag. */
  readonly headerBytes: number;
  /** 0 for a message. */
  readonly idBytes: number;
  readonly codec: Compiled;
  /** What errors call the value. */
  readonly name: string;
}

export interface EdgeFormats {
  readonly message: RecordFormat;
  readonly call: RecordFormat;
  readonly reply: RecordFormat | undefined;
}

/** `index` is the edge's place in its tree. */
export function formatsOf(
  edge: { name: string; from: string; codec: Codec; reply?: Codec | undefined },
  index: number,
  isClustered: boolean,
): EdgeFormats {
  const id = isClustered ? CLUSTER_ID_BYTES : ID_BYTES;
  const format = (call: number, idBytes: number, shardBytes: number, of: Codec, what: string) => ({
    tag: (index << 1) | call,
    headerBytes: TAG_BYTES + idBytes + shardBytes,
    idBytes,
    codec: Compiled.of(of),
    name: `Edge ${show(edge.name)}: ${what}`,
  });
  return {
    message: format(0, 0, 0, edge.codec, 'message'),
    call: format(1, id, edge.from === 'host' ? 0 : SHARD_BYTES, edge.codec, 'message'),
    reply: edge.reply && format(0, id, SHARD_BYTES, edge.reply, 'reply'),
  };
}

export const tagAt = (view: DataView, record: number): number => view.getUint16(record, true);
export const edgeOf = (tag: number): number => tag >> 1;
export const isCall = (tag: number): boolean => (tag & 1) === 1;

export function setTag(view: DataView, record: number, tag: number): void {
  view.setUint16(record, tag, true);
}

/** Fills in the header of the call or reply that starts at `record`. */
export function setCaller(
  view: DataView,
  record: number,
  { idBytes, headerBytes }: RecordFormat,
  callId: number,
  shard: number,
): void {
  if (idBytes === ID_BYTES) view.setInt32(record + TAG_BYTES, callId, true);
  else view.setFloat64(record + TAG_BYTES, callId, true);
  if (headerBytes > TAG_BYTES + idBytes) view.setUint16(record + TAG_BYTES + idBytes, shard, true);
}

export function callIdAt(view: DataView, record: number, { idBytes }: RecordFormat): number {
  if (idBytes === ID_BYTES) return view.getInt32(record + TAG_BYTES, true);
  return idBytes === 0 ? NO_CALL : view.getFloat64(record + TAG_BYTES, true);
}

/** A call that comes straight from the host names no shard: the one that was called is its `receiver`. */
export function calledShardAt(
  view: DataView,
  record: number,
  { idBytes, headerBytes }: RecordFormat,
  receiver: number,
): number {
  const at = TAG_BYTES + idBytes;
  return headerBytes > at ? view.getUint16(record + at, true) : receiver;
}

export interface DecodedRecord {
  readonly tag: number;
  readonly callId: number;
  readonly shard: number;
  readonly value: unknown;
  /** Where it lies in the bytes. */
  readonly start: number;
  readonly end: number;
}

/** Decodes records that lie one after another, and skips orders to stop. Throws if the bytes are damaged. */
export function* recordsIn(
  bytes: Uint8Array,
  formatOf: (tag: number) => RecordFormat,
): Generator<DecodedRecord> {
  const space = new Space(bytes);
  const { view } = space;
  for (let start = 0, end; start < bytes.length; start = end) {
    const tag = tagAt(view, start);
    end = start + TAG_BYTES;
    if (tag === STOP_TAG) continue;
    const format = formatOf(tag);
    const value = format.codec.read(space, start + format.headerBytes);
    end = space.position;
    if (end > bytes.length) throw new RangeError('The bytes are cut short');
    const [callId, shard] = [callIdAt(view, start, format), calledShardAt(view, start, format, 0)];
    yield { tag, callId, shard, value, start, end };
  }
}
