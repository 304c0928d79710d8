/**
 * What the shards of a source had stored when the node started.
 *
 * A checkpoint can come while some shards are reading files that a slower shard has not listed yet. After a restart,
 * the slower shard learns of those files from the others' positions. It then divides the files as the others did, and
 * can tell if one has gone before its part was read.
 */
import { groupBy } from '@rast/atomics/internal';
import type { Identity } from '../listing/describe.js';
import type { FilePosition } from '../api/types.js';
import type { Assignment } from './assignment.js';
import type { Position } from './position.js';
import { fileOf, generationOf, type TrackedFile } from './tracked-file.js';

/** The latest that any shard knew of a file, without what it had read. */
interface Entry {
  file: TrackedFile;
  /** The indexes of the positions that have the file. */
  readonly knownTo: Set<number>;
}

/** The id alone is not enough, because new contents written after a truncation get the same id. */
const nameOf = ({ id, seen }: TrackedFile): string => `${id} ${seen.key}`;

export class History {
  /** The generation of the last run in which any shard saved, or 0. */
  readonly generation: number;
  readonly dividedKeys: string | undefined;
  readonly sinceMs: number;
  private readonly positions: readonly FilePosition[];
  private parsed: Map<string, Entry> | undefined;

  /** Ignores values that are not file positions of version 2. */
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

  /** Adds to `position`, which was made from `stored`, the files that came or grew after its shard last listed them. */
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
        // If the file has gone with this shard's part unread, the next listing must detect the loss.
        const state = file.state === 'gone' && hasPart ? 'listed' : file.state;
        const added = position.put({ ...file, splits: new Map(), isDone: !hasPart, state });
        if (!twins.get(seen.key)?.push(added)) twins.set(seen.key, [added]);
      }
    }
  }

  /**
   * Whether `twin` may be the entry's file. Shards that first met a file in different runs have different ids for it,
   * so ids cannot decide. But two files that are both in one position are different files.
   */
  private mayBe(twin: TrackedFile, { file: { seen }, knownTo }: Entry): boolean {
    if (twin.seen.prefixBytes === seen.prefixBytes && twin.seen.prefix !== seen.prefix)
      return false;
    return ![...(this.entries.get(nameOf(twin))?.knownTo ?? [])].some((one) => knownTo.has(one));
  }

  /** Parsed lazily, because the usual start does not need the entries. */
  private get entries(): Map<string, Entry> {
    if (this.parsed) return this.parsed;
    const entries = new Map<string, Entry>();
    this.positions.forEach(({ log }, index) => {
      for (const line of log.split('\n')) {
        const [file] = line.startsWith('["file"') ? fileOf(JSON.parse(line)) : [];
        if (file === undefined || file.seen.kind === 'pipe') continue;
        const knownTo = entries.get(nameOf(file))?.knownTo ?? new Set();
        entries.set(nameOf(file), { file, knownTo: knownTo.add(index) });
      }
    });
    return (this.parsed = entries);
  }
}

const changedMsOf = ({ modifiedMs, changedMs = 0, bornMs }: Identity): number =>
  Math.max(modifiedMs, changedMs, bornMs);
