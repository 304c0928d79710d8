/**
 * The entries of a log of checkpoints. This is a stored format; see FORMAT.md.
 *
 *   0   1        2      3             4        12     20
 *   | 0 | format | kind | first, last | writer | base | a piece of the changes |
 *
 * A change is
 *
 *   | u8: appends | u32: the name's length | u32: the bytes' length | name | bytes |
 */
import { CheckpointError, type PartChange } from '@rast/checkpoint';
import { tooNew } from '@rast/checkpoint/internal';
import type { Entry } from '../broker/broker.js';

export const FORMAT = 1;
export const CLAIM = 1;
export const COMMIT = 2;
export const SNAPSHOT = 3;

const HEADER_BYTES = 20;
const CHANGE_HEADER_BYTES = 9;

export interface Frame {
  readonly kind: number;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  readonly writer: number;
  /** A full snapshot replaces all the commits up to this sequence. */
  readonly base: number;
  readonly piece: Uint8Array;
}

export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export function foreign(stream: string, { sequence }: Entry): CheckpointError {
  return new CheckpointError(
    'ERR_RAST_CHECKPOINT_FOREIGN',
    `Message ${sequence} of the stream ${JSON.stringify(stream)} was not written by RAST`,
  );
}

/** Each message of RAST's begins with a zero, which no text does, and then its format. */
export function checkFormat(stream: string, entry: Entry, leastBytes: number): void {
  const { bytes } = entry;
  if (bytes[0] === 0 && bytes[1]! > FORMAT)
    throw tooNew(`The stream ${JSON.stringify(stream)}`, bytes[1]!, FORMAT);
  if (bytes.length < leastBytes || bytes[0] !== 0 || bytes[1] !== FORMAT)
    throw foreign(stream, entry);
}

export function* framesOf(
  kind: number,
  writer: number,
  base: number,
  changes: readonly PartChange[],
  maxBytes: number,
): Generator<Uint8Array> {
  const spans = changes.flatMap(({ part, append, bytes }) => {
    const head = Buffer.allocUnsafe(CHANGE_HEADER_BYTES + Buffer.byteLength(part));
    head[0] = Number(append);
    head.writeUInt32LE(head.write(part, CHANGE_HEADER_BYTES), 1);
    head.writeUInt32LE(bytes.length, 5);
    return [head, bytes];
  });
  let left = spans.reduce((sum, { length }) => sum + length, 0);
  let [span, offset, isFirst] = [0, 0, true];
  do {
    const frame = Buffer.allocUnsafe(Math.min(HEADER_BYTES + left, maxBytes));
    left -= frame.length - HEADER_BYTES;
    frame.set([0, FORMAT, kind, Number(isFirst) | (Number(left === 0) << 1)]);
    frame.writeDoubleLE(writer, 4);
    frame.writeDoubleLE(base, 12);
    for (let at = HEADER_BYTES; at < frame.length;) {
      const some = spans[span]!.subarray(offset, offset + frame.length - at);
      frame.set(some, at);
      at += some.length;
      offset += some.length;
      if (offset === spans[span]!.length) [span, offset] = [span + 1, 0];
    }
    isFirst = false;
    yield frame;
  } while (left > 0);
}

export function readFrame(stream: string, entry: Entry): Frame {
  checkFormat(stream, entry, HEADER_BYTES);
  const bytes = bufferOf(entry.bytes);
  if (bytes[2]! < CLAIM || bytes[2]! > SNAPSHOT) throw foreign(stream, entry);
  return {
    kind: bytes[2]!,
    isFirst: (bytes[3]! & 1) !== 0,
    isLast: (bytes[3]! & 2) !== 0,
    writer: bytes.readDoubleLE(4),
    base: bytes.readDoubleLE(12),
    piece: bytes.subarray(HEADER_BYTES),
  };
}

export function changesIn(stream: string, pieces: readonly Uint8Array[]): PartChange[] {
  const all = Buffer.concat(pieces);
  const changes = [];
  for (let at = 0; at < all.length;) {
    const name = at + CHANGE_HEADER_BYTES;
    const start = name > all.length ? Infinity : name + all.readUInt32LE(at + 1);
    const end = start > all.length ? Infinity : start + all.readUInt32LE(at + 5);
    if (end > all.length)
      throw new CheckpointError(
        'ERR_RAST_CHECKPOINT_DAMAGED',
        `A commit in the stream ${JSON.stringify(stream)} is cut short`,
      );
    changes.push({
      part: all.toString('utf8', name, start),
      append: all[at] === 1,
      bytes: all.subarray(start, end),
    });
    at = end;
  }
  return changes;
}
