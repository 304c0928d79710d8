/**
 * A value is a reference-counted block of the heap, and never changes once it is written.
 *
 *   0            4       8        16
 *   | references | stamp | length | the encoded value ...
 *
 * The first two words are a counted pair, as in the allocator's root blocks: the stamp lets a handle
 * tell its own value from whatever has taken its place.
 */
import { Heap } from '@rast/allocator';
import { countedPair } from '@rast/allocator/internal';
import type { SharedMemory } from '@rast/atomics';
import type { Codec } from '@rast/codec';
import { Compiled, Space, viewBytes } from '@rast/codec/internal';
import { unwrap } from './guards.js';

const LENGTH_OFFSET = 8;
const VALUE_OFFSET = 16;

/** An empty cell, or an unused debt slot. */
export const NULL = 0;

/** Makes, reads and frees the values of one codec in one heap. */
export class Values {
  readonly memory: SharedMemory;
  private readonly compiled: Compiled;
  private readonly space: Space;

  constructor(
    readonly heap: Heap,
    readonly codec: Codec,
  ) {
    this.memory = heap.memory;
    this.compiled = Compiled.of(codec);
    this.space = Space.of(heap.memory);
  }

  /** Returns a block with one reference, or NULL for undefined. */
  make(given: unknown): number {
    const value = unwrap(given);
    if (value === undefined) return NULL;
    const draft = this.compiled.draft(value, 'value');
    try {
      const block = this.heap.allocate(VALUE_OFFSET + draft.length);
      this.space.view.setInt32(block + LENGTH_OFFSET, draft.length, true);
      draft.copyTo(this.space, block + VALUE_OFFSET);
      countedPair.start(this.memory, block, 1);
      return block;
    } finally {
      draft.release();
    }
  }

  decode(block: number): unknown {
    return this.compiled.read(this.space, block + VALUE_OFFSET);
  }

  bytes(block: number): Uint8Array {
    const start = block + VALUE_OFFSET;
    if (this.codec.kind === 'bytes') return viewBytes(this.space, start);
    return this.space.window(start, this.space.view.getInt32(block + LENGTH_OFFSET, true));
  }

  /** The block must be safe from being freed meanwhile. */
  retain(block: number): void {
    this.memory.addPair(block, 1, 0);
  }

  release(block: number): void {
    if (block === NULL || !countedPair.leave(this.memory, block)) return;
    // An Arc may outlive the attachment that it came from.
    const heap = this.heap.isDetached ? Heap.attach(this.heap.handle) : this.heap;
    heap.free(block);
    if (heap !== this.heap) heap.detach();
  }
}
