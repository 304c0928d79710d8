// Frees a random block and allocates one of 16 to 512 bytes in its place.
import assert from 'node:assert/strict';
import { Heap } from '@rast/node';
import { MemPool } from '@thi.ng/malloc';
import { type Figures, rateOfLoop } from '../measure.js';

interface Allocator {
  allocate(bytes: number): number;
  free(pointer: number): void;
}

function churner(allocator: Allocator, words: Int32Array, live: number): (count: number) => void {
  const blocks = Int32Array.from({ length: live }, (_, slot) => {
    const block = allocator.allocate(16 + ((slot * 131) % 497));
    words[block >> 2] = slot;
    return block;
  });
  let seed = 1;
  return (count) => {
    let bits = seed;
    for (let left = count; left > 0; left--) {
      bits = (Math.imul(bits, 1_664_525) + 1_013_904_223) | 0;
      const slot = ((bits >>> 16) * live) >>> 16;
      if (words[blocks[slot]! >> 2] !== slot) throw new Error('a block was overwritten');
      allocator.free(blocks[slot]!);
      const block = allocator.allocate(16 + ((((bits >>> 4) & 0xfff) * 497) >> 12));
      words[block >> 2] = slot;
      blocks[slot] = block;
    }
    seed = bits;
  };
}

export function rast(live: number): Figures {
  const heap = Heap.create();
  const figures = rateOfLoop(churner(heap, heap.memory.words, live));
  heap.check();
  return figures;
}

export function thing(live: number): Figures {
  const buf = new SharedArrayBuffer(64 << 20);
  const pool = new MemPool({ buf });
  const allocator: Allocator = {
    allocate: (bytes) => pool.malloc(bytes),
    free: (block) => assert(pool.free(block)),
  };
  return rateOfLoop(churner(allocator, new Int32Array(buf), live));
}

export function reservedOverLive(): Figures {
  const heap = Heap.create();
  churner(heap, heap.memory.words, 10_000)(20_000_000);
  const { reservedBytes, liveBytes } = heap.stats();
  return { value: reservedBytes / liveBytes };
}
