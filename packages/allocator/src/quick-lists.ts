import type { Blocks } from './blocks.js';
import { SET_ASIDE, USED } from './layout.js';

export const MAX_QUICK_BYTES = 1024;
/** At most about 1 MiB can be set aside, and far less unless every size is in use. */
const MAX_DEPTH = 16;

/**
 * Small blocks that have been freed and not yet merged, by exact size. A program that frees a size
 * tends to want it again, and reusing the block saves a merge and a split, which are two thirds of the cost.
 */
export class QuickLists {
  count: number = 0;
  private readonly heads = new Int32Array((MAX_QUICK_BYTES >> 3) + 1);
  private readonly depths = new Uint8Array((MAX_QUICK_BYTES >> 3) + 1);

  constructor(private readonly blocks: Blocks) {}

  /** Returns 0 if there is no block of this size. */
  take(bytes: number): number {
    if (bytes > MAX_QUICK_BYTES) return 0;
    const block = this.heads[bytes >> 3]!;
    if (block === 0) return 0;
    this.heads[bytes >> 3] = this.blocks.next(block);
    this.depths[bytes >> 3]!--;
    this.count--;
    this.blocks.setState(block, USED);
    return block;
  }

  /** Returns false if there is no room for it. */
  offer(block: number, bytes: number): boolean {
    if (bytes > MAX_QUICK_BYTES || this.depths[bytes >> 3] === MAX_DEPTH) return false;
    this.blocks.setState(block, SET_ASIDE);
    this.blocks.setNext(block, this.heads[bytes >> 3]!);
    this.heads[bytes >> 3] = block;
    this.depths[bytes >> 3]!++;
    this.count++;
    return true;
  }

  head(bytes: number): number {
    return this.heads[bytes >> 3]!;
  }

  drain(visit: (block: number) => void): void {
    for (let bytes = 0; this.count > 0; bytes += 8) {
      for (let block; (block = this.take(bytes)) !== 0;) visit(block);
    }
  }
}
