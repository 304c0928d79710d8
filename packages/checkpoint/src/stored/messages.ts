/** Reads the messages that were in flight, which an inbox part holds as records, one after another. */
import {
  type EdgeFormats,
  edgeOf,
  formatsOf,
  isCall,
  type RecordFormat,
  recordsIn,
} from '@rast/codec/internal';
import { type Manifest, type ManifestEdge, unreadable } from './manifest.js';

export interface StoredMessage {
  readonly edge: ManifestEdge;
  readonly isCall: boolean;
  readonly value: unknown;
  /** For a call in a cluster, where the caller may still be waiting. Elsewhere it is gone. */
  readonly caller?: { readonly id: number; readonly shard: number };
}

export function* messagesIn(
  part: string,
  bytes: Uint8Array,
  { edges, partitions }: Manifest,
): Generator<StoredMessage> {
  const formats: EdgeFormats[] = [];
  function formatOf(tag: number): RecordFormat {
    const index = edgeOf(tag);
    formats[index] ??= formatsOf(edges[index]!, index, Boolean(partitions));
    return isCall(tag) ? formats[index].call : formats[index].message;
  }
  try {
    for (const { tag, callId: id, shard, value } of recordsIn(bytes, formatOf)) {
      const caller = isCall(tag) && partitions ? { id, shard } : undefined;
      yield { edge: edges[edgeOf(tag)]!, isCall: isCall(tag), value, caller };
    }
  } catch (error) {
    throw unreadable(part, error);
  }
}
