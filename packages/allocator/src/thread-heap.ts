/**
 * One thread's part of a heap: which segments it owns, and how blocks find their way back to them.
 *
 * Only a segment's owner splits and merges in it. Any other thread that frees a block pushes it on
 * the owner's remote-free stack. By the time the stack is taken the segment may have changed hands,
 * so each block is routed afresh; that is why ownership can change without stopping anyone. A block
 * on a stack still counts as in use, so its segment cannot go back to the pool under it.
 */
import { OutOfMemoryError, type SharedMemory } from '@rast/atomics';
import { show } from '@rast/atomics/internal';
import { Arenas } from './arenas.js';
import { Blocks } from './blocks.js';
import { InvalidFreeError } from './errors.js';
import {
  CONTROL_BYTES,
  FREE,
  type Geometry,
  geometryOf,
  LARGE,
  LEFT_FULL,
  MIN_BLOCK_BYTES,
  ORPHANED,
  SET_ASIDE,
  TAG_OFFSET,
  USED,
} from './layout.js';
import { OwnedSegments } from './owned-segments.js';
import { SegmentPool } from './segment-pool.js';

/** Equal to no owner and no sentinel. */
const NO_ARENA = 1;
const MAX_KEPT_SEGMENTS = 16;
const FENCE_BYTES = CONTROL_BYTES;

const sizeFor = (bytes: number): number => (bytes + CONTROL_BYTES + 7) & ~7;

export class ThreadHeap {
  readonly geometry: Geometry;
  readonly blocks: Blocks;
  readonly pool: SegmentPool;
  readonly arenas: Arenas;
  readonly owned: OwnedSegments;
  arena: number = NO_ARENA;
  private newestSegment = 0;

  constructor(readonly memory: SharedMemory) {
    this.geometry = geometryOf(memory.bytes);
    this.blocks = new Blocks(memory);
    this.pool = new SegmentPool(memory, this.geometry);
    this.arenas = new Arenas(memory, this.geometry, this.blocks);
    this.owned = new OwnedSegments(this.blocks, this.geometry, this.pool);
    this.join();
  }

  get capacityBytes(): number {
    const { endSegment, firstSegment, segmentBytes } = this.geometry;
    return (endSegment - firstSegment) * segmentBytes;
  }

  get reservedBytes(): number {
    return this.pool.reservedBytes;
  }

  allocate(bytes: number): number {
    if (bytes > this.geometry.slackBytes && !this.tilesWell(bytes))
      return this.allocateLarge(bytes);
    const size = Math.max(sizeFor(bytes), MIN_BLOCK_BYTES);
    return this.handOut(this.owned.carve(size) || this.carveFromMore(size), bytes);
  }

  free(block: number): void {
    const isOurs =
      (block & 7) === 0 &&
      this.isInSegments(block) &&
      this.pool.isOwnedBy(this.segmentOf(block), this.arena);
    if (isOurs && this.blocks.state(block) === USED) {
      const size = this.blocks.size(block);
      this.arenas.countLive(this.arena, -size);
      this.owned.putBack(block, size);
    } else {
      this.freeForeign(block);
    }
  }

  /** Takes back the blocks that other threads have freed. */
  collect(): void {
    if (this.arena !== NO_ARENA) this.routeRemoteFrees(this.arena);
  }

  /** Gives up the arena and every segment. A later call joins the heap again. */
  leave(): void {
    if (this.arena === NO_ARENA) return;
    this.collect();
    for (const segment of this.owned.segments) this.abandon(segment, ORPHANED);
    this.arenas.vacate(this.arena);
    this.arena = NO_ARENA;
  }

  /** Routes the frees that reached an arena just as its thread left. */
  collectStrays(): void {
    this.join();
    for (const arena of this.arenas.vacant()) this.routeRemoteFrees(arena);
  }

  private join(): void {
    if (this.arena === NO_ARENA) this.arena = this.arenas.take();
  }

  /** Counts a block that has been carved for `bytes`, if there is one. */
  private handOut(block: number, bytes: number): number {
    if (block === 0) throw this.outOfMemory(bytes);
    this.arenas.countLive(this.arena, this.blocks.size(block));
    return block;
  }

  private tilesWell(bytes: number): boolean {
    const { segmentBytes, slackBytes } = this.geometry;
    return bytes <= segmentBytes - CONTROL_BYTES && segmentBytes % sizeFor(bytes) <= slackBytes;
  }

  private carveFromMore(size: number): number {
    this.join();
    this.collect();
    const block =
      this.carveMerged(size) ||
      (this.pool.hasOrphans() ? this.scavenge(size, ORPHANED) : 0) ||
      this.carveFromNew(size);
    if (block !== 0) return block;
    this.collectStrays();
    return this.carveMerged(size) || this.carveFromNew(size) || this.scavenge(size, LEFT_FULL);
  }

  private carveMerged(size: number): number {
    const block = this.owned.carve(size);
    if (block !== 0) return block;
    this.owned.mergeQuickLists();
    return this.owned.carve(size);
  }

