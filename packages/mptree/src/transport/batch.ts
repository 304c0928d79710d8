/**
 * A batch is a block of the heap that holds messages from one thread to one inbox.
 *
 *   0          4       8       12    16       18          20
 *   | capacity | count | epoch | end | origin | addressee | record | record | ...
 *
 * epoch: the one that its senders were in; see checkpoint/epochs.ts.
 * end:   how many of its bytes are used.
 * origin, addressee: in a cluster, the senders' partition, and the address that they sent to.
 *
 * A record is a 16-bit tag, `edge << 1 | CALL`, and then:
 *
 *   a message   the value
 *   a call      32-bit call id, the value
 *   a forward   32-bit call id, 16-bit shard, the value
 *   a reply     the same
 *   STOP_TAG    nothing
 *
 * The shard is the one that the host called, which is where the reply to a broadcast belongs. In a
 * cluster a call id is a double, since it also names the member that called.
 *
 * Checkpoints hold records as they are, so their form must stay as it is.
 *
 * The sender owns the block until it pushes it, and the receiving shard from then on.
 */
import type { Compiled } from '@rast/codec/internal';

export const CAPACITY_OFFSET = 0;
export const COUNT_OFFSET = 4;
export const EPOCH_OFFSET = 8;
export const END_OFFSET = 12;
export const ORIGIN_OFFSET = 16;
export const ADDRESSEE_OFFSET = 18;
export const RECORDS_OFFSET = 20;

export const TAG_BYTES = 2;
export const SHARD_BYTES = 2;
export const ID_BYTES = 4;
export const WIDE_ID_BYTES = 8;

export const CALL = 1;
export const STOP_TAG = 0xffff;
export const NO_CALL = 0;
/** The id of a call from before a restart. Nobody hears its reply or its error. */
export const ORPHAN_CALL = -1;

/** Fills in the header of the call, forward or reply that starts at `record`. */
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
  return idBytes === ID_BYTES
    ? view.getInt32(record + TAG_BYTES, true)
    : view.getFloat64(record + TAG_BYTES, true);
}

/** How one kind of record is written: an edge's messages, its calls, or its replies. */
export interface RecordFormat {
  readonly tag: number;
  /** With the tag. */
  readonly headerBytes: number;
  readonly idBytes: number;
  readonly codec: Compiled;
  /** What errors call the value. */
  readonly name: string;
}
