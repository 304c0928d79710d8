/**
 * An inbox part holds the messages that were in flight, as records of a batch, one after another.
 *
 *   | u16: edge << 1 | is a call | for a call: 4 bytes if it is from the host, and otherwise 6 | the value |
 *
 * The caller is gone, so those bytes mean nothing. Nor does a record of 0xffff alone, which was an order to stop.
 * In a cluster the caller may still be waiting, and a call has its id, an `f64`, and then a `u16` if it is not
 * from the host: the shard that was called.
 */
import { Compiled, Space } from '@rast/codec/internal';
import { type Manifest, type ManifestEdge, unreadable } from './manifest.js';

const TAG_BYTES = 2;
const STOP_TAG = 0xffff;

export interface StoredMessage {
  readonly edge: ManifestEdge;
  readonly isCall: boolean;
  readonly value: unknown;
  /** For a call in a cluster. */
  readonly caller?: { readonly id: number; readonly shard: number };
}

function callerAt(view: DataView, at: number, isForward: boolean): StoredMessage['caller'] {
  return { id: view.getFloat64(at, true), shard: isForward ? view.getUint16(at + 8, true) : 0 };
}

export function* messagesIn(
  part: string,
  bytes: Uint8Array,
  { edges, partitions }: Manifest,
): Generator<StoredMessage> {
  const space = new Space(bytes);
  const codecs: Compiled[] = [];
  let at = 0;
  function read(): StoredMessage | undefined {
    const tag = space.view.getUint16(at, true);
    at += TAG_BYTES;
    if (tag === STOP_TAG) return undefined;
    const [edge, isCall] = [edges[tag >> 1]!, (tag & 1) === 1];
    const isForward = edge.from !== 'host';
    const caller = isCall && partitions ? callerAt(space.view, at, isForward) : undefined;
    if (isCall) at += (partitions ? 8 : 4) + (isForward ? 2 : 0);
    const value = (codecs[tag >> 1] ??= Compiled.of(edge.codec)).read(space, at);
    at = space.position;
    if (at > bytes.length) throw new RangeError('The bytes are cut short');
    return { edge, isCall, value, caller };
  }
  while (at < bytes.length) {
    let message;
    try {
      message = read();
    } catch (error) {
      throw unreadable(part, error);
    }
    if (message) yield message;
  }
}
