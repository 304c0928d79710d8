/** What a shard knows of one file, and the line of the position's log that stores it, as FORMAT.md describes. */
import type { Identity } from '../listing/describe.js';
import type { Layout } from '../records/blocks.js';
import type { Reach } from '../records/records.js';

/** How far a split has been read. Its last record read is in `block`. */
export interface Split extends Reach {
  readonly block: number;
}

export interface TrackedFile {
  /** The generation that found the file, and its inode then. Shards that shared a listing have the same id for it. */
  readonly id: string;
  readonly seed: number;
  readonly layout: Layout;
  /** The splits of which something has been read, by number. */
  readonly splits: Map<number, Split>;
  /** The latest look at the file. */
  seen: Identity;
  /** The shard has read all its records up to the size in `seen`. */
  isDone: boolean;
  /** Every shard tracks the file, also a shard with no block in it. */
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
