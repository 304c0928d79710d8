import {
  type Backend,
  DetachedError,
  type Handle,
  SharedMemory,
  type SharedMemoryHandle,
} from '@rast/atomics';
import {
  builtin,
  checkInteger,
  checkOptions,
  makeHandle,
  MAX_MEMORY_BYTES,
  openHandle,
  refuse,
} from '@rast/atomics/internal';
import { attach, detach } from './attachments.js';
import { checkThreadHeap } from './check.js';
import { HEAP_ID, MIN_HEAP_BYTES } from './layout.js';
import { type ThreadHeap, wildPointer } from './thread-heap.js';

/** Generous, since pages cost nothing until they are touched. */
export const DEFAULT_HEAP_BYTES: number = 256 << 20;

/** Options of {@link Heap.create}. */
export interface HeapOptions {
  /** The fixed size, from 64 KiB to 2 GiB, including the heap's own tables. Default 256 MiB. */
  bytes?: number;
  /** The back end of its memory. Default `'wasm'`. */
  backend?: Backend;
}

/** Metrics of all threads together. They are exact when no thread is allocating or freeing. */
export interface HeapStats {
  /** Blocks allocated and not yet freed, each with its 8-byte header and its padding. */
  liveBytes: number;
  /** Segments and spans of pages taken from the common pool. */
  reservedBytes: number;
  /** All segments: the most that `reservedBytes` can be. */
  capacityBytes: number;
}

/** `Float64Array`, `Int32Array` and the like. */
export interface TypedArrayClass<View> {
  /** The size of one element. */
  readonly BYTES_PER_ELEMENT: number;
  /** Makes a view. */
  new (buffer: SharedArrayBuffer, byteOffset: number, length: number): View;
}

/** Opens a {@link Heap} on another thread. */
export type HeapHandle = Handle<'Heap'>;

/**
 * A heap in shared memory. Any thread may allocate, and any thread may free.
 *
 * @example
 * ```ts
 * const heap = Heap.create({ bytes: 64 << 20 });
 * const pointer = heap.allocate(100);
 * heap.memory.store(pointer, 7);
 * heap.free(pointer);
 * ```
 */
export class Heap {
  /** Pass this to another thread, for {@link Heap.attach}. */
  readonly handle: HeapHandle;
  /** The memory that the pointers point into. */
  readonly memory: SharedMemory;
  #local: ThreadHeap | undefined;

  /** Makes an empty heap in a new memory. */
  static create(options: HeapOptions = {}): Heap {
    checkOptions('Heap.create', options, ['bytes', 'backend']);
    const { bytes = DEFAULT_HEAP_BYTES, backend } = options;
    checkInteger('bytes', bytes, MIN_HEAP_BYTES, MAX_MEMORY_BYTES);
    const memory = SharedMemory.create({ bytes, backend });
    memory.words[HEAP_ID >> 2] = builtin('crypto').randomInt(1, 2 ** 31);
    return new Heap(memory);
  }

  /** Opens a heap made elsewhere. Attachments on one thread share their free lists. */
  static attach(handle: HeapHandle): Heap {
    const { memory } = openHandle<{ memory: SharedMemoryHandle }>('Heap', handle);
    return new Heap(SharedMemory.attach(memory));
  }

  private constructor(memory: SharedMemory) {
    this.handle = makeHandle('Heap', { memory: memory.handle });
    this.memory = memory;
    this.#local = attach(memory, this);
  }

  /** Whether {@link Heap.detach} has been called on this attachment. */
  get isDetached(): boolean {
    return this.#local === undefined;
  }

  /**
   * Returns an 8-aligned pointer to at least `bytes` bytes, which are not cleared.
   * Throws `OutOfMemoryError`, changing nothing, if there is no room.
   */
  allocate(bytes: number): number {
    if (!Number.isInteger(bytes) || bytes < 0) refuse('bytes', 'a whole number, 0 or more', bytes);
    return this.#use().allocate(bytes);
  }

  /** Allocates a zero-filled typed array. Its `byteOffset` is its pointer. */
  allocateArray<View extends ArrayBufferView>(Type: TypedArrayClass<View>, length: number): View {
    if (!(Type?.BYTES_PER_ELEMENT > 0)) refuse('The array type', 'a typed array class', Type);
    checkInteger('length', length, 0, Number.MAX_SAFE_INTEGER);
    const bytes = length * Type.BYTES_PER_ELEMENT;
    const pointer = this.allocate(bytes);
    new Uint8Array(this.memory.buffer, pointer, bytes).fill(0);
    return new Type(this.memory.buffer, pointer, length);
  }

  /**
   * Frees a pointer, or an array from {@link Heap.allocateArray}, from any thread.
   * Throws `InvalidFreeError` where the block's header shows a double or wild free.
   */
  free(block: number | ArrayBufferView): void {
    const isPointer = typeof block === 'number' && (block | 0) === block;
    this.#use().free(isPointer ? block : this.#pointerOf(block));
  }

  /**
   * Takes back this thread's blocks that other threads have freed, so that empty segments return
   * to the common pool. `allocate` does so when it needs to; call `collect` before a long idle spell.
   */
  collect(): void {
    this.#use().collect();
  }

  /** Collects, then measures the whole heap. */
  stats(): HeapStats {
    const local = this.#use();
    local.collectStrays();
    local.collect();
    const { reservedBytes, capacityBytes } = local;
    return { liveBytes: local.arenas.liveBytes(), reservedBytes, capacityBytes };
  }

  /** Walks this thread's blocks, and throws `HeapCorruptedError` at a broken invariant. */
  check(): void {
    checkThreadHeap(this.#use());
  }

  /**
   * Ends this attachment. Live blocks stay valid, and other threads adopt their segments. A worker
   * that ends by itself is detached for you; one that is terminated keeps its segments for good.
   */
  detach(): void {
    if (this.#local === undefined) return;
    this.#local = undefined;
    detach(this.memory, this);
  }

  /** The same as {@link Heap.detach}. */
  [Symbol.dispose](): void {
    this.detach();
  }

  #use(): ThreadHeap {
    const local = this.#local;
    if (local === undefined) throw new DetachedError('This heap has been detached');
    return local;
  }

  #pointerOf(block: unknown): number {
    // An array that came from another thread has a buffer object of its own, on the same bytes.
    const { buffer, words } = this.memory;
    if (ArrayBuffer.isView(block) && block.buffer.byteLength === buffer.byteLength) {
      if (new Int32Array(block.buffer, HEAP_ID, 1)[0] === words[HEAP_ID >> 2])
        return block.byteOffset;
    }
    throw wildPointer(block);
  }
}
