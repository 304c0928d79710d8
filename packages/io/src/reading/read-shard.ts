/** One opening of a file source: it lists the files, matches them with the position and reads them, once or again and again. */
import { InvalidArgumentError } from '@rast/atomics';
import type { SourceOptions } from '@rast/mptree';
import type { NodeLink } from '@rast/mptree/internal';
import { type FileError, InterruptedRead } from '../errors.js';
import type { Format } from '../format.js';
import type { ListedFile } from '../listing/describe.js';
import {
  isShared,
  type Listing,
  listAnew,
  listOnce,
  listToFollow,
  noteEnded,
} from '../listing/listing.js';
import { pauseMsOf, Watcher } from '../listing/watcher.js';
import { linkIn, perThread } from '../node-link.js';
import { Assignment, type Layout } from '../positions/blocks.js';
import { History } from '../positions/history.js';
import { Position } from '../positions/position.js';
import { type Task, Tracker } from '../positions/tracker.js';
import { carryOver, UNSTARTED, type Version1 } from '../positions/version-1.js';
import type { FilePosition } from '../types.js';
import { sleepUnlessAborted } from '../waiting.js';
import { Opener } from './opener.js';
import { ShardReader } from './shard-reader.js';
import type { Work } from './steps.js';

const SAVE_POLL_MS = 2;

export interface SourceSettings<Item> {
  readonly paths: readonly string[];
  readonly pathsAsText: string;
  readonly format: Format<Item>;
  /** That of a new plain file. */
  readonly layout: Layout;
  readonly maxLineBytes: number;
  readonly encoding: string;
  readonly isWhole: boolean;
  readonly follow: boolean;
  readonly isBatched: boolean;
  readonly hasOnError: boolean;
  /** Gives the items that stand for an error, or throws. */
  recover(error: FileError): readonly Item[];
}

export async function* readShard<Item>(
  settings: SourceSettings<Item>,
  options: SourceOptions<FilePosition>,
): Work<Item> {
  const { signal = new AbortController().signal } = options;
  const { paths, pathsAsText, format, layout, maxLineBytes, encoding, follow, recover } = settings;
  signal.throwIfAborted();
  const link = linkIn(options);
  const assignment = settings.isWhole
    ? new Assignment(0, 1)
    : new Assignment(options.shard, options.shards);
  const sums = follow || options.checkpointed === true;
  const isApart = sums && assignment.shards > 1 && (link?.isClustered ?? true);
  const { position, history, isSameRun, old } = positionOf(options, assignment, isApart);
  const name = `${link?.processor} ${format.name} ${encoding} ${pathsAsText}`;
  const lister = { paths, name, link, encoding, findBody: format.open() };
  const opener = new Opener({
    ...lister,
    maxLineBytes,
    chunkBytes: (settings.isBatched && format.batchBytes) || format.chunkBytes,
    sums,
    signal,
    recover,
  });
  const parts = { position, assignment, opener, follow };
  const tracker = new Tracker({
    ...parts,
    paths,
    isSameRun,
    layout,
    isApart,
    isShared: isShared(lister),
  });
  const reader = new ShardReader({
    ...parts,
    losses: tracker.losses,
    isBatched: settings.isBatched,
    // Others may have read their parts before it went. But `onError` should hear of a path once.
    checksAllNames: isApart && !settings.hasOnError,
    // Only one shard may take a thread of Node's pool, which is small and the whole process's.
    mayBlock: options.shard === 0,
  });
  try {
    if (old) await carryOver(old, await listOnce(lister), { ...parts, history });
    if (follow && position.dividedKeys === undefined) {
      const isNewJob = !old && !isApart && history.generation === 0;
      tracker.beginFollowing(history, isNewJob ? await listToFollow(lister) : []);
    }
    if (follow) {
      const isUnsaved = link && options.checkpointed && history.generation === 0;
      const start = isUnsaved ? saveStart(position, link, signal) : undefined;
      return yield* watch(Watcher.of(lister, position.sinceMs), signal, tracker, reader, start);
    }
    // Another member may have had the shard, and read past the ends that this one has listed.
    const listing = link?.isClustered && options.position ? listAnew(lister) : listOnce(lister);
    yield* reader.read(await tracker.update(await listing));
    noteEnded(lister);
  } finally {
    tracker.close();
    await reader.close();
  }
}

/** Without a checkpoint, the next run would not look for files that have been rotated since this one began. */
async function* saveStart(position: Position, link: NodeLink, signal: AbortSignal): Work<never> {
  yield { items: [], position: position.stored };
  for (const hasSaved = link.askForCheckpoint(); !hasSaved(); signal.throwIfAborted())
    await sleepUnlessAborted(SAVE_POLL_MS, signal);
}

/** `start` runs before the first file is read. */
async function* watch<Item>(
  watcher: Watcher,
  signal: AbortSignal,
  tracker: Tracker,
  reader: ShardReader<Item>,
  start: Work<never> | undefined,
): Work<Item> {
  const departed: ListedFile[] = [];
  const leave = watcher.join((file) => departed.push(file));
  let [last, tasks]: [Listing | undefined, Task[]] = [undefined, []];
  let lastUpdateMs = 0;
  try {
    for (let lookedMs = performance.now(); ;) {
      const listing = await watcher.after(lookedMs);
      lookedMs = performance.now();
      let costMs = watcher.costMs;
      try {
        if (listing !== undefined && (listing !== last || !tracker.isSettled)) {
          last = undefined;
          tasks = await tracker.update(listing, departed.splice(0));
          // One slow update, such as one that checks a packed copy, says nothing of the next.
          const updateMs = performance.now() - lookedMs;
          costMs = Math.max(costMs, Math.min(updateMs, lastUpdateMs));
          lastUpdateMs = updateMs;
        }
        if (start) yield* start;
        if (listing !== undefined) yield* reader.read(tasks);
        last = listing;
      } catch (error) {
        // The next listing shows what has become of the file.
        if (!(error instanceof InterruptedRead)) throw error;
        last = undefined;
      }
      await sleepUnlessAborted(pauseMsOf(costMs, performance.now() - lookedMs), signal);
      signal.throwIfAborted();
      // A listing that another shard has asked for will do, if it is recent.
      lookedMs = Math.max(lookedMs, performance.now() - pauseMsOf(watcher.costMs));
    }
  } finally {
    leave();
  }
}

function positionOf(
  options: SourceOptions<FilePosition>,
  assignment: Assignment,
  isApart: boolean,
) {
  const link = linkIn(options);
  const given: unknown = options.position ?? (link?.startsInVersion1 ? UNSTARTED : undefined);
  const old = Number.isInteger((given as Version1 | undefined)?.fileIndex)
    ? (given as Version1)
    : undefined;
  const stored = old ? undefined : (given as FilePosition | undefined);
  if (stored !== undefined && stored?.version !== 2) {
    const kind =
      stored?.version > 2 ? 'with a later release' : 'from another kind of source than files';
    throw new InvalidArgumentError(`The checkpoint's job has read ${kind}`);
  }
  const fresh = `${Date.now()} ${Math.random().toString(36).slice(2)}`;
  const run =
    link?.registry.putIfAbsent('run', fresh) ??
    (!options.checkpointed && stored ? stored.run : fresh);
  const history =
    link && !isApart && assignment.shards > 1 && stored?.run !== run
      ? perThread(link, `history ${link.processor}`, () => new History(link.storedPositions()))
      : new History([stored]);
  const position = new Position(run, assignment, history, stored);
  return { position, history, isSameRun: stored?.run === run, old };
}
