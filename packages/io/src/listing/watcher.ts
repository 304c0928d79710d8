/** Lists a followed source's files again and again, once for all the shards on a thread, and also while they are under back-pressure. */
import { continues } from '../content/disk.js';
import { InterruptedRead } from '../api/errors.js';
import { perThread } from '../runtime/node-link.js';
import { isFollowed, type ListedFile } from './describe.js';
import { expand, rotatedCopiesOf } from './expand.js';
import { describeAll, type Listing, type ListingOptions } from './listing.js';
import { withoutCompressedCopies } from './compressed-copies.js';

const POLL_MS = 100;
/** Between two listings the watcher waits at least this many times as long as a listing takes. */
const POLL_FACTOR = 10;
const LONGEST_POLL_MS = 5000;

/** How long to wait after a listing that took `costMs`, and `readMs` of reading. */
export function pauseMsOf(costMs: number, readMs: number = 0): number {
  return Math.min(Math.max(POLL_MS - readMs, POLL_FACTOR * costMs), LONGEST_POLL_MS);
}

type Listener = (departed: ListedFile) => void;

export class Watcher {
  /** How long the last listing took. */
  costMs: number = 0;
  private readonly listeners = new Set<Listener>();
  private timer: NodeJS.Timeout | undefined;
  private described: Listing = [];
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

  private constructor(
    private readonly options: ListingOptions,
    private readonly sinceMs: number,
  ) {}

  /** The listener gets the last look at each file that leaves the listing or shrinks. Returns a function that removes the listener. */
  join(listener: Listener): () => void {
    // While this thread had no shard, other threads reported the files that went.
    if (this.listeners.size === 0) this.latest = this.described = [];
    this.listeners.add(listener);
    return () => {
      this.listeners.delete(listener);
      if (this.listeners.size === 0) clearTimeout(this.timer);
    };
  }

  /**
   * A listing that was begun after `ms`, by `performance.now()`. It is the same array while nothing changes, and
   * undefined if a file was truncated during the listing.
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
      const described = await describeAll(all, this.options, this.described);
      if (described === this.described) return this.latest;
      const listing = await withoutCompressedCopies(described, this.options);
      this.described = described;
      this.tellDepartures(listing);
      return (this.latest = listing);
    } catch (error) {
      if (error instanceof InterruptedRead) return undefined;
      throw error;
    } finally {
      this.costMs = performance.now() - begunMs;
      this.listUnlessAsked();
    }
  }

  private listUnlessAsked(): void {
    clearTimeout(this.timer);
    if (this.listeners.size === 0) return;
    // A failure stays in `pending`, for the next shard that asks.
    const list = (): unknown => this.after(performance.now()).catch(() => {});
    this.timer = setTimeout(list, 2 * pauseMsOf(this.costMs)).unref();
  }

  private tellDepartures(listing: Listing): void {
    const now = new Map(listing.filter(isFollowed).map((file) => [file.inode, file]));
    for (const file of this.latest.filter(isFollowed)) {
      const later = now.get(file.inode);
      const mayChangeKey = !file.isKeyFinal || file.isUnreadable;
      const isStillThere =
        later &&
        (mayChangeKey ? continues(later, file) : later.key === file.key && later.size >= file.size);
      if (isStillThere || file.key === undefined) continue;
      for (const listener of this.listeners) listener(file);
    }
  }
}
