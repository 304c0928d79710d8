/**
 * Estimates how much of its files one shard has read, in bytes on disk.
 *
 * A plain file counts equally for all the shards, and a gzipped one for the shard that reads it. That is
 * judged by the name, since opening every file first would cost too much. A wrong guess only makes the pace uneven.
 */
import { builtin } from '@rast/atomics/internal';
import type { SourceStep } from '@rast/mptree';
import { isStandardInput } from './read-file.js';

/** The shards of a thread mostly ask about one list, and again after each move. */
let known: { list: string; sizes: readonly number[] | undefined } | undefined;

/** Undefined if one is a pipe or a device. */
function sizesOf(files: readonly string[]): readonly number[] | undefined {
  const sizes = [];
  for (const file of files) {
    if (isStandardInput(file)) return undefined;
    try {
      const stats = builtin('fs').statSync(file);
      if (!stats.isFile() && !stats.isDirectory()) return undefined;
      sizes.push(stats.isFile() ? stats.size : 0);
    } catch {
      // It is reported when its turn comes.
      sizes.push(0);
    }
  }
  return sizes;
}

export class Workload {
  private readonly sizes: readonly number[] | undefined;
  /** The shard's part of all the files before each, and last of them all. */
  private readonly before: number[] = [0];

  /** `placeIn` gives the shard's place in a file. That of 0 reads what cannot be split. */
  constructor(files: readonly string[], shards: number, placeIn: (fileIndex: number) => number) {
    const list = JSON.stringify(files);
    if (known?.list !== list) known = { list, sizes: sizesOf(files) };
    this.sizes = known.sizes;
    this.sizes?.forEach((size, index) => {
      const share = /\.gz$/i.test(files[index]!) ? Number(placeIn(index) === 0) : 1 / shards;
      this.before.push(this.before[index]! + share * size);
    });
  }

  /** For a shard that has got to this byte of a file. */
  progressAt(fileIndex: number, diskOffset: number): SourceStep['progress'] {
    const { sizes, before } = this;
    if (sizes === undefined) return undefined;
    const total = before.at(-1)!;
    if (fileIndex === sizes.length) return { done: total, total };
    const [from, to] = [before[fileIndex]!, before[fileIndex + 1]!];
    return { done: from + (to - from) * Math.min(diskOffset / (sizes[fileIndex] || 1), 1), total };
  }
}
