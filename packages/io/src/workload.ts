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
  private readonly partOf: (fileIndex: number) => number;
  private readonly total: number;
  /** How many files it has passed, and its part of them. */
  private passed = 0;
  private passedBytes = 0;

  /** `list` is `files` as text. `placeIn` gives the shard's place in a file; that of 0 reads what cannot be split. */
  constructor(
    files: readonly string[],
    list: string,
    shards: number,
    placeIn: (fileIndex: number) => number,
  ) {
    if (known?.list !== list) known = { list, sizes: sizesOf(files) };
    const sizes = (this.sizes = known.sizes);
    this.partOf = (at) =>
      sizes![at]! * (/\.gz$/i.test(files[at]!) ? Number(placeIn(at) === 0) : 1 / shards);
    this.total = sizes?.reduce((sum, _, at) => sum + this.partOf(at), 0) ?? 0;
  }

  /** For a shard that has got to this byte of a file. It never goes back to an earlier file. */
  progressAt(fileIndex: number, diskOffset: number): SourceStep['progress'] {
    const { sizes, total } = this;
    if (sizes === undefined) return undefined;
    while (this.passed < fileIndex) this.passedBytes += this.partOf(this.passed++);
    const size = sizes[fileIndex];
    const within = size ? this.partOf(fileIndex) * Math.min(diskOffset / size, 1) : 0;
    return { done: this.passedBytes + within, total };
  }
}
