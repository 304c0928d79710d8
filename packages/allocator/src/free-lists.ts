import { lowestBit } from '@rast/atomics/internal';
import type { Blocks } from './blocks.js';
import { MAX_SEGMENT_BYTES } from './layout.js';

/** How far a size in units is shifted to leave its level's 16 subdivisions. */
const levelShift = (units: number): number => 27 - Math.clz32(units | 16);

/** The list that holds blocks of this size. */
export function listOf(bytes: number): number {
  const units = bytes >> 3;
  const shift = levelShift(units);
  return (shift << 4) + (units >> shift);
}

/** The first list in which every block is at least this big. */
function listAbove(bytes: number): number {
  return listOf(bytes + (8 << levelShift(bytes >> 3)) - 8);
}

export const LIST_COUNT: number = listOf(MAX_SEGMENT_BYTES) + 1;

/**
 * One thread's free blocks, by size. Each power of two is a level of 16 lists, and two tiers of
 * bitmap find the first list that is not empty, so no call here loops.
 *
 * The lists are only an index: a thread that adopts a segment rebuilds its part from the controls.
 */
export class FreeLists {
  private readonly heads = new Int32Array(LIST_COUNT);
  /** Bit `list % 32` of word `list / 32` is set if and only if that list has a block. */
  private readonly filled = new Int32Array(Math.ceil(LIST_COUNT / 32));
  /** Bit n is set if and only if word n of `filled` is not zero. */
  private filledWords = 0;

  constructor(private readonly blocks: Blocks) {}

  head(list: number): number {
    return this.heads[list]!;
  }

  isMarkedFilled(list: number): boolean {
    return ((this.filled[list >> 5]! >>> list) & (this.filledWords >>> (list >> 5)) & 1) === 1;
  }

  /** A free block of at least this size, still attached, or 0. */
  find(bytes: number): number {
    const list = listAbove(bytes);
    let word = list >> 5;
    let candidates = this.filled[word]! & (-1 << list);
    if (candidates === 0) {
      const higherWords = this.filledWords & (-2 << word);
      if (higherWords === 0) return this.findInOwnList(bytes);
      word = lowestBit(higherWords);
      candidates = this.filled[word]!;
    }
    return this.heads[(word << 5) + lowestBit(candidates)]!;
  }

  attach(block: number, bytes: number): void {
    const blocks = this.blocks;
    const list = listOf(bytes);
    const head = this.heads[list]!;
    blocks.setNext(block, head);
    blocks.setPrevious(block, 0);
    this.heads[list] = block;
    if (head !== 0) {
      blocks.setPrevious(head, block);
    } else {
      this.filled[list >> 5]! |= 1 << list;
      this.filledWords |= 1 << (list >> 5);
    }
  }

  detach(block: number, bytes: number): void {
    const blocks = this.blocks;
    const next = blocks.next(block);
    const previous = blocks.previous(block);
    if (next !== 0) blocks.setPrevious(next, previous);
    if (previous !== 0) {
      blocks.setNext(previous, next);
      return;
    }
    const list = listOf(bytes);
    this.heads[list] = next;
    if (next === 0 && (this.filled[list >> 5]! &= ~(1 << list)) === 0) {
      this.filledWords &= ~(1 << (list >> 5));
    }
  }

  /** The list of the size itself also holds smaller blocks, so its head may or may not do. */
  private findInOwnList(bytes: number): number {
    const head = this.heads[listOf(bytes)]!;
    return head !== 0 && this.blocks.size(head) >= bytes ? head : 0;
  }
}
