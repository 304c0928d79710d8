/**
 * What the shards of a source had stored when the node started.
 *
 * A checkpoint can come before some shard has listed its files, or while it is held up, and the others are reading
 * theirs. That shard learns from their positions what it has missed. It then divides those files as they did, and can
 * tell if one goes unread.
 */
import type { Identity } from '../listing/describe.js';
import type { FilePosition } from '../types.js';
import type { Assignment } from './blocks.js';
import { groupBy } from './group-by.js';
import type { Position } from './position.js';
import { fileOf, generationOf, type TrackedFile } from './tracked-file.js';

/** The latest that any shard knew of a file, without what it had read. */
interface Entry {
  file: TrackedFile;
  /** Which of the positions have it. */
  readonly holders: Set<number>;
}

/** A file that is truncated leaves its id to the next. */
const nameOf = ({ id, seen }: TrackedFile): string => `${id} ${seen.key}`;

export class History {
  /** That of the last run in which any shard saved, or 0. */
  readonly generation: number;
  readonly dividedKeys: string | undefined;
  readonly sinceMs: number;
  private readonly positions: readonly FilePosition[];
  private parsed: Map<string, Entry> | undefined;

  /** What is no file position of version 2 is passed over. */
  constructor(stored: readonly unknown[]) {
    const positions = (stored as (FilePosition | undefined)[])
      .filter((position): position is FilePosition => position?.version === 2)
      .sort((a, b) => a.generation - b.generation || a.lookedMs - b.lookedMs);
    this.positions = positions;
    this.generation = positions.at(-1)?.generation ?? 0;
    this.dividedKeys = positions.at(-1)?.dividedKeys;
    this.sinceMs = Math.min(...positions.map(({ sinceMs }) => sinceMs));
  }

  get files(): TrackedFile[] {
    return Array.from(this.entries.values(), ({ file }) => file);
  }

  /** Tells a shard of the files that came or grew after it last looked. `stored` is what its position was made from. */
  catchUp(position: Position, assignment: Assignment, stored: FilePosition | undefined): void {
    const { generation = 0, lookedMs = Infinity } = stored ?? {};
    const hadSameListings = generation === this.generation && this.dividedKeys === undefined;
    if (hadSameListings || (stored && this.positions.length === 1)) return;
    const twins = groupBy(position.files.values(), ({ seen }) => seen.key);
    for (const entry of this.entries.values()) {
      const { file } = entry;
      const { seen } = file;
      // Each shard finds out for itself that a backup has nothing for it.
      if (file.state === 'backup') continue;
      const same = position.files.get(file.id);
      const own =
        same?.seen.key === seen.key
          ? same
          : twins.get(seen.key)?.find((twin) => this.mayBe(twin, entry));
      const hasPart = assignment.hasPartOf(file);
      if (own) {
        const isLater = seen.inode === own.seen.inode && seen.modifiedMs >= own.seen.modifiedMs;
        if (isLater && assignment.gains(own, seen.size))
          Object.assign(own, { seen: { ...seen, changedMs: undefined }, isDone: false });
      } else if (
        (generationOf(file) > generation || changedMsOf(seen) >= lookedMs) &&
        (hasPart || file.isKnownToAll)
      ) {
        // If it has gone with this shard's part unread, the next listing must find that out.
        const state = file.state === 'gone' && hasPart ? 'listed' : file.state;
        const added = position.put({ ...file, splits: new Map(), isDone: !hasPart, state });
        if (!twins.get(seen.key)?.push(added)) twins.set(seen.key, [added]);
      }
    }
  }

  /** Shards that first met a file in different runs have different ids for it. Two files that one shard tracks are two. */
  private mayBe(twin: TrackedFile, { file: { seen }, holders }: Entry): boolean {
    if (twin.seen.prefixBytes === seen.prefixBytes && twin.seen.prefix !== seen.prefix)
      return false;
    return ![...(this.entries.get(nameOf(twin))?.holders ?? [])].some((one) => holders.has(one));
  }

  /** The usual start has no need of them. */
  private get entries(): Map<string, Entry> {
    if (this.parsed) return this.parsed;
    const entries = new Map<string, Entry>();
    this.positions.forEach(({ log }, holder) => {
      for (const line of log.split('\n')) {
        const [file] = line.startsWith('["file"') ? fileOf(JSON.parse(line)) : [];
        if (file === undefined || file.seen.kind === 'pipe') continue;
        const holders = entries.get(nameOf(file))?.holders ?? new Set();
        entries.set(nameOf(file), { file, holders: holders.add(holder) });
      }
    });
    return (this.parsed = entries);
  }
}

const changedMsOf = ({ modifiedMs, changedMs = 0, bornMs }: Identity): number =>
  Math.max(modifiedMs, changedMs, bornMs);
