/**
 * Which pages are claimed: a word for each segment, with a bit for each of its pages.
 *
 * Setting a page's bit by CAS claims it. A span that crosses words is claimed word by word and given
 * back if a later word is lost, so no thread ever waits for another. Searches use plain reads, which
 * only pick candidates; the CAS decides.
 *
 * A search of the whole map first makes the release epoch odd, and a release that finds the epoch odd
 * raises it. So while the epoch stays the same, a search that found nothing need not be made again.
 */
import type { SharedMemory } from '@rast/atomics';
import { lowestBit } from '@rast/atomics/internal';
import {
  CLAIMED_BITMAP,
  firstPageOf,
  type Geometry,
  RELEASE_EPOCH,
  segmentOfPage,
} from './layout.js';

const wordOf = (page: number): number => CLAIMED_BITMAP + (segmentOfPage(page) << 2);
const nextWordStart = (page: number): number => (page | 31) + 1;

/** The bits of the pages from `from` up to `end`, as far as they lie in `from`'s word. */
function maskOf(from: number, end: number): number {
  const count = Math.min(end, nextWordStart(from)) - from;
  return (-1 >>> (32 - count)) << from;
}

export function countBits(bits: number): number {
  let count = 0;
  for (let left = bits; left !== 0; left &= left - 1) count++;
  return count;
}

/** The lowest stretch of adjacent set bits, which a carry passes through. */
const lowestStretch = (bits: number): number => bits & ~(bits + (bits & -bits));

export class PageMap {
  private readonly claimed: Int32Array;

  constructor(
    private readonly memory: SharedMemory,
    private readonly geometry: Geometry,
  ) {
    this.claimed = new Int32Array(memory.buffer, CLAIMED_BITMAP, geometry.endSegment);
  }

  /** The bits of a segment's claimed pages. */
  claimedIn(segment: number): number {
    return this.claimed[segment]!;
  }

  claimedCount(): number {
    const { claimed } = this;
    let count = 0;
    for (let segment = 0; segment < claimed.length; segment++) {
      const bits = claimed[segment]!;
      if (bits !== 0) count += bits === -1 ? 32 : countBits(bits);
    }
    return count;
  }

  /** The first page of the first free segment from `from` on, or 0. */
  findSegment(from: number): number {
    return firstPageOf(Math.max(this.claimed.indexOf(0, from), 0));
  }

  /** The first of `count` free pages in a row, from segment `from` on, or 0. */
  findSpan(from: number, count: number): number {
    let start = firstPageOf(from);
    for (let segment = from; segment < this.geometry.endSegment; segment++) {
      const base = firstPageOf(segment);
      for (let claimed = this.claimed[segment]!; claimed !== 0;) {
        if (base + lowestBit(claimed) - start >= count) return start;
        const obstacle = lowestStretch(claimed);
        start = base + 32 - Math.clz32(obstacle);
        claimed ^= obstacle;
      }
      if (firstPageOf(segment + 1) - start >= count) return start;
    }
    return 0;
  }

  /** The bits of a segment's longest stretch of free pages. */
  longestGapIn(segment: number): number {
    let longest = 0;
    for (let free = ~this.claimed[segment]!; free !== 0;) {
      const gap = lowestStretch(free);
      if (countBits(gap) > countBits(longest)) longest = gap;
      free ^= gap;
    }
    return longest;
  }

  /** Claims all the pages from `first` up to `end`, or none. */
  claim(first: number, end: number): boolean {
    for (let from = first; from < end; from = nextWordStart(from)) {
      if (this.claimBits(wordOf(from), maskOf(from, end))) continue;
      if (from > first) this.release(first, from);
      return false;
    }
    return true;
  }

  release(first: number, end: number): void {
    for (let from = first; from < end; from = nextWordStart(from)) {
      this.memory.and(wordOf(from), ~maskOf(from, end));
    }
    const epoch = this.releaseEpoch();
    // If this fails, another release has ended the epoch.
    if ((epoch & 1) === 1) this.memory.compareExchange(RELEASE_EPOCH, epoch, (epoch + 1) | 0);
  }

  releaseEpoch(): number {
    return this.memory.load(RELEASE_EPOCH);
  }

  /** Returns an epoch that the next release will end. */
  watchReleases(): number {
    return this.memory.or(RELEASE_EPOCH, 1) | 1;
  }

  private claimBits(word: number, mask: number): boolean {
    let bits = this.memory.load(word);
    while ((bits & mask) === 0) {
      const found = this.memory.compareExchange(word, bits, bits | mask);
      if (found === bits) return true;
      // The word changed, perhaps only in other pages' bits.
      bits = found;
    }
    return false;
  }
}
