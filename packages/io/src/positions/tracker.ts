/** Brings a shard's position up to date with a listing, and says what there is to read. */
import { resolve } from 'node:path';
import { showPath } from '@rast/atomics/internal';
import { continues } from '../content/disk.js';
import { FileError, START_ANEW, UnreadableFile } from '../errors.js';
import type { ListedFile } from '../listing/describe.js';
import type { Listing } from '../listing/listing.js';
import { packedUnseen } from '../node-link.js';
import { halfWritten } from '../reading/records.js';
import { type Layout, seedOf, WHOLE } from './blocks.js';
import { groupBy, Matching, type MatchOptions } from './matching.js';
import { type TrackedFile, WITHIN_LINE } from './position.js';
import { Rotation } from './rotation.js';

/** Up to this many files times shards, every shard tracks every file. Then each can tell any rotation from a change. */
const MOST_TRACKED_BY_ALL = 16_384;
/** A listing is not made in one instant, and can miss a file that is being renamed. */
const LOOKS_BEFORE_GONE = 3;
/** A job that follows remembers so many files that have gone, in case they come back. */
const MOST_GONE = 1000;

export interface TrackerOptions extends MatchOptions {
  /** That of a new plain file. */
  readonly layout: Layout;
}

/** A listed file, and what the shard knows of it. A pipe, or a path with a problem, comes untracked. */
export interface Task {
  readonly file: ListedFile;
  readonly fileIndex: number;
  readonly tracked: TrackedFile | undefined;
}

export class Tracker {
  /** The same listing would change nothing. */
  isSettled: boolean = false;
  /** Files that went before all of them had been read. The reader takes them out. */
  readonly losses: FileError[] = [];

  private readonly options: TrackerOptions;
  private readonly rotation: Rotation | undefined;
  private isSameRun: boolean;
  private misses = new Map<TrackedFile, number>();

  constructor(options: TrackerOptions) {
    this.options = options;
    this.isSameRun = options.isSameRun;
    this.rotation = options.follow ? new Rotation(options.opener.options) : undefined;
  }

  /** Throws if bytes that were read have changed. */
  async update(listing: Listing): Promise<Task[]> {
    const { rotation, options } = this;
    const files = listing.filter(({ kind }) => kind !== 'pipe');
    const matching = new Matching({ ...options, isSameRun: this.isSameRun });
    const inodes = new Set(rotation && files.map(({ inode }) => inode));
    this.isSettled = false;
    await matching.byInode(files);
    const renamed = (await rotation?.findRenamed(matching.missing, inodes)) ?? [];
    await matching.byInode(renamed.filter(({ location }) => !location));
    await matching.byPath(files);
    await matching.byPrefix(files);
    // A file with no name may have been packed, or saved anew by an editor, so it comes last.
    await matching.byInode(
      renamed.filter((file) => file.location && !files.some((other) => mayBeSaved(other, file))),
    );
    await rotation?.findCopies(matching, files, inodes);
    if (options.opener.options.sums && !(rotation && this.isSameRun)) matching.byPathAlone(files);
    this.settleMissing(matching, files);
    this.checkPacked(matching);
    const listed = new Set(files);
    const unlisted = [...matching.pairs].filter(([file]) => !listed.has(file));
    const known = new Set(rotation && matching.pairs.values());
    this.isSettled = this.addNew(matching, files) && this.misses.size + unlisted.length === 0;
    for (const { path, place, problem } of options.opener.options.sums && !this.isSameRun
      ? listing
      : []) {
      if (place !== undefined && problem === undefined && options.assignment.ownsName(path))
        options.position.addName(path);
    }
    this.isSameRun = true;
    rotation?.hold(options.position.files.values());
    const tasks: Task[] = unlisted.map(([file, tracked]) => ({ file, fileIndex: 0, tracked }));
    listing.forEach((file, fileIndex) => {
      const tracked = matching.pairs.get(file);
      if (tracked || file.kind === 'pipe') tasks.push({ file, fileIndex, tracked });
    });
    // The end of a rotated file comes before the start of its successor.
    const rankOf = ({ tracked }: Task): number =>
      tracked?.state === 'rotated' ? 0 : known.has(tracked!) ? 1 : 2;
    return rotation ? tasks.sort((a, b) => rankOf(a) - rankOf(b)) : tasks;
  }

  close(): void {
    this.rotation?.hold([]);
  }

  private checkPacked({ packed }: Matching): void {
    const { opener, position, follow } = this.options;
    const { link, name, sums } = opener.options;
    if (link === undefined || !sums || follow || this.isSameRun) return;
    const path = packedUnseen(link, name, position.storedRun, packed);
    if (path === undefined) return;
    throw new FileError(
      path,
      `it has been packed after a run that not every shard had begun. Undo that, or ${START_ANEW}`,
    );
  }

