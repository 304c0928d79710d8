import { type Geometry, PAGES_PER_SEGMENT, segmentOfPage } from './layout.js';
import type { PageMap } from './page-map.js';

/** Each segment's worth of claimed pages earns the credit to search this many segments again. */
const REREADS_PER_SEGMENT = 64;

/**
 * One thread's search for free pages of one kind.
 *
 * Low pages are best, to keep the touched ones few, but starting at the bottom every time would make
 * filling a heap quadratic. So a search goes on where the last one ended. Each claim earns credit,
 * and once the credit covers the distance to the bottom, the search starts there again.
 */
export class PageSearch {
  private readonly bottom: number;
  private readonly find: (fromSegment: number, count: number) => number;
  private cursor: number;
  private credit = 0;
  /** The map had no span this long, in this release epoch. */
  private missedCount = Infinity;
  private missedEpoch = 0;

  constructor(
    private readonly pages: PageMap,
    geometry: Geometry,
    find: PageSearch['find'],
  ) {
    this.bottom = this.cursor = geometry.firstSegment;
    this.find = find;
  }

  /** Returns the first of `count` pages that it has claimed, or 0 if the whole heap has none. */
  claim(count: number): number {
    if (count >= this.missedCount) {
      if (this.pages.releaseEpoch() === this.missedEpoch) return 0;
      this.missedCount = Infinity;
    }
    const from = this.startFor(count);
    for (;;) {
      const first = this.find(from, count) || this.findAnywhere(count);
      if (first === 0) return 0;
      // If this fails, another thread has claimed some of them since the search.
      if (!this.pages.claim(first, first + count)) continue;
      this.cursor = segmentOfPage(first + count - 1);
      return first;
    }
  }

  private findAnywhere(count: number): number {
    const epoch = this.pages.watchReleases();
    const first = this.find(this.bottom, count);
    if (first === 0) [this.missedCount, this.missedEpoch] = [count, epoch];
    return first;
  }

  private startFor(count: number): number {
    this.credit += (count * REREADS_PER_SEGMENT) / PAGES_PER_SEGMENT;
    if (this.credit >= this.cursor - this.bottom) {
      this.credit = 0;
      return this.bottom;
    }
    // If the last claim has been freed, its gap may now begin well before it.
    let from = this.cursor - 1;
    while (from > this.bottom && this.pages.claimedIn(from) === 0) from--;
    return from;
  }
}
