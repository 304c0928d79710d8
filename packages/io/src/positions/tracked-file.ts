/** What a shard knows of one file, and the line of its log that stores it. FORMAT.md describes that. */
import type { Identity } from '../listing/describe.js';
import type { Layout } from './blocks.js';

/** How a split's last record ended. Only at the end of a file can it be other than whole. */
export const WHOLE_LINE = 0;
export const AT_CR = 1;
export const WITHIN_LINE = 2;
export const WITHIN_QUOTES = 3;

/** The records of its blocks have been read up to `to`, the last of them in `block`. `sum` is their CRC-32. */
export interface Split {
  readonly block: number;
  readonly to: number;
  readonly sum: number;
  readonly ending: number;
}

export interface TrackedFile {
  /** The generation that found it, and its inode then. Shards that had one listing have the same. */
  readonly id: string;
  readonly seed: number;
  readonly layout: Layout;
  /** By number, those of which something has been read. */
  readonly splits: Map<number, Split>;
  /** The latest look at it. */
  seen: Identity;
  /** The shard has read all its records of that. */
  isDone: boolean;
  /** Every shard tracks it, and not only those with a block in it. */
  readonly isKnownToAll: boolean;
  /**
   * `growing`: it has grown under its name. `rotated`: it has been renamed while it was followed, and is read on even if
   * nothing names it. `backup`: it is a copy of what has been read in another file.
   */
  state: 'listed' | 'growing' | 'rotated' | 'backup' | 'gone';
}

export type StoredSplit = [block: number, to: number, sum: number, ending: number];

const LOOK = [
  'path',
  'kind',
  'inode',
  'size',
  'modifiedMs',
  'changedMs',
  'bornMs',
  'sample',
  'key',
  'prefix',
  'prefixBytes',
] as const satisfies (keyof Identity)[];

export const generationOf = ({ id }: TrackedFile): number => parseInt(id, 10);

export function lineOf(file: TrackedFile, splits: Iterable<Split>): string {
  const { id, seed, layout, seen, isDone, isKnownToAll, state } = file;
  const { firstBytes, largestBytes, blocksPerSize, isUndecoded = false } = layout;
  const stored = [
    ...['file', id, seed, state, +isDone, +isKnownToAll],
    [layout.splits, firstBytes, largestBytes, blocksPerSize, +isUndecoded],
    LOOK.map((field) => seen[field]),
    Array.from(splits, ({ block, to, sum, ending }): StoredSplit => [block, to, sum, ending]),
  ];
  return `${JSON.stringify(stored)}\n`;
}

/** The file has no splits yet. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- parsed JSON, as lineOf wrote it
export function fileOf(line: any[]): [file: TrackedFile, splits: StoredSplit[]] {
  const [, id, seed, state, isDone, isKnownToAll, sizes, look, stored] = line;
  const [splits, firstBytes, largestBytes, blocksPerSize, isUndecoded] = sizes;
  const seen = Object.fromEntries(LOOK.map((field, at) => [field, look[at] ?? undefined]));
  const file = {
    id,
    seed,
    layout: { splits, firstBytes, largestBytes, blocksPerSize, isUndecoded: !!isUndecoded },
    splits: new Map(),
    seen: seen as unknown as Identity,
    isDone: !!isDone,
    isKnownToAll: !!isKnownToAll,
    state,
  };
  return [file, stored];
}
