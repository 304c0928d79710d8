/**
 * The first block of a structure that lives in a heap, kept until its last user has left.
 *
 *   0              8           16
 *   | counted pair | condemned | the structure's own fields ...
 *
 * The users are the attachments, plus one until the structure is condemned.
 */
import { DetachedError } from '@rast/atomics';
import { refuse } from '@rast/atomics/internal';
import { countedPair } from './counted-pair.js';
import { Heap, type HeapHandle } from './heap.js';

const CONDEMNED_OFFSET = 8;
export const ROOT_FIELDS_OFFSET = 16;

export interface RootAddress {
  readonly heap: HeapHandle;
  readonly pointer: number;
  readonly stamp: number;
}

/**
 * Builds a structure on an attachment of its own, to `given` or else to a new heap, so that it does
 * not depend on the caller's.
 */
export function attachOrCreate<Built>(
  given: Heap | undefined,
  build: (heap: Heap) => Built,
): Built {
  if (given !== undefined && typeof given?.allocate !== 'function') refuse('heap', 'a Heap', given);
  const heap = given ? Heap.attach(given.handle) : Heap.create();
  try {
    return build(heap);
  } catch (error) {
    heap.detach();
    throw error;
  }
}

export class RootBlock {
  /** Allocates and clears the block. */
  static create(given: Heap | undefined, bytes: number): RootBlock {
    return attachOrCreate(given, (heap) => {
      const pointer = heap.allocateArray(Uint8Array, bytes).byteOffset;
      const stamp = countedPair.start(heap.memory, pointer, 2);
      return new RootBlock(heap, { heap: heap.handle, pointer, stamp });
    });
  }

  static attach(kind: string, address: RootAddress): RootBlock {
    const heap = Heap.attach(address.heap);
    if (countedPair.join(heap.memory, address.pointer, address.stamp))
      return new RootBlock(heap, address);
    heap.detach();
    throw new DetachedError(`This ${kind} has been destroyed`);
  }

  private constructor(
    readonly heap: Heap,
    readonly address: RootAddress,
  ) {}

  /** Has the block freed when its last attachment leaves. */
  condemn(): void {
    const { memory } = this.heap;
    const { pointer } = this.address;
    if (memory.exchange(pointer + CONDEMNED_OFFSET, 1) === 0) countedPair.leave(memory, pointer);
  }

  /** Ends this attachment. The last user of a condemned block calls `freeContents`. */
  leave(freeContents: () => void): void {
    const { heap, address } = this;
    if (countedPair.leave(heap.memory, address.pointer)) {
      freeContents();
      heap.free(address.pointer);
    }
    heap.detach();
  }
}
