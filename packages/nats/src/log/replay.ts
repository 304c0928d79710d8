/** Reads a log of checkpoints. */
import type { PartChange } from '@rast/checkpoint';
import type { Stream } from '../broker/stream.js';
import { changesIn, CLAIM, COMMIT, readFrame } from './frames.js';
import { Parts } from './parts.js';

export interface Replayed {
  readonly parts: Parts;
  /** Nothing up to this sequence is needed. */
  readonly base: number;
  /** The size of the entries that were read. */
  readonly bytes: number;
}

/** Adds up the entries from `first` to `last`. A commit or a snapshot that its writer did not finish does not count. */
export async function replay(stream: Stream, first: number, last: number): Promise<Replayed> {
  const unfinished = new Map<number, Uint8Array[]>();
  let commits: { sequence: number; changes: PartChange[] }[] = [];
  let snapshot: PartChange[] = [];
  let [base, bytes] = [0, 0];
  for await (const entry of first <= last ? stream.follow(first - 1) : []) {
    const frame = readFrame(stream.name, entry);
    bytes += entry.bytes.length;
    if (frame.kind === CLAIM) unfinished.clear();
    else if (frame.isFirst) unfinished.set(frame.kind, []);
    const pieces = unfinished.get(frame.kind);
    pieces?.push(frame.piece);
    if (pieces && frame.isLast) {
      unfinished.delete(frame.kind);
      const changes = changesIn(stream.name, pieces);
      if (frame.kind === COMMIT) commits.push({ sequence: entry.sequence, changes });
      else {
        [snapshot, base] = [changes, frame.base];
        commits = commits.filter(({ sequence }) => sequence > frame.base);
      }
    }
    if (entry.sequence === last) break;
  }
  if (first > base + 1)
    throw stream.gap(`has been purged up to sequence ${first - 1}, and its checkpoint with it`);
  const parts = new Parts();
  parts.apply(snapshot);
  for (const { changes } of commits) parts.apply(changes);
  return { parts, base, bytes };
}
