/**
 * The common pool of pages, and the table of who owns the segments that have left it.
 *
 * An owner tiles a whole segment as a rule. When spans have broken into all the free segments, it takes a
 * segment's longest gap instead. Pages are claimed before the owner is set and released after the
 * owner is cleared, so whoever has all of a segment's pages has no rival for it.
 */
import type { SharedMemory } from '@rast/atomics';
import { lowestBit } from '@rast/atomics/internal';
import {
  firstPageOf,
  type Geometry,
  NOBODY,
  ORPHAN_COUNT,
  ORPHANED,
  PAGES_PER_SEGMENT,
  segmentOfPage,
} from './layout.js';
import { countBits, PageMap } from './page-map.js';
import { PageSearch } from './page-search.js';

/** The extent of a segment that is tiled whole. */
const ALL_PAGES = -1;

export class SegmentPool {
  private readonly pages: PageMap;
  private readonly segmentSearch: PageSearch;
  private readonly spanSearch: PageSearch;
  private readonly extents: Int32Array;
  /** Tried first: it is warm in the cache, and saves a search when one block comes and goes. */
  private lastReleased = 0;
  /** Where the last walk round the segments found what it wanted. */
  private rover: number;

  constructor(
    private readonly memory: SharedMemory,
    private readonly geometry: Geometry,
  ) {
    const pages = new PageMap(memory, geometry);
    this.pages = pages;
    this.segmentSearch = new PageSearch(pages, geometry, (from) => pages.findSegment(from));
    this.spanSearch = new PageSearch(pages, geometry, (from, count) => pages.findSpan(from, count));
    this.extents = new Int32Array(memory.buffer, geometry.extents, geometry.endSegment);
    this.rover = geometry.firstSegment;
  }

  get reservedBytes(): number {
    return this.pages.claimedCount() * this.geometry.pageBytes;
  }

  /** Claims pages for one block, and returns their address, or 0. */
  claimSpan(bytes: number): number {
    return this.spanSearch.claim(this.pagesFor(bytes)) * this.geometry.pageBytes;
  }

  releaseSpan(address: number, bytes: number): void {
    const first = address / this.geometry.pageBytes;
    this.pages.release(first, first + this.pagesFor(bytes));
  }

  /** Claims a whole segment for an arena. Returns 0 if there is none. */
  claimSegment(arena: number): number {
    const hint = firstPageOf(this.lastReleased);
    this.lastReleased = 0;
    const isWarm = hint !== 0 && this.pages.claim(hint, hint + PAGES_PER_SEGMENT);
    const segment = segmentOfPage(isWarm ? hint : this.segmentSearch.claim(PAGES_PER_SEGMENT));
    if (segment === 0) return 0;
    this.extents[segment] = ALL_PAGES;
    this.setOwner(segment, arena);
    return segment;
  }

  /** Claims a segment's longest gap for an arena, if it has no owner and the gap holds `bytes`. */
  claimGap(segment: number, bytes: number, arena: number): boolean {
    if (!this.isOwnedBy(segment, NOBODY)) return false;
    const gap = this.pages.longestGapIn(segment);
    if (countBits(gap) < this.pagesFor(bytes)) return false;
    const [first, end] = pagesOf(segment, gap);
    if (!this.pages.claim(first, end)) return false;
    if (this.adopt(segment, NOBODY, arena)) {
      this.extents[segment] = gap;
      return true;
    }
    // Another thread has taken another gap of this segment.
    this.pages.release(first, end);
    return false;
  }

  releaseSegment(segment: number): void {
    const [first, end] = pagesOf(segment, this.extents[segment]!);
    this.setOwner(segment, NOBODY);
    this.pages.release(first, end);
    this.lastReleased = segment;
  }

  /** The address at which the tiled part of an owned segment starts. */
  startOf(segment: number): number {
    return (firstPageOf(segment) + lowestBit(this.extents[segment]!)) * this.geometry.pageBytes;
  }

  /** The address at which the tiled part ends. */
  endOf(segment: number): number {
    return (
      (firstPageOf(segment + 1) - Math.clz32(this.extents[segment]!)) * this.geometry.pageBytes
    );
  }

  isClaimed(segment: number): boolean {
    const extent = this.extents[segment]!;
    return extent !== 0 && (this.pages.claimedIn(segment) & extent) === extent;
  }

  owner(segment: number): number {
    return this.memory.load(this.ownerWord(segment));
  }

  /** A plain read will do: only an arena's own thread gives the arena a segment, or takes one from it. */
  isOwnedBy(segment: number, arena: number): boolean {
    return this.memory.words[this.ownerWord(segment) >> 2] === arena;
  }

  setOwner(segment: number, owner: number): void {
    // Counted first, so that the count is never too low.
    if (owner === ORPHANED) this.memory.add(ORPHAN_COUNT, 1);
    this.memory.store(this.ownerWord(segment), owner);
  }

  /** Takes a segment whose owner is `sentinel`, unless another thread is quicker. */
  adopt(segment: number, sentinel: number, arena: number): boolean {
    if (this.memory.compareExchange(this.ownerWord(segment), sentinel, arena) !== sentinel)
      return false;
    if (sentinel === ORPHANED) this.memory.add(ORPHAN_COUNT, -1);
    return true;
  }

  hasOrphans(): boolean {
    return this.memory.load(ORPHAN_COUNT) !== 0;
  }

  /** Tries each segment once, from where the last walk ended, until `attempt` returns true. */
  walkRound(attempt: (segment: number) => boolean): void {
    const { firstSegment, endSegment } = this.geometry;
    let segment = this.rover;
    do {
      if (attempt(segment)) break;
      if (++segment === endSegment) segment = firstSegment;
    } while (segment !== this.rover);
    this.rover = segment;
  }

  private pagesFor(bytes: number): number {
    return Math.ceil(bytes / this.geometry.pageBytes);
  }

  private ownerWord(segment: number): number {
    return this.geometry.owners + (segment << 2);
  }
}

/** The pages that a stretch of bits stands for. */
function pagesOf(segment: number, bits: number): [first: number, end: number] {
  return [firstPageOf(segment) + lowestBit(bits), firstPageOf(segment + 1) - Math.clz32(bits)];
}
