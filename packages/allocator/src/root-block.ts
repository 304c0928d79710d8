/**
 * The first block of a structure that lives in a heap, kept until its last user has left.
 *
 *   0       4       8
 *   | users | stamp | the structure's own fields ...
 *
 * users: the attachments, plus one until the structure is destroyed.
 * stamp: random, and repeated in the handle, so that a handle which has outlived its structure does
 *        not open whatever now lies at that address.
 */
import { randomInt } from 'node:crypto';
import { DetachedError } from '@rast/atomics';
import { refuse } from '@rast/atomics/internal';
import { Heap, type HeapHandle } from './heap.js';

export const ROOT_FIELDS_OFFSET = 8;

export interface RootAddress {
  readonly heap: HeapHandle;
  readonly pointer: number;
  readonly stamp: number;
}

export class RootBlock {
  /** The structure's own attachment, so that it does not depend on the caller's. */
  readonly heap: Heap;
  readonly address: RootAddress;

  /** Allocates and clears the block, in `given` or else in a new heap. */
  static create(given: Heap | undefined, bytes: number): RootBlock {
    if (given !== undefined && typeof given?.allocate !== 'function') {
      refuse('heap', 'a Heap', given);
    }
    const heap = given ? Heap.attach(given.handle) : Heap.create();
    try {
      const pointer = heap.allocateArray(Uint8Array, bytes).byteOffset;
      const stamp = randomInt(1, 2 ** 31);
      heap.memory.exchangePair(pointer, 2, stamp);
      return new RootBlock(heap, { heap: heap.handle, pointer, stamp });
    } catch (error) {
      heap.detach();
      throw error;
    }
  }

  static attach(kind: string, address: RootAddress): RootBlock {
    const heap = Heap.attach(address.heap);
    const { memory } = heap;
    const { pointer, stamp } = address;
    for (;;) {
      const users = memory.loadPair(pointer);
      if (users === 0 || memory.second() !== stamp) break;
      // If this fails, another thread has attached or left meanwhile.
      if (memory.compareAndSwapPair(pointer, users, stamp, users + 1, stamp)) {
        return new RootBlock(heap, address);
      }
    }
    heap.detach();
    throw new DetachedError(`This ${kind} has been destroyed`);
  }

  private constructor(heap: Heap, address: RootAddress) {
    this.heap = heap;
    this.address = address;
  }

  /** Lets the block go with its last attachment. Call it once in the structure's life. */
  condemn(): void {
    this.heap.memory.addPair(this.address.pointer, -1, 0);
  }

  /** Ends this attachment. The last user of a condemned block calls `freeContents`. */
  leave(freeContents: () => void): void {
    const { heap, address } = this;
    if (heap.memory.addPair(address.pointer, -1, 0) === 1) {
      heap.memory.exchangePair(address.pointer, 0, 0);
      freeContents();
      heap.free(address.pointer);
    }
    heap.detach();
  }
}
