/**
 * Reads one shard's part of a plain file.
 *
 * The file is dealt out in rounds, a range to each shard, and a line belongs to the range in which it
 * starts. The ranges do not depend on the file's size, so shards that open a growing file at different
 * moments still agree. They start small, to share out a small file too, and double with each round.
 *
 * Reads block. From the page cache one takes microseconds, less than handing it to another thread.
 */
import { builtin } from '@rast/atomics/internal';
import type { TextFormat } from './format.js';
import { type CutterOptions, LineCutter, type Progress } from './line-cutter.js';

/** All in bytes, and even. */
export interface Sizes {
  readonly firstRange: number;
  readonly largestRange: number;
  readonly read: number;
}

/** A read fits the processor's cache, and makes a string that V8 keeps with its young objects. */
export const SIZES: Sizes = { firstRange: 4096, largestRange: 1 << 20, read: 65_536 };

/** How far a read goes past its range, to finish the last line. */
const OVERRUN_BYTES = 1024;

/** Where nothing is allocated for a chunk, a whole range at a time costs least. */
export const LARGE_READS: Sizes = { ...SIZES, read: SIZES.largestRange + 2 * OVERRUN_BYTES };

export interface Share extends CutterOptions {
  /** The shard's place in each round, from 0. */
  readonly place: number;
  readonly shards: number;
  /** Lines that start before this have been read already. */
  readonly offset: number;
  readonly sizes: Sizes;
}

function* rangesOf({ place, shards, sizes }: Share): Generator<[from: number, to: number]> {
  for (let [round, bytes] = [0, sizes.firstRange]; ;) {
    yield [round + place * bytes, round + (place + 1) * bytes];
    round += shards * bytes;
    bytes = Math.min(2 * bytes, sizes.largestRange);
  }
}

export function* readPlainFile(fd: number, format: TextFormat, share: Share): Generator<Progress> {
  const cutter = new LineCutter(format, share);
  const { readSync } = builtin('fs');
  for (const [from, to] of rangesOf(share)) {
    if (to <= share.offset) continue;
    cutter.seek(Math.max(from, share.offset), to);
    while (!cutter.isDone) {
      const bytes = Math.min(Math.abs(to - cutter.wanted) + OVERRUN_BYTES, share.sizes.read);
      const added = readSync(fd, cutter.room(bytes), 0, bytes, cutter.wanted);
      yield cutter.cut(added);
      if (added === 0) return;
    }
  }
}
