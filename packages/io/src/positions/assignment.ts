/** Which blocks of a file one shard reads. records/blocks.ts gives the rule. */
import { builtin } from '@rast/atomics/internal';
import { boundariesOf, type Layout } from '../records/blocks.js';
import type { TrackedFile } from './tracked-file.js';

/** Hashes a file's key, because the keys of similar lines differ in a regular way. Stored positions depend on this hash. */
export function seedOf(key: number): number {
  return Math.imul(key ^ (key >>> 15), 0x2c1b3c6d) >>> 8;
}

/** One shard's part of the work. */
export class Assignment {
  constructor(
    readonly shard: number,
    readonly shards: number,
  ) {}

  owns(seed: number, split: number = 0): boolean {
    return (seed + split) % this.shards === this.shard;
  }

  /** For each given path, one shard remembers that the path existed, or reports that it is missing. */
  ownsName(path: string): boolean {
    return this.owns(seedOf(builtin('zlib').crc32(path)));
  }

  /** The shard's first block from `from` on, or Infinity. */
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

  /** Whether the shard has more to read in a file that has grown to `size`. */
  gains({ seed, layout, seen }: TrackedFile, size: number): boolean {
    if (seen.kind !== 'plain') return size > seen.size && this.hasPart(seed, layout, Infinity);
    return this.bytesOf(seed, layout, size) > this.bytesOf(seed, layout, seen.size);
  }

  /** The size of a compressed or encoded file does not bound its text, so any of its blocks may exist. */
  hasPartOf({ seed, layout, seen }: Pick<TrackedFile, 'seed' | 'layout' | 'seen'>): boolean {
    return this.hasPart(seed, layout, seen.kind === 'plain' ? seen.size : Infinity);
  }

  /** How many bytes of a file of this size are in the shard's blocks. */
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