  private settleMissing({ missing, pairs }: Matching, files: readonly ListedFile[]): void {
    const { position, follow } = this.options;
    const misses = this.misses;
    this.misses = new Map();
    if (missing.size === 0) return;
    const strangers = files.filter((file) => !pairs.has(file));
    const byPath = new Map(strangers.map((file) => [resolve(file.path), file]));
    const byInode = new Map(strangers.map((file) => [`${file.inode} ${file.bornMs}`, file]));
    for (const tracked of missing) {
      const { seen, state } = tracked;
      const successor =
        byInode.get(`${seen.inode} ${seen.bornMs}`) ?? byPath.get(resolve(seen.path));
      const count = (misses.get(tracked) ?? 0) + 1;
      if (state === 'gone') {
        if (!follow && successor?.key === seen.key && tracked.splits.size > 0)
          throw changeOf(tracked, successor!);
      } else if (follow && successor?.inode !== seen.inode && count < LOOKS_BEFORE_GONE) {
        this.misses.set(tracked, count);
      } else if (successor) {
        this.replace(tracked, successor);
      } else {
        this.letGo(tracked);
      }
    }
    const gone = follow ? [...position.files.values()].filter(({ state }) => state === 'gone') : [];
    for (const tracked of gone.slice(0, -MOST_GONE)) position.forget(tracked);
  }

  /** Other bytes have taken the file's inode or its name. */
  private replace(tracked: TrackedFile, successor: ListedFile): void {
    const { position, follow } = this.options;
    const { seen, splits } = tracked;
    const isCut = successor.size < seen.size;
    if (splits.size > 0) {
      if (isFirstLineLonger(tracked, successor)) throw halfWritten(successor.path);
      const isRotated = follow && (successor.key !== seen.key || (isCut && this.isSameRun));
      if (!isRotated) throw changeOf(tracked, successor);
    }
    if (follow && (splits.size > 0 || isCut || successor.inode !== seen.inode)) this.letGo(tracked);
    if (!follow || successor.inode === seen.inode) position.forget(tracked);
  }

  private letGo(tracked: TrackedFile): void {
    const { position } = this.options;
    const { seen, layout, splits, isDone } = tracked;
    // Between runs, a file that no shard has begun may simply be taken off the list.
    const isOneBlock = layout.firstBytes === 0 || seen.size <= layout.firstBytes;
    const isUnbegun = splits.size === 0 && isOneBlock && !this.isSameRun && !this.options.follow;
    if (!isDone && !isUnbegun) {
      const reason = `it is gone or truncated, and the job had not read all of it. Put it back, or ${START_ANEW}`;
      this.losses.push(new UnreadableFile(seen.path, reason));
    }
    tracked.state = 'gone';
    position.note(tracked);
  }

  /**
   * While a job follows, a shard that is held up may first meet a file when rotation has packed it, and the
   * others have begun on it. So a packed file that was written since then is divided as a plain one is.
   */
  private layoutOf({ kind, modifiedMs, isUnreadable, holdsPlain }: ListedFile): Layout {
    const { layout, position } = this.options;
    const mayHaveBeenPlain = holdsPlain && modifiedMs > (position.followedMs ?? Infinity);
    return !isUnreadable && (kind === 'plain' || mayHaveBeenPlain) ? layout : WHOLE;
  }

  /** Returns false if one must wait for a later look. */
  private addNew({ pairs }: Matching, files: readonly ListedFile[]): boolean {
    const { position, assignment, opener, follow } = this.options;
    const { sums } = opener.options;
    const isKnownToAll =
      follow || (sums && files.length * assignment.shards <= MOST_TRACKED_BY_ALL);
    const twins = groupBy(follow ? position.files.values() : [], ({ seen }) => seen.key);
    let isSettled = true;
    for (const [index, file] of files.entries()) {
      const layout = this.layoutOf(file);
      const known = pairs.get(file);
      if (known && isKnownToAll && !known.isKnownToAll && known.layout.splits === layout.splits) {
        known.isKnownToAll = true;
        position.note(known);
      }
      if (known || file.key === undefined || (follow && !file.isKeyFinal)) continue;
      const others = twins.get(file.key) ?? [];
      if (
        others.some((other) => this.misses.has(other)) ||
        this.rotation?.mayBeCopy(file, others)
      ) {
        isSettled = false;
        continue;
      }
      // Within one listing a file's place does as well as its key, and deals files out more evenly.
      const seed = sums ? seedOf(file.key) : index;
      const hasPart = assignment.hasPart(
        seed,
        layout,
        file.kind === 'plain' ? file.size : Infinity,
      );
      if (!hasPart && !isKnownToAll) continue;
      const tracked = position.add(file, seed, layout, isKnownToAll);
      pairs.set(file, tracked);
      if (!hasPart) position.finish(tracked);
    }
    return isSettled;
  }
}

function mayBeSaved(file: ListedFile, removed: ListedFile): boolean {
  return file.path === removed.path && file.key === removed.key && file.size >= removed.size;
}

function isFirstLineLonger({ seen, splits }: TrackedFile, successor: ListedFile): boolean {
  const isOpen = [...splits.values()].some(({ ending }) => ending === WITHIN_LINE);
  return (
    isOpen && seen.kind === 'plain' && successor.size > seen.size && continues(successor, seen)
  );
}

function changeOf({ seen }: TrackedFile, successor: ListedFile): FileError {
  const how =
    successor.size < seen.size && successor.kind === seen.kind
      ? `has shrunk from ${seen.size} to ${successor.size} bytes, or was replaced,`
      : 'was replaced or changed';
  const as = resolve(seen.path) === resolve(successor.path) ? '' : ` as ${showPath(seen.path)}`;
  return new FileError(
    successor.path,
    `it ${how} since the job read it${as}. If it was rotated, name the old file too. Otherwise put it back, or ${START_ANEW}`,
  );
}
