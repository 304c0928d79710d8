/**
 * The common pool of segments, and the table of who owns the rest.
 *
 * Setting a segment's bit by CAS claims it. A run that crosses words of the bitmap is claimed word
 * by word and given back if a later word is lost, so no thread ever waits for another.
 */
import type { SharedMemory } from '@rast/atomics';
import { lowestBit } from '@rast/atomics/internal';
import {
  CLAIMED_BITMAP,
  type Geometry,
  LEFT_FULL,
  NOBODY,
  ORPHAN_COUNT,
  ORPHANED,
} from './layout.js';

const wordOf = (segment: number): number => CLAIMED_BITMAP + ((segment >> 5) << 2);
const nextWordStart = (segment: number): number => (segment | 31) + 1;

/** The bits of the segments from `from` up to `end`, as far as they lie in `from`'s word. */
function maskOf(from: number, end: number): number {
  const count = Math.min(end, nextWordStart(from)) - from;
  return (-1 >>> (32 - count)) << from;
}

function countBits(bits: number): number {
  let count = 0;
  for (let left = bits; left !== 0; left &= left - 1) count++;
  return count;
}

export class SegmentPool {
  private readonly memory: SharedMemory;
  private readonly geometry: Geometry;
  /** Tried first: it is warm in the cache, and saves a scan when one block comes and goes. */
  private lastReleased = 0;

  constructor(memory: SharedMemory, geometry: Geometry) {
    this.memory = memory;
    this.geometry = geometry;
  }

  /** Claims a run of segments, low ones first to keep the touched pages few. Returns 0 if none. */
  claim(count: number): number {
    const hint = this.lastReleased;
    this.lastReleased = 0;
    if (count === 1 && hint !== 0 && this.claimRun(hint, hint + 1)) return hint;
    for (;;) {
      const first = this.findRun(count);
      if (first === 0 || this.claimRun(first, first + count)) return first;
    }
  }

  release(first: number, count: number): void {
    this.setOwner(first, NOBODY);
    this.clearRun(first, first + count);
    this.lastReleased = first;
  }

  claimedCount(): number {
    let count = 0;
    for (let segment = 0; segment < this.geometry.endSegment; segment += 32) {
      const bits = this.memory.load(wordOf(segment));
      count += bits === -1 ? 32 : countBits(bits);
    }
    return count;
  }

  isClaimed(segment: number): boolean {
    return (this.memory.load(wordOf(segment)) & (1 << segment)) !== 0;
  }

  owner(segment: number): number {
    return this.memory.load(this.ownerWord(segment));
  }

  /** A plain read will do: only an arena's holder makes it the owner, or ends that. */
  isOwnedBy(segment: number, arena: number): boolean {
    return this.memory.words[this.ownerWord(segment) >> 2] === arena;
  }

  setOwner(segment: number, owner: number): void {
    // Counted first, so that the count is never too low.
    if (owner === ORPHANED) this.memory.add(ORPHAN_COUNT, 1);
    this.memory.store(this.ownerWord(segment), owner);
  }

  /** Takes a segment that bears `mark`, unless another thread is quicker. */
  adopt(segment: number, mark: number, arena: number): boolean {
    if (this.memory.compareExchange(this.ownerWord(segment), mark, arena) !== mark) return false;
    if (mark === ORPHANED) this.memory.add(ORPHAN_COUNT, -1);
    return true;
  }

  /** Adopts the first segment from `from` on that bears `mark`. Returns 0 if there is none. */
  adoptNext(from: number, mark: typeof ORPHANED | typeof LEFT_FULL, arena: number): number {
    if (mark === ORPHANED && this.memory.load(ORPHAN_COUNT) === 0) return 0;
    const { firstSegment, endSegment } = this.geometry;
    for (let segment = Math.max(from, firstSegment); segment < endSegment; segment++) {
      // The plain read only picks candidates; the CAS decides.
      if (this.isOwnedBy(segment, mark) && this.adopt(segment, mark, arena)) return segment;
    }
    return 0;
  }

  private ownerWord(segment: number): number {
    return this.geometry.owners + (segment << 2);
  }

  private findRun(count: number): number {
    const { firstSegment, endSegment } = this.geometry;
    let start = firstSegment;
    for (let from = start; start + count <= endSegment; from = nextWordStart(from)) {
      let claimed = this.memory.load(wordOf(from)) & (-1 << from);
      if (claimed === -1) {
        start = nextWordStart(from);
        continue;
      }
      for (; claimed !== 0; claimed &= claimed - 1) {
        const obstacle = (from & ~31) + lowestBit(claimed);
        if (obstacle - start >= count) return start;
        start = obstacle + 1;
      }
      if (Math.min(nextWordStart(from), endSegment) - start >= count) return start;
    }
    return 0;
  }

  private claimRun(first: number, end: number): boolean {
    for (let from = first; from < end; from = nextWordStart(from)) {
      if (this.claimBits(wordOf(from), maskOf(from, end))) continue;
      this.clearRun(first, from);
      return false;
    }
    return true;
  }

  private claimBits(word: number, mask: number): boolean {
    let bits = this.memory.load(word);
    while ((bits & mask) === 0) {
      const found = this.memory.compareExchange(word, bits, bits | mask);
      if (found === bits) return true;
      // The word changed, perhaps only in other segments' bits.
      bits = found;
    }
    return false;
  }

  private clearRun(first: number, end: number): void {
    for (let from = first; from < end; from = nextWordStart(from)) {
      this.memory.and(wordOf(from), ~maskOf(from, end));
    }
  }
}
