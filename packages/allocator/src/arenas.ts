import { OutOfMemoryError, type SharedMemory } from '@rast/atomics';
import type { Blocks } from './blocks.js';
import {
  ARENA_BYTES,
  ARENAS_SEEN,
  type Geometry,
  LIVE_BYTES_OFFSET,
  REMOTE_FREES_OFFSET,
} from './layout.js';

const VACANT = 0;
const TAKEN = 1;

/** The table of arenas: each attached thread's counter and remote-free stack. */
export class Arenas {
  constructor(
    private readonly memory: SharedMemory,
    private readonly geometry: Geometry,
    private readonly blocks: Blocks,
  ) {}

  take(): number {
    const { arenas, arenaCount } = this.geometry;
    for (let index = 0; index < arenaCount; index++) {
      const arena = arenas + index * ARENA_BYTES;
      if (this.memory.compareExchange(arena, VACANT, TAKEN) !== VACANT) continue;
      this.raiseSeen(index + 1);
      return arena;
    }
    throw new OutOfMemoryError(
      `A heap of ${this.memory.bytes} bytes serves at most ${arenaCount} threads at a time; ` +
        'detach those that are done',
    );
  }

  vacate(arena: number): void {
    this.memory.store(arena, VACANT);
  }

  vacant(): number[] {
    return this.everTaken().filter((arena) => this.memory.load(arena) === VACANT);
  }

  countLive(arena: number, bytes: number): void {
    this.memory.words[(arena + LIVE_BYTES_OFFSET) >> 2]! += bytes;
  }

  liveBytes(): number {
    let sum = 0;
    for (const arena of this.everTaken()) {
      sum = (sum + this.memory.load(arena + LIVE_BYTES_OFFSET)) | 0;
    }
    // Counters that are moving can be caught with a free counted and its allocation not.
    return Math.max(sum, 0);
  }

  /** Safe from ABA, because a stack is only ever taken whole. */
  pushRemoteFree(arena: number, block: number): void {
    const stack = arena + REMOTE_FREES_OFFSET;
    let top = 0;
    for (;;) {
      this.blocks.setNext(block, top);
      const found = this.memory.compareExchange(stack, top, block);
      if (found === top) return;
      top = found;
    }
  }

  takeRemoteFrees(arena: number): number {
    const stack = arena + REMOTE_FREES_OFFSET;
    return this.memory.load(stack) === 0 ? 0 : this.memory.exchange(stack, 0);
  }

  private everTaken(): number[] {
    const length = this.memory.load(ARENAS_SEEN);
    return Array.from({ length }, (_, index) => this.geometry.arenas + index * ARENA_BYTES);
  }

  private raiseSeen(count: number): void {
    let seen = this.memory.load(ARENAS_SEEN);
    while (seen < count) {
      const found = this.memory.compareExchange(ARENAS_SEEN, seen, count);
      if (found === seen) return;
      seen = found;
    }
  }
}
