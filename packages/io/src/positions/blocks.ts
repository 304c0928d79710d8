/**
 * How a file is divided.
 *
 * It is cut into **blocks**, and a record belongs to the block in which it starts. They start small, to share
 * out a small file too, and double up to a limit. Block `b` is in **split** `b % splits`, and split `s` is read
 * by shard `(seed + s) % shards`. Only that last step depends on the number of shards, and none on the file's size.
 */

import { builtin } from '@rast/atomics/internal';
import type { TrackedFile } from './tracked-file.js';

/** Stored with each file, and never changed. */
export interface Layout {
  readonly splits: number;
  /** 0 for a file that is one block. */
  readonly firstBytes: number;
  /** `firstBytes` times a power of two. */
  readonly largestBytes: number;
  readonly blocksPerSize: number;
  /** The sizes count a file's bytes before they are decoded, as positions of version 1 did. */
  readonly isUndecoded?: boolean;
}

export const SHARED: Layout = {
  splits: 128,
  firstBytes: 32_768,
  largestBytes: 1 << 20,
  blocksPerSize: 8,
};
export const WHOLE: Layout = { splits: 1, firstBytes: 0, largestBytes: 0, blocksPerSize: 0 };

export const isDivided = ({ firstBytes }: Layout): boolean => firstBytes > 0;

/** Gives the offset at which a block starts. */
export type Boundaries = (block: number) => number;

export function boundariesOf({ firstBytes, largestBytes, blocksPerSize }: Layout): Boundaries {
  if (firstBytes === 0) return (block) => (block === 0 ? 0 : Infinity);
  const doublings = Math.round(Math.log2(largestBytes / firstBytes));
  return (block) => {
    const doubled = Math.min(Math.floor(block / blocksPerSize), doublings);
    const bytes = firstBytes * 2 ** doubled;
    return blocksPerSize * (bytes - firstBytes) + (block - doubled * blocksPerSize) * bytes;
  };
}

/** The keys of similar lines differ in a regular way. Stored positions depend on this. */
export function seedOf(key: number): number {
  return Math.imul(key ^ (key >>> 15), 0x2c1b3c6d) >>> 8;
}

/** One shard's part of the work. */
export class Assignment {
  readonly shard: number;
  readonly shards: number;

  constructor(shard: number, shards: number) {
    this.shard = shard;
    this.shards = shards;
  }

  owns(seed: number, split: number = 0): boolean {
    return (seed + split) % this.shards === this.shard;
  }

  /** One shard answers for each path that is given: it remembers that the path was there, or says that it is not. */
  ownsName(path: string): boolean {
    return this.owns(seedOf(builtin('zlib').crc32(path)));
  }

  /** The first of its blocks from `from` on, or Infinity. */
  nextBlock(seed: number, { splits }: Layout, from: number): number {
    const { shard, shards } = this;
    const first = (shard + shards - (seed % shards)) % shards;
    if (first >= splits) return Infinity;
    const round = from - (from % splits);
    const split = first + Math.max(Math.ceil((from - round - first) / shards), 0) * shards;
    return split < splits ? round + split : round + splits + first;
  }

  private hasPart(seed: number, layout: Layout, size: number): boolean {
    const first = this.nextBlock(seed, layout, 0);
    return first < Infinity && boundariesOf(layout)(first) < size;
  }

  /** Whether it has more to read in a file that has grown to this size. */
  gains({ seed, layout, seen }: TrackedFile, size: number): boolean {
    if (seen.kind !== 'plain') return size > seen.size && this.hasPart(seed, layout, Infinity);
    return this.bytesOf(seed, layout, size) > this.bytesOf(seed, layout, seen.size);
  }

  /** Packed, or in another encoding, a file may have any length of text. */
  hasPartOf({ seed, layout, seen }: Pick<TrackedFile, 'seed' | 'layout' | 'seen'>): boolean {
    return this.hasPart(seed, layout, seen.kind === 'plain' ? seen.size : Infinity);
  }

  /** How many bytes of a file of this size are in its blocks. */
  bytesOf(seed: number, layout: Layout, size: number): number {
    let block = this.nextBlock(seed, layout, 0);
    if (block === Infinity) return 0;
    const startOf = boundariesOf(layout);
    let bytes = 0;
    for (; startOf(block) < size; block = this.nextBlock(seed, layout, block + 1))
      bytes += Math.min(startOf(block + 1), size) - startOf(block);
    return bytes;
  }
}
