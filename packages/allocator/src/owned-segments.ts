import type { Blocks } from './blocks.js';
import { FreeLists } from './free-lists.js';
import { CONTROL_BYTES, FREE, type Geometry, MIN_BLOCK_BYTES, USED } from './layout.js';

/**
 * Splitting and merging within the segments that one thread owns. Nothing here is atomic.
 *
 * In every owned segment: the sizes add up to the segment; each back control equals the size before
 * it; no two free blocks touch; and a block is on a list if and only if it is free.
 */
export class OwnedSegments {
  readonly lists: FreeLists;
  readonly segments: Set<number> = new Set();
  readonly #blocks: Blocks;
  readonly #segmentBytes: number;

  constructor(blocks: Blocks, geometry: Geometry) {
    this.lists = new FreeLists(blocks);
    this.#blocks = blocks;
    this.#segmentBytes = geometry.segmentBytes;
  }

  /** Cuts a block of at least `bytes` from a free one. Returns 0 if none is big enough. */
  carve(bytes: number): number {
    const blocks = this.#blocks;
    const block = this.lists.find(bytes);
    if (block === 0) return 0;
    const size = blocks.size(block);
    this.lists.detach(block, size);
    if (size - bytes >= MIN_BLOCK_BYTES) this.#split(block, bytes, size - bytes);
    blocks.setState(block, USED);
    return block;
  }

  /** Takes a block back. Returns true if that emptied its segment, which is then ours no more. */
  putBack(freed: number): boolean {
    const blocks = this.#blocks;
    blocks.setState(freed, FREE);
    const block = this.#mergeWithPrevious(freed);
    const size = this.#mergeWithNext(block, freed - block + blocks.size(freed));
    if (size === this.#segmentBytes) {
      this.segments.delete((block - CONTROL_BYTES) / size);
      return true;
    }
    this.#makeFree(block, size);
    return false;
  }

  addEmpty(segment: number): void {
    const block = this.firstBlock(segment);
    this.#blocks.setPreviousSize(block, 0);
    this.#blocks.setState(block, FREE);
    this.#makeFree(block, this.#segmentBytes);
    this.segments.add(segment);
  }

  /** Takes on a segment that already has blocks. */
  add(segment: number): void {
    this.#forEachFree(segment, (block, size) => this.lists.attach(block, size));
    this.segments.add(segment);
  }

  remove(segment: number): void {
    this.#forEachFree(segment, (block, size) => this.lists.detach(block, size));
    this.segments.delete(segment);
  }

  firstBlock(segment: number): number {
    return segment * this.#segmentBytes + CONTROL_BYTES;
  }

  #split(block: number, bytes: number, restBytes: number): void {
    const rest = block + bytes;
    this.#blocks.setSize(block, bytes);
    this.#blocks.setPreviousSize(rest, bytes);
    this.#blocks.setState(rest, FREE);
    this.#makeFree(rest, restBytes);
  }

  /** Returns where the merged block starts. */
  #mergeWithPrevious(block: number): number {
    const size = this.#blocks.previousSize(block);
    if (size === 0 || this.#blocks.state(block - size) !== FREE) return block;
    this.lists.detach(block - size, size);
    return block - size;
  }

  /** Returns the merged size. */
  #mergeWithNext(block: number, size: number): number {
    const next = block + size;
    if (this.#isPastSegment(next) || this.#blocks.state(next) !== FREE) return size;
    const nextSize = this.#blocks.size(next);
    this.lists.detach(next, nextSize);
    return size + nextSize;
  }

  #makeFree(block: number, size: number): void {
    this.#blocks.setSize(block, size);
    if (!this.#isPastSegment(block + size)) this.#blocks.setPreviousSize(block + size, size);
    this.lists.attach(block, size);
  }

  /** What follows a segment's last block is the first of another segment, maybe someone else's. */
  #isPastSegment(next: number): boolean {
    return (next & (this.#segmentBytes - 1)) === CONTROL_BYTES;
  }

  #forEachFree(segment: number, visit: (block: number, size: number) => void): void {
    let block = this.firstBlock(segment);
    do {
      const size = this.#blocks.size(block);
      if (this.#blocks.state(block) === FREE) visit(block, size);
      block += size;
    } while (!this.#isPastSegment(block));
  }
}
