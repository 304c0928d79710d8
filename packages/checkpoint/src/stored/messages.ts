/**
 * An inbox part holds the messages that were in flight, as records of a batch, one after another.
 *
 *   | u16: edge << 1 | is a call | for a call: 4 bytes if it is from the host, and otherwise 6 | the value |
 *
 * The caller is gone, so those bytes mean nothing. Nor does a record of 0xffff alone, which was an order to stop.
 */
import { Compiled, Space } from '@rast/codec/internal';
import { type ManifestEdge, unreadable } from './manifest.js';

const TAG_BYTES = 2;
const STOP_TAG = 0xffff;

export interface StoredMessage {
  readonly edge: ManifestEdge;
  readonly isCall: boolean;
  readonly value: unknown;
}

export function* messagesIn(
  part: string,
  bytes: Uint8Array,
  edges: readonly ManifestEdge[],
): Generator<StoredMessage> {
  const space = new Space(bytes);
  const codecs: Compiled[] = [];
  let at = 0;
  function read(): StoredMessage | undefined {
    const tag = space.view.getUint16(at, true);
    at += TAG_BYTES;
    if (tag === STOP_TAG) return undefined;
    const [edge, isCall] = [edges[tag >> 1]!, (tag & 1) === 1];
    if (isCall) at += edge.from === 'host' ? 4 : 6;
    const value = (codecs[tag >> 1] ??= Compiled.of(edge.codec)).read(space, at);
    at = space.position;
    if (at > bytes.length) throw new RangeError('The bytes are cut short');
    return { edge, isCall, value };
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
