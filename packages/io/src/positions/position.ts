/**
 * What a shard has read, and its stored form, which FORMAT.md describes.
 *
 * Each step needs a position, and a shard may know thousands of files. So a position is a log, to which a
 * step adds a line for what it has changed, and which is written anew when it has doubled.
 */
import type { Identity } from '../listing/describe.js';
import type { FilePosition } from '../types.js';
import type { Assignment, Layout } from './blocks.js';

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
  isKnownToAll: boolean;
  /** A rotated file has been renamed while it was followed, and is read on even if nothing names it. */
  state: 'listed' | 'rotated' | 'gone';
}

const SLACK_CHARACTERS = 4096;
/** The clock of a file system lags. */
const CLOCK_GRAIN_MS = 20;

type StoredSplit = [block: number, to: number, sum: number, ending: number];

function lineOf(file: TrackedFile, splits: Iterable<Split>): string {
  const { id, seed, layout, seen, isDone, isKnownToAll, state } = file;
  const {
    path,
    kind,
    inode,
    size,
    modifiedMs,
    changedMs,
    bornMs,
    sample,
    key,
    prefix,
    prefixBytes,
  } = seen;
  const { firstBytes, largestBytes, blocksPerSize, isUndecoded = false } = layout;
  const stored = [
    ...['file', id, seed, state, +isDone, +isKnownToAll],
    [layout.splits, firstBytes, largestBytes, blocksPerSize, +isUndecoded],
    [path, kind, inode, size, modifiedMs, changedMs, bornMs, sample, key, prefix, prefixBytes],
    Array.from(splits, ({ block, to, sum, ending }): StoredSplit => [block, to, sum, ending]),
  ];
  return `${JSON.stringify(stored)}\n`;
}

export class Position {
  readonly files: Map<string, TrackedFile> = new Map();
  /** The paths that were given, and were there. It is no error if one goes. */
  readonly names: Set<string> = new Set();
  /** The run that stored it, or empty. */
  readonly storedRun: string;
  readonly sinceMs: number;
  readonly followedMs: number | undefined;

  private readonly run: string;
  private readonly assignment: Assignment;
  /** What is done only once in a run. */
  private readonly events = new Set<string>();
  private log = '';
  private compactLength = 0;
  /** The log must be written anew. */
  private isStale = true;
  private latest: FilePosition | undefined;

  /** `run` starts with its time. Of the stored splits, it keeps the shard's own. So it may be given the logs of any number of shards, joined. */
  constructor(run: string, follow: boolean, assignment: Assignment, stored?: FilePosition) {
    this.run = run;
    this.storedRun = stored?.run ?? '';
    const startMs = parseInt(run, 10);
    this.sinceMs = stored?.sinceMs ?? startMs;
    this.followedMs = stored?.followedMs ?? (follow ? startMs - CLOCK_GRAIN_MS : undefined);
    this.assignment = assignment;
    let isOwn = true;
    for (const line of stored?.log.split('\n').slice(0, -1) ?? []) {
      const [type, id, ...rest] = JSON.parse(line);
      if (type === 'shard') isOwn &&= id === assignment.shard && rest[0] === assignment.shards;
      else if (type === 'name') this.names.add(id);
      else if (type === 'once' && stored!.run === run) this.events.add(id);
      else if (type === 'done') this.files.get(id)!.isDone = true;
      else if (type === 'split') this.readSplits(this.files.get(id)!, [rest as StoredSplit]);
      else if (type === 'file') this.readFile(id, rest);
    }
    if (!isOwn) for (const file of this.files.values()) file.isDone = false;
  }

  /** It is the same object while nothing changes. */
  get stored(): FilePosition {
    if (this.isStale || this.log.length > 2 * this.compactLength + SLACK_CHARACTERS) this.compact();
    return (this.latest ??= {
      version: 2,
      run: this.run,
      sinceMs: this.sinceMs,
      followedMs: this.followedMs,
      log: this.log,
    });
  }

  add(seen: Identity, seed: number, layout: Layout, isKnownToAll: boolean): TrackedFile {
    let id = seen.inode;
    for (let copy = 1; this.files.has(id); copy++) id = `${seen.inode}+${copy}`;
    const file: TrackedFile = {
      id,
      seed,
      layout,
      splits: new Map(),
      seen,
      isDone: false,
      isKnownToAll,
      state: 'listed',
    };
    this.files.set(id, file);
    this.note(file);
    return file;
  }

  /** Call it after changing a file's fields. */
  note(file: TrackedFile): void {
    if (!this.isStale) this.append(lineOf(file, []));
  }

  advance(file: TrackedFile, split: Split): void {
    const { block, to, sum, ending } = split;
    file.splits.set(block % file.layout.splits, split);
    this.append(`["split","${file.id}",${block},${to},${sum},${ending}]\n`);
  }

  finish(file: TrackedFile): void {
    file.isDone = true;
    this.append(`["done","${file.id}"]\n`);
  }

  forget(file: TrackedFile): void {
    this.files.delete(file.id);
    this.isStale = true;
  }

  forgetSplits(file: TrackedFile): void {
    file.splits.clear();
    this.isStale = true;
  }

  addName(path: string): void {
    if (this.names.size < this.names.add(path).size)
      this.append(`${JSON.stringify(['name', path])}\n`);
  }

  hasHad(event: string): boolean {
    return this.events.has(event);
  }

  /** Returns whether this is the first time in this run. */
  once(event: string): boolean {
    if (this.events.has(event)) return false;
    this.events.add(event);
    this.append(`${JSON.stringify(['once', event])}\n`);
    return true;
  }

  private append(line: string): void {
    this.log += line;
    this.latest = undefined;
  }

  private compact(): void {
    const lines = [
      `["shard",${this.assignment.shard},${this.assignment.shards}]\n`,
      ...Array.from(this.files.values(), (file) => lineOf(file, file.splits.values())),
      ...Array.from(this.names, (path) => `${JSON.stringify(['name', path])}\n`),
      ...Array.from(this.events, (event) => `${JSON.stringify(['once', event])}\n`),
    ];
    this.log = lines.join('');
    this.compactLength = this.log.length;
    this.isStale = false;
    this.latest = undefined;
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- parsed JSON, as lineOf wrote it
  private readFile(id: string, fields: any[]): void {
    const [seed, state, isDone, isKnownToAll, sizes, look, splits] = fields;
    const [count, firstBytes, largestBytes, blocksPerSize, isUndecoded] = sizes;
    const [
      path,
      kind,
      inode,
      size,
      modifiedMs,
      changedMs,
      bornMs,
      sample,
      key,
      prefix,
      prefixBytes,
    ] = look.map((value: unknown) => value ?? undefined);
    const file = {
      id,
      seed,
      layout: {
        splits: count,
        firstBytes,
        largestBytes,
        blocksPerSize,
        isUndecoded: !!isUndecoded,
      },
      splits: this.files.get(id)?.splits ?? new Map(),
      seen: {
        path,
        kind,
        inode,
        size,
        modifiedMs,
        changedMs,
        bornMs,
        sample,
        key,
        prefix,
        prefixBytes,
      },
      isDone: !!isDone,
      isKnownToAll: !!isKnownToAll,
      state,
    };
    this.files.set(id, file);
    this.readSplits(file, splits);
  }

  private readSplits(file: TrackedFile, splits: StoredSplit[]): void {
    for (const [block, to, sum, ending] of splits) {
      const number = block % file.layout.splits;
      if (this.assignment.owns(file.seed, number))
        file.splits.set(number, { block, to, sum, ending });
    }
  }
}