  /** Looks for room in segments whose owner is `sentinel`. As the last resort, it takes gaps between spans too. */
  private scavenge(size: number, sentinel: typeof ORPHANED | typeof LEFT_FULL): number {
    const { pool, arena } = this;
    const passedOver: number[] = [];
    let block = 0;
    pool.walkRound((segment) => {
      // The plain read only picks candidates; the CAS decides.
      if (pool.isOwnedBy(segment, sentinel) && pool.adopt(segment, sentinel, arena)) {
        this.owned.add(segment);
        block = this.owned.carve(size);
        if (block === 0 && this.ownsPlenty()) passedOver.push(segment);
      } else if (sentinel === LEFT_FULL && pool.claimGap(segment, size + FENCE_BYTES, arena)) {
        block = this.carveFromEmpty(segment, size);
      }
      return block !== 0;
    });
    for (const segment of passedOver) {
      // Claiming a gap may already have abandoned the newest segment.
      if (this.owned.segments.has(segment)) this.abandon(segment, LEFT_FULL);
    }
    return block;
  }

  private carveFromNew(size: number): number {
    const segment = this.pool.claimSegment(this.arena);
    return segment === 0 ? 0 : this.carveFromEmpty(segment, size);
  }

  private carveFromEmpty(segment: number, size: number): number {
    if (this.ownsPlenty() && this.owned.segments.has(this.newestSegment)) {
      this.abandon(this.newestSegment, LEFT_FULL);
    }
    this.newestSegment = segment;
    this.owned.addEmpty(segment);
    return this.owned.carve(size);
  }

  /**
   * If a thread kept all the segments that it fills and then went idle, the blocks that its consumers free
   * would sit on its remote-free stack, out of everyone's reach. So it keeps only a few.
   */
  private ownsPlenty(): boolean {
    return this.owned.segments.size >= Math.min(MAX_KEPT_SEGMENTS, this.geometry.endSegment >> 4);
  }

  private abandon(segment: number, sentinel: number): void {
    this.owned.remove(segment);
    this.pool.setOwner(segment, sentinel);
  }

  private allocateLarge(bytes: number): number {
    if (bytes > this.capacityBytes - CONTROL_BYTES) throw this.outOfMemory(bytes);
    this.join();
    this.collect();
    const size = sizeFor(bytes);
    const fitsSegment = size <= this.geometry.segmentBytes;
    // Room that this thread has already costs the heap nothing more.
    const carved = fitsSegment ? this.owned.carve(size) : 0;
    if (carved !== 0) return this.handOut(carved, bytes);
    let span = this.pool.claimSpan(size);
    if (span === 0) {
      this.collectStrays();
      span = this.pool.claimSpan(size);
      if (span === 0) return this.handOut(fitsSegment ? this.carveFromMore(size) : 0, bytes);
    }
    const block = span + CONTROL_BYTES;
    this.blocks.setLargeSize(block, size);
    this.blocks.setState(block, LARGE);
    this.arenas.countLive(this.arena, size);
    return block;
  }

  private freeForeign(block: number): void {
    if ((block & 7) !== 0 || !this.isInSegments(block)) throw wildPointer(block);
    this.join();
    const inUse = this.blocks.state(block) === LARGE ? LARGE : USED;
    // By CAS, so that of two threads that free one block, only one goes on.
    const tag = this.memory.compareExchange(block + TAG_OFFSET, inUse ^ block, SET_ASIDE ^ block);
    const state = tag ^ block;
    if (state === FREE || state === SET_ASIDE) {
      throw new InvalidFreeError(`The block at ${block} has already been freed`);
    }
    if (state !== inUse) throw wildPointer(block);
    if (state === LARGE) {
      const size = this.blocks.largeSize(block);
      this.arenas.countLive(this.arena, -size);
      this.pool.releaseSpan(block - CONTROL_BYTES, size);
      return;
    }
    this.arenas.countLive(this.arena, -this.blocks.size(block));
    // A thread that adopts segments may never allocate, so it takes its remote frees here.
    if (this.route(block)) this.collect();
  }

  private routeRemoteFrees(arena: number): void {
    for (let block = this.arenas.takeRemoteFrees(arena); block !== 0;) {
      const next = this.blocks.next(block);
      this.route(block);
      block = next;
    }
  }

  /** Gets a freed block to its segment's owner. Returns true if that meant adopting the segment. */
  private route(block: number): boolean {
    const segment = this.segmentOf(block);
    if (this.pool.isOwnedBy(segment, this.arena)) {
      this.putBack(block);
      return false;
    }
    for (;;) {
      const owner = this.pool.owner(segment);
      if (owner !== ORPHANED && owner !== LEFT_FULL) {
        this.arenas.pushRemoteFree(owner, block);
        return false;
      }
      // If this fails, another thread has adopted the segment first and is now the owner.
      if (this.pool.adopt(segment, owner, this.arena)) {
        this.owned.add(segment);
        this.putBack(block);
        return true;
      }
    }
  }

  private putBack(block: number): void {
    this.owned.putBack(block, this.blocks.size(block));
  }

  private segmentOf(block: number): number {
    return block >> this.geometry.segmentShift;
  }

  private isInSegments(block: number): boolean {
    const segment = this.segmentOf(block);
    return segment >= this.geometry.firstSegment && segment < this.geometry.endSegment;
  }

  private outOfMemory(bytes: number): OutOfMemoryError {
    return new OutOfMemoryError(
      `Cannot allocate ${bytes} bytes: ${this.reservedBytes} of the heap's ` +
        `${this.capacityBytes} bytes are reserved`,
    );
  }
}

export function wildPointer(pointer: unknown): InvalidFreeError {
  return new InvalidFreeError(`${show(pointer)} is not a block of this heap`);
}
