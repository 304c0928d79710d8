/** One opening of a file source: it lists the files, matches them with the position and reads them, once or again and again. */
import { InvalidArgumentError } from '@rast/atomics';
import type { SourceOptions } from '@rast/mptree';
import { type FileError, InterruptedRead } from '../errors.js';
import type { Format } from '../format.js';
import {
  type Listing,
  type ListingOptions,
  listOnce,
  noteEnded,
  Watcher,
} from '../listing/listing.js';
import { linkIn } from '../node-link.js';
import { Assignment, type Layout } from '../positions/blocks.js';
import { Position } from '../positions/position.js';
import { type Task, Tracker } from '../positions/tracker.js';
import { carryOver, UNSTARTED, type Version1 } from '../positions/version-1.js';
import type { FilePosition } from '../types.js';
import { sleepUnlessAborted } from '../waiting.js';
import { Opener } from './opener.js';
import { ShardReader } from './shard-reader.js';
import type { Work } from './steps.js';

const POLL_MS = 100;
/** Between two listings it waits at least this many times as long as one takes. */
const POLL_FACTOR = 10;
const LONGEST_POLL_MS = 5000;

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
  const { position, isSameRun, old } = positionOf(options, assignment, follow);
  const name = `${link?.processor} ${format.name} ${encoding} ${pathsAsText}`;
  const lister = { paths, name, link, encoding, findBody: format.open() };
  const sums = follow || options.checkpointed === true;
  const opener = new Opener({
    ...lister,
    maxLineBytes,
    chunkBytes: (settings.isBatched && format.batchBytes) || format.chunkBytes,
    sums,
    signal,
    recover,
  });
  const parts = { position, assignment, opener, follow };
  const tracker = new Tracker({ ...parts, isSameRun, layout });
  // Only one shard may take a thread of Node's pool, which is small and the whole process's.
  const reader = new ShardReader({
    ...parts,
    losses: tracker.losses,
    isBatched: settings.isBatched,
    mayBlock: options.shard === 0,
  });
  try {
    if (old) await carryOver(old, await listOnce(lister), position, assignment, opener);
    if (follow) return yield* watch(lister, position.sinceMs, signal, tracker, reader);
    yield* reader.read(await tracker.update(await listOnce(lister)));
    noteEnded(lister);
  } finally {
    tracker.close();
    await reader.close();
  }
}

async function* watch<Item>(
  lister: ListingOptions,
  sinceMs: number,
  signal: AbortSignal,
  tracker: Tracker,
  reader: ShardReader<Item>,
): Work<Item> {
  const watcher = Watcher.of(lister, sinceMs);
  let [last, tasks]: [Listing | undefined, Task[]] = [undefined, []];
  for (let lookedMs = performance.now(); ;) {
    const listing = await watcher.after(lookedMs);
    lookedMs = performance.now();
    let costMs = watcher.costMs;
    try {
      if (listing !== undefined && (listing !== last || !tracker.isSettled)) {
        last = undefined;
        tasks = await tracker.update(listing);
        costMs = Math.max(costMs, performance.now() - lookedMs);
      }
      if (listing !== undefined) yield* reader.read(tasks);
      last = listing;
    } catch (error) {
      // The next listing shows what has become of the file.
      if (!(error instanceof InterruptedRead)) throw error;
      last = undefined;
    }
    const readMs = performance.now() - lookedMs;
    await sleepUnlessAborted(
      Math.min(Math.max(POLL_MS - readMs, POLL_FACTOR * costMs), LONGEST_POLL_MS),
      signal,
    );
    signal.throwIfAborted();
    // A listing that another shard has asked for will do, if it is recent.
    lookedMs = Math.max(
      lookedMs,
      performance.now() - Math.max(POLL_MS, POLL_FACTOR * watcher.costMs),
    );
  }
}

function positionOf(options: SourceOptions<FilePosition>, assignment: Assignment, follow: boolean) {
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
  const position = new Position(run, follow, assignment, stored);
  return { position, isSameRun: stored?.run === run, old };
}
