import type { Blocks } from './blocks.js';
import { FreeLists } from './free-lists.js';
import { QuickLists } from './quick-lists.js';
import { CONTROL_BYTES, FENCE, FREE, type Geometry, MIN_BLOCK_BYTES, USED } from './layout.js';
import type { SegmentPool } from './segment-pool.js';

/**
 * Splitting and merging within the segments that one thread owns. Nothing here is atomic.
 *
 * In every owned segment: the sizes reach the segment's end; each back control equals the size before
 * it; no two free blocks touch; and a block is on a list if and only if it is free. Each segment has
 * a block that is neither free nor on a quick list, since a segment without one is given back at once.
 */
export class OwnedSegments {
  readonly lists: FreeLists;
  readonly quick: QuickLists;
  readonly segments: Set<number> = new Set();
  private readonly segmentBytes: number;
  private readonly segmentShift: number;
  /** For each owned segment, its blocks that are neither free nor on a quick list. */
  private readonly inUse: Uint16Array;

  constructor(
    private readonly blocks: Blocks,
    geometry: Geometry,
    private readonly pool: SegmentPool,
  ) {
    this.lists = new FreeLists(blocks);
    this.quick = new QuickLists(blocks);
    this.segmentBytes = geometry.segmentBytes;
    this.segmentShift = geometry.segmentShift;
    this.inUse = new Uint16Array(geometry.endSegment);
  }

  /** Finds a block of at least `bytes`. Returns 0 if no free one is big enough. */
  carve(bytes: number): number {
    const block = this.quick.take(bytes) || this.takeFromFreeLists(bytes);
    if (block !== 0) this.inUse[block >> this.segmentShift]!++;
    return block;
  }

  /** Takes a block back. If that empties its segment, the segment is ours no more. */
  putBack(block: number, size: number): void {
    if (--this.inUse[block >> this.segmentShift]! === 0) this.releaseWithLast(block);
    else if (!this.quick.offer(block, size)) this.merge(block);
  }

  mergeQuickLists(): void {
    if (this.quick.count > 0) this.quick.drain((block) => this.merge(block));
  }

  addEmpty(segment: number): void {
    const block = this.firstBlock(segment);
    const end = this.pool.endOf(segment);
    const restBytes = ((segment + 1) << this.segmentShift) - end;
    if (restBytes > 0) {
      this.blocks.setSize(end, restBytes + CONTROL_BYTES);
      this.blocks.setState(end, FENCE);
    }
    this.blocks.setPreviousSize(block, 0);
    this.blocks.setState(block, FREE);
    this.makeFree(block, end - block + (restBytes > 0 ? 0 : CONTROL_BYTES));
    this.segments.add(segment);
  }

  /** Takes on a segment that already has blocks. */
  add(segment: number): void {
    this.inUse[segment] = this.forEachFree(segment, (block, size) =>
      this.lists.attach(block, size),
    );
    this.segments.add(segment);
  }

  remove(segment: number): void {
    this.mergeQuickLists();
    this.forEachFree(segment, (block, size) => this.lists.detach(block, size));
    this.inUse[segment] = 0;
    this.segments.delete(segment);
  }

  firstBlock(segment: number): number {
    return this.pool.startOf(segment) + CONTROL_BYTES;
  }

  private takeFromFreeLists(bytes: number): number {
    const { blocks, lists } = this;
    const block = lists.find(bytes);
    if (block === 0) return 0;
    const size = blocks.size(block);
    lists.detach(block, size);
    if (size - bytes >= MIN_BLOCK_BYTES) this.split(block, bytes, size - bytes);
    blocks.setState(block, USED);
    return block;
  }

  private merge(freed: number): void {
    const { blocks } = this;
    blocks.setState(freed, FREE);
    const block = this.mergeWithPrevious(freed);
    this.makeFree(block, this.mergeWithNext(block, freed - block + blocks.size(freed)));
  }

  /** Takes a segment's last block back, with its free neighbours, and gives the segment up. */
  private releaseWithLast(block: number): void {
    const segment = block >> this.segmentShift;
    this.mergeQuickLists();
    this.blocks.setState(block, FREE);
    this.mergeWithPrevious(block);
    this.mergeWithNext(block, this.blocks.size(block));
    this.segments.delete(segment);
    this.pool.releaseSegment(segment);
  }

  private split(block: number, bytes: number, restBytes: number): void {
    const rest = block + bytes;
    this.blocks.setSize(block, bytes);
    this.blocks.setPreviousSize(rest, bytes);
    this.blocks.setState(rest, FREE);
    this.makeFree(rest, restBytes);
  }

  /** Returns where the merged block starts. */
  private mergeWithPrevious(block: number): number {
    const size = this.blocks.previousSize(block);
    if (size === 0 || this.blocks.state(block - size) !== FREE) return block;
    this.lists.detach(block - size, size);
    return block - size;
  }

  /** Returns the merged size. */
  private mergeWithNext(block: number, size: number): number {
    const next = block + size;
    if (this.isPastSegment(next) || this.blocks.state(next) !== FREE) return size;
    const nextSize = this.blocks.size(next);
    this.lists.detach(next, nextSize);
    return size + nextSize;
  }

  private makeFree(block: number, size: number): void {
    this.blocks.setSize(block, size);
    if (!this.isPastSegment(block + size)) this.blocks.setPreviousSize(block + size, size);
    this.lists.attach(block, size);
  }

  /** What follows a segment's last block is the first of another segment, maybe someone else's. */
  private isPastSegment(next: number): boolean {
    return (next & (this.segmentBytes - 1)) === CONTROL_BYTES;
  }

  /** Returns the number of blocks that are in use or set aside. */
  private forEachFree(segment: number, visit: (block: number, size: number) => void): number {
    let others = 0;
    let block = this.firstBlock(segment);
    do {
      const size = this.blocks.size(block);
      const state = this.blocks.state(block);
      if (state === FREE) visit(block, size);
      else if (state !== FENCE) others++;
      block += size;
    } while (!this.isPastSegment(block));
    return others;
  }
}
