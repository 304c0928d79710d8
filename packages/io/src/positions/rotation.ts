/** Keeps up with followed files as they are renamed, copied, truncated and removed. */
import { basename, dirname, parse } from 'node:path';
import { builtin, groupBy } from '@rast/atomics/internal';
import { quietly } from '../api/errors.js';
import { continues, inodeOf } from '../content/disk.js';
import {
  describe,
  type Identity,
  isFollowed,
  type ListedFile,
  COMPRESSED_TIME_GRAIN_MS,
  type ReadOptions,
} from '../listing/describe.js';
import { Directories, namedFrom } from '../listing/directories.js';
import { isKin, isRotatedName, isRotationOf, stemOf } from '../listing/rotated-names.js';
import { textBytesOf, textOf } from '../listing/text.js';
import { type Matching, reachOf } from './matching.js';
import type { TrackedFile } from './tracked-file.js';

/** A writer may keep a renamed file open for this long after its last line. */
const LINGER_MS = 600_000;
/** After this long, a rotated file's last line counts without its ending, and a removed file is let go. */
export const IDLE_MS = 10_000;
/** A copy that has been unchanged for this long is not part of a rotation in progress. */
export const SETTLE_MS = 2000;
/** So many files are kept open, because an open file can still be read wherever it is moved to. */
const MOST_KEPT_OPEN = 16;

export const idleMsOf = ({ changedMs, modifiedMs }: Identity): number =>
  Date.now() - (changedMs ?? Math.max(modifiedMs, Date.now()));

/** A file's last line needs no ending once nothing will add to it. */
export const isFinished = (
  file: Identity,
  isRotated: boolean = isRotatedName(file.path),
): boolean => file.kind === 'gzip' || (isRotated && idleMsOf(file) > IDLE_MS);

/** Whether `copy` could be a copy of `file`. Prefixes of different lengths cannot be compared, so then the names decide. */
const isAlike = (copy: Identity, file: Identity): boolean =>
  copy.key === file.key &&
  (copy.prefixBytes === file.prefixBytes
    ? copy.prefix === file.prefix
    : isKin(copy.path, file.path));

export class Rotation {
  private readonly descriptors = new Map<TrackedFile, number>();

  constructor(private readonly readOptions: ReadOptions) {}

  /** Looks for files that have left the listing by being renamed or removed. */
  async findRenamed(
    missing: Iterable<TrackedFile>,
    listed: ReadonlySet<string>,
  ): Promise<ListedFile[]> {
    const found = [];
    const directories = new Directories();
    for (const tracked of missing) {
      if (tracked.state === 'gone' || listed.has(tracked.seen.inode)) continue;
      const file = await this.locate(tracked, directories);
      // A file that is unlisted but still at its path has been taken off the list of paths.
      if (
        file === undefined ||
        (tracked.state !== 'rotated' && file.path === tracked.seen.path && !file.location)
      )
        continue;
      const isOver =
        tracked.isDone && file.size === tracked.seen.size && file.path === tracked.seen.path;
      if (!isOver || idleMsOf(file) < (file.location ? IDLE_MS : LINGER_MS)) found.push(file);
    }
    return found;
  }

  /**
   * Where a new file has taken a tracked file's name and begins with the same line, pairs the tracked file with a
   * compressed copy beside it.
   */
  async findCompressed(
    matching: Matching,
    files: readonly ListedFile[],
    listed: ReadonlySet<string>,
  ): Promise<void> {
    if (matching.missing.size === 0) return;
    const byPath = new Map(files.map((file) => [file.path, file]));
    const copiesOf = this.copiesAmong(files, listed);
    for (const { seen, state } of matching.missing) {
      const successor = byPath.get(seen.path);
      if (
        state === 'gone' ||
        !successor ||
        successor.key !== seen.key ||
        matching.pairs.has(successor)
      )
        continue;
      const copies = await copiesOf(seen);
      await matching.byPrefix(
        copies.filter(({ kind, path }) => kind === 'gzip' && path !== seen.path),
      );
    }
  }

  /** Pairs each file that has been truncated or replaced, or has gone unread, with a copy of it that lies beside it. */
  async findCopies(
    matching: Matching,
    files: readonly ListedFile[],
    listed: ReadonlySet<string>,
    suspects: readonly ListedFile[],
    wasThere: (suspect: ListedFile) => boolean,
  ): Promise<void> {
    if (matching.missing.size === 0) return;
    const places = new Set(
      files.flatMap(({ inode, bornMs, path }) => [`${inode} ${bornMs}`, path]),
    );
    const copiesOf = this.copiesAmong([...files, ...suspects], listed);
    const newKeys = new Set(
      files.filter((file) => !matching.pairs.has(file)).map(({ key }) => key),
    );
    for (const tracked of matching.missing) {
      const { seen, state, isDone } = tracked;
      const isTruncated = places.has(`${seen.inode} ${seen.bornMs}`);
      if (state === 'gone' || (isDone && !isTruncated && !places.has(seen.path))) continue;
      // A file that was read to its end through an open descriptor needs no copy, unless the copy could be taken for a new file.
      const hasNoRest = isDone && seen.location !== undefined && !newKeys.has(seen.key);
      // Another log may begin with all that a short log has, such as a banner.
      const isOtherLog = (suspect: ListedFile): boolean =>
        suspect.prefixBytes > seen.prefixBytes &&
        (wasThere(suspect) || suspect.bornMs < seen.modifiedMs - COMPRESSED_TIME_GRAIN_MS);
      const copies = (await copiesOf(seen)).filter(
        (copy) => isFollowed(copy) || !(hasNoRest || isOtherLog(copy)),
      );
      await matching.byPrefix(copies);
      // Lines that came between the copying and the truncating may have been read.
      for (const copy of isTruncated && isDone ? copies : []) {
        if (!isAlike(copy, seen) || !matching.missing.has(tracked) || matching.pairs.has(copy))
          continue;
        const bytes =
          copy.kind === seen.kind
            ? copy.size
            : seen.kind === 'plain'
              ? await textBytesOf(copy, this.readOptions)
              : Infinity;
        if (bytes < seen.size) await matching.pairWithShortCopy(tracked, copy);
      }
    }
  }

