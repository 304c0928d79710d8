/** Keeps up with followed files as they are renamed, copied, truncated and removed. */
import { basename, dirname } from 'node:path';
import { builtin } from '@rast/atomics/internal';
import { continues, inodeOf } from '../content/disk.js';
import { describe, type Identity, type ListedFile, type Reading } from '../listing/describe.js';
import { filesBeside, withoutRotation } from '../listing/expand.js';
import type { Matching } from './matching.js';
import type { TrackedFile } from './tracked-file.js';

/** A writer may keep a renamed file open for this long after its last line. */
const LINGER_MS = 600_000;
/** After this long, a rotated file's last line counts without its ending, and a removed file is let go. */
export const IDLE_MS = 10_000;
/** A copy that has been left for this long is not part of a rotation. */
const SETTLE_MS = 2000;
/** A packed file may keep its time only to the second. */
const CLOCK_GRAIN_MS = 1000;
/** An open file can be read on wherever it is moved to. */
const MOST_HELD = 16;

export const idleMsOf = ({ changedMs, modifiedMs }: Identity): number =>
  Date.now() - (changedMs ?? Math.max(modifiedMs, Date.now()));

export class Rotation {
  private readonly reading: Reading;
  private readonly held = new Map<TrackedFile, number>();

  constructor(reading: Reading) {
    this.reading = reading;
  }

  /** Looks for files that have left the listing by being renamed or removed. */
  async findRenamed(
    missing: Iterable<TrackedFile>,
    listed: ReadonlySet<string>,
  ): Promise<ListedFile[]> {
    const found = [];
    for (const tracked of missing) {
      if (tracked.state === 'gone' || listed.has(tracked.seen.inode)) continue;
      const file = await this.locate(tracked);
      // One that is where it was has been taken off the list.
      if (
        file === undefined ||
        (tracked.state === 'listed' && file.path === tracked.seen.path && !file.location)
      )
        continue;
      const isOver = tracked.isDone && file.size === tracked.seen.size;
      if (!isOver || idleMsOf(file) < (file.location ? IDLE_MS : LINGER_MS)) found.push(file);
    }
    return found;
  }

  /** Pairs each file that has been truncated, or has gone unread, with a copy of it that lies beside it. */
  async findCopies(
    matching: Matching,
    files: readonly ListedFile[],
    listed: ReadonlySet<string>,
  ): Promise<void> {
    for (const tracked of matching.missing) {
      const { seen, state, isDone } = tracked;
      const isTruncated =
        state !== 'gone' &&
        files.some(({ inode, bornMs }) => inode === seen.inode && bornMs === seen.bornMs);
      if (state === 'gone' || (isDone && !isTruncated)) continue;
      const isKin = (name: string): boolean =>
        name.startsWith(withoutRotation(basename(seen.path)));
      const copies = files.filter(
        ({ path, inode }) => inode !== seen.inode && isKin(basename(path)),
      );
      for (const [path, stats] of filesBeside(dirname(seen.path), isKin)) {
        if (stats.mtimeMs >= seen.modifiedMs - CLOCK_GRAIN_MS && !listed.has(inodeOf(stats, path)))
          copies.push(await describe({ path, stats, isRotated: true }, this.reading));
      }
      await matching.byPrefix(copies);
      // Lines that came between the copying and the truncating may have been read.
      const isShortCopy = (file: ListedFile): boolean =>
        !matching.pairs.has(file) &&
        file.kind === seen.kind &&
        file.key === seen.key &&
        file.size < seen.size &&
        (file.prefixBytes < seen.prefixBytes || file.prefix === seen.prefix);
      const copy =
        isTruncated && isDone && matching.missing.has(tracked) && copies.find(isShortCopy);
      if (copy) await matching.pairWithShortCopy(tracked, copy);
    }
  }

  /** Whether a new file may yet turn out to be one that is tracked. `twins` are those with its key. */
  mayBeCopy(file: ListedFile, twins: readonly TrackedFile[]): boolean {
    const isFresh = idleMsOf(file) < SETTLE_MS;
    if (!isFresh && !file.isRotated) return false;
    if (file.kind === 'gzip' && isFresh) return true;
    return twins.some(({ seen, state }) => {
      if (state === 'gone' || seen.inode === file.inode) return false;
      // Packing keeps a file's time.
      if (file.kind !== seen.kind)
        return file.prefix === seen.prefix && Math.abs(file.modifiedMs - seen.modifiedMs) < 1;
      if (file.size <= seen.size && continues(seen, file)) return true;
      // The twin may have grown, or been truncated, since it was listed.
      return isFresh && (continues(file, seen) || !continues({ ...seen, size: Infinity }, seen));
    });
  }

  /** Keeps the most recently written of these open, and no others. */
  hold(files: Iterable<TrackedFile>): void {
    const { openSync, fstatSync, closeSync } = builtin('fs');
    const present = [...files].filter(
      ({ state, seen }) => state !== 'gone' && seen.kind !== 'pipe',
    );
    const wanted = new Set(
      present.sort((a, b) => b.seen.modifiedMs - a.seen.modifiedMs).slice(0, MOST_HELD),
    );
    for (const [tracked, fd] of this.held) {
      const isNeeded = tracked.seen.location !== undefined && present.includes(tracked);
      if (isNeeded || (wanted.has(tracked) && inodeOf(fstatSync(fd), fd) === tracked.seen.inode))
        continue;
      this.held.delete(tracked);
      closeSync(fd);
    }
    for (const tracked of wanted) {
      try {
        if (!this.held.has(tracked)) this.held.set(tracked, openSync(tracked.seen.path, 'r'));
      } catch {
        // It has just been renamed, which the next listing shows.
      }
    }
  }

  private async locate(tracked: TrackedFile): Promise<ListedFile | undefined> {
    const { path, inode } = tracked.seen;
    const { fstatSync, realpathSync, statSync } = builtin('fs');
    const among = (directory: string, isWanted: (name: string) => boolean) =>
      filesBeside(directory, isWanted).find(([at, stats]) => inodeOf(stats, at) === inode);
    const found =
      among(dirname(path), (name) => name === basename(path)) ?? among(dirname(path), () => true);
    if (found) return describe({ path: found[0], stats: found[1], isRotated: true }, this.reading);
    const fd = this.held.get(tracked);
    if (fd === undefined || inodeOf(fstatSync(fd), fd) !== inode) return undefined;
    const location = `/dev/fd/${fd}`;
    try {
      const moved = realpathSync.native(location);
      if (moved !== location)
        return await describe(
          { path: moved, stats: statSync(moved), isRotated: true },
          this.reading,
        );
    } catch {
      // It has no name any more.
    }
    const file = await describe(
      { path, stats: fstatSync(fd), isRotated: true },
      this.reading,
      location,
    );
    return file.problem === undefined ? file : undefined;
  }
}
