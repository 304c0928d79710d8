/**
 * Lists a source's files for its shards.
 *
 * A job that ends lists them once, and all its threads use the first list that any has made. So they agree on
 * which files there are and how long each is, whenever they come to read them. One that follows lists them
 * again and again, once for all the shards on a thread.
 */
import type { NodeLink } from '@rast/mptree/internal';
import { InterruptedRead, FileError } from '../errors.js';
import { perThread, writerOf } from '../node-link.js';
import { Breather } from '../waiting.js';
import { describe, isStill, type ListedFile, type Reading } from './describe.js';
import { expand, MAX_FILES, type NamedFile, rotatedCopiesOf } from './expand.js';

export type Listing = readonly ListedFile[];

/** About what a look at a file costs, as bytes read. */
const LOOK_BYTES = 32_768;

export interface ListingOptions extends Reading {
  readonly paths: readonly string[];
  /** Equal for sources that must see the same files. */
  readonly name: string;
  readonly link: NodeLink | undefined;
}

async function describeAll(
  named: readonly NamedFile[],
  options: ListingOptions,
  earlier: Listing = [],
): Promise<Listing> {
  if (named.length > MAX_FILES)
    throw new FileError(
      options.paths[0]!,
      `a source may have ${MAX_FILES} files, and this one has ${named.length}`,
    );
  const known = new Map(earlier.map((file) => [file.path, file]));
  const breather = new Breather();
  const files = [];
  for (const one of named) {
    const last = known.get(one.path);
    const isSame = last?.place === one.place && last?.isRotated === one.isRotated;
    const isKnown =
      last && isSame && (one.stats ? isStill(last, one.stats) : last.problem === one.problem);
    const file = isKnown ? last : await describe(one, options);
    const writer = options.link && writerOf(options.link, file.inode);
    if (writer === undefined) files.push(file);
    else if (!file.isRotated)
      throw new FileError(
        file.path,
        `it is also the output of ${writer}. Write to a file that the job does not read`,
      );
    if (!isKnown) await breather.after(LOOK_BYTES);
  }
  return files.length === earlier.length && files.every((file, at) => file === earlier[at])
    ? earlier
    : files;
}

const endedOf = ({ link, name }: ListingOptions): Set<number> =>
  perThread(link, `ended ${name}`, () => new Set());

/** A source of the user's own may open a file source again when that has ended, and then expects a fresh look. */
export function noteEnded(options: ListingOptions): void {
  if (options.link) endedOf(options).add(options.link.shard);
}

export function listOnce(options: ListingOptions): Promise<Listing> {
  const { link, paths } = options;
  if (link === undefined || endedOf(options).has(link.shard))
    return describeAll(expand(paths), options);
  const name = `listing ${options.name}`;
  return perThread(link, name, async () => {
    const agreed = link.registry.read().get(name);
    if (agreed !== undefined) return JSON.parse(agreed);
    const files = await describeAll(expand(paths), options);
    const json = JSON.stringify(files);
    const first = link.registry.putIfAbsent(name, json);
    return first === json ? files : JSON.parse(first);
  });
}

export class Watcher {
  /** How long the last listing took. */
  costMs: number = 0;
  private readonly options: ListingOptions;
  private readonly sinceMs: number;
  private latest: Listing = [];
  private pending: Promise<Listing | undefined> | undefined;
  private begunMs = -Infinity;

  /** Rotated copies that were written after `sinceMs` are listed too. */
  static of(options: ListingOptions, sinceMs: number): Watcher {
    return perThread(
      options.link,
      `watcher ${sinceMs} ${options.name}`,
      () => new Watcher(options, sinceMs),
    );
  }

  private constructor(options: ListingOptions, sinceMs: number) {
    this.options = options;
    this.sinceMs = sinceMs;
  }

  /**
   * A listing that was begun after this time of `performance.now()`. It is the same array while nothing
   * changes, and undefined if a file was cut as it was looked at.
   */
  after(ms: number): Promise<Listing | undefined> {
    if (this.begunMs < ms) {
      this.begunMs = performance.now();
      this.pending = Promise.resolve(this.pending).then(() => this.list());
    }
    return this.pending!;
  }

  private async list(): Promise<Listing | undefined> {
    const begunMs = performance.now();
    const named = expand(this.options.paths);
    try {
      const all = [...rotatedCopiesOf(named, this.sinceMs), ...named];
      return (this.latest = await describeAll(all, this.options, this.latest));
    } catch (error) {
      if (error instanceof InterruptedRead) return undefined;
      throw error;
    } finally {
      this.costMs = performance.now() - begunMs;
    }
  }
}