  /** Whether a new file may yet turn out to be a copy of a tracked one. `twins` are the tracked files with its key. */
  mayBeCopy(file: ListedFile, twins: readonly TrackedFile[]): boolean {
    const isFresh = idleMsOf(file) < SETTLE_MS;
    if (!isFresh && !file.isRotated) return false;
    if (file.kind === 'gzip' && isFresh) return true;
    return twins.some(({ seen, state }) => {
      if (state === 'gone' || seen.inode === file.inode || !isAlike(file, seen)) return false;
      // Compression keeps a file's time.
      if (file.kind !== seen.kind)
        return (
          (isFresh && file.isRotated) ||
          (file.prefix === seen.prefix && Math.abs(file.modifiedMs - seen.modifiedMs) < 1)
        );
      if (file.size <= seen.size && continues(seen, file)) return true;
      // The twin may have grown, or been truncated, since it was listed.
      return isFresh && (continues(file, seen) || !continues({ ...seen, size: Infinity }, seen));
    });
  }

  /**
   * If `file` is a rotated copy of the start of one of `twins`, and that original was not truncated: the length of the
   * copy's text, and whether the shard has read that much of the original.
   */
  async asBackup(
    file: ListedFile,
    twins: readonly TrackedFile[],
    matching: Matching,
  ): Promise<{ bytes: number; isRead: boolean } | undefined> {
    const originals = twins.filter(
      ({ seen, state }) =>
        state !== 'gone' &&
        (file.isRotated || isRotationOf(file.path, seen.path)) &&
        isAlike(file, seen),
    );
    const text =
      originals.length > 0 && idleMsOf(file) >= SETTLE_MS && (await textOf(file, this.readOptions));
    if (!text) return undefined;
    for (const original of originals) {
      if (await matching.beginsAs(original.seen, text))
        return { bytes: text.size, isRead: original.isDone || reachOf(original) >= text.size };
    }
    return undefined;
  }

  /** Keeps the most recently written of `files` open, and closes all others. */
  keepOpen(files: Iterable<TrackedFile>): void {
    const { openSync, fstatSync, closeSync } = builtin('fs');
    const present = [...files].filter(
      ({ state, seen }) => state !== 'gone' && seen.kind !== 'pipe',
    );
    const wanted = new Set(
      present.sort((a, b) => b.seen.modifiedMs - a.seen.modifiedMs).slice(0, MOST_KEPT_OPEN),
    );
    for (const [tracked, fd] of this.descriptors) {
      const isNeeded = tracked.seen.location !== undefined && present.includes(tracked);
      if (isNeeded || (wanted.has(tracked) && inodeOf(fstatSync(fd), fd) === tracked.seen.inode))
        continue;
      this.descriptors.delete(tracked);
      closeSync(fd);
    }
    for (const tracked of wanted) {
      if (this.descriptors.has(tracked)) continue;
      // This fails if the file has just been renamed, which the next listing shows.
      quietly(() => this.descriptors.set(tracked, openSync(tracked.seen.path, 'r')));
    }
  }

  /** Returns a function that finds the possible copies of a file, in the listing or in the file's directory. */
  private copiesAmong(
    files: readonly ListedFile[],
    listed: ReadonlySet<string>,
  ): (seen: Identity) => Promise<ListedFile[]> {
    const nameOf = ({ path }: ListedFile): string => basename(path);
    const inOrder = files.toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
    const byKey = groupBy(inOrder, ({ key }) => key);
    const directories = new Directories();
    return async (seen) => {
      const start = parse(stemOf(seen.path)).name;
      const copies = namedFrom(byKey.get(seen.key) ?? [], nameOf, start).filter(
        ({ path, inode }) => inode !== seen.inode && isKin(path, seen.path),
      );
      for (const [path, stats] of directories.startingWith(dirname(seen.path), stemOf(seen.path))) {
        if (
          stats.mtimeMs >= seen.modifiedMs - COMPRESSED_TIME_GRAIN_MS &&
          !listed.has(inodeOf(stats, path))
        )
          copies.push(await describe({ path, stats, isRotated: true }, this.readOptions));
      }
      return copies;
    };
  }

  private async locate(
    tracked: TrackedFile,
    directories: Directories,
  ): Promise<ListedFile | undefined> {
    const { path, inode } = tracked.seen;
    const { fstatSync, realpathSync, statSync } = builtin('fs');
    const found = directories.find(path, inode);
    if (found)
      return describe({ path: found[0], stats: found[1], isRotated: true }, this.readOptions);
    const fd = this.descriptors.get(tracked);
    if (fd === undefined || inodeOf(fstatSync(fd), fd) !== inode) return undefined;
    const location = `/dev/fd/${fd}`;
    try {
      const moved = realpathSync.native(location);
      if (moved !== location)
        return await describe(
          { path: moved, stats: statSync(moved), isRotated: true },
          this.readOptions,
        );
    } catch {
      // The file has been removed.
    }
    const file = await describe(
      { path, stats: fstatSync(fd), isRotated: true },
      this.readOptions,
      location,
    );
    return file.problem === undefined ? file : undefined;
  }
}
