import assert from 'node:assert/strict';
import { Heap } from '@rast/allocator';
import { SharedMemory } from '@rast/atomics';

/** Forty segments, so that the bitmap has a second word, and little to clear between schedules. */
export const MEMORY_BYTES: number = 40 * 4096;

/** Under the checker, these always give the one instrumented memory, freshly cleared. */
export const createMemory = (): SharedMemory => SharedMemory.create({ bytes: MEMORY_BYTES });
export const createHeap = (): Heap => Heap.create({ bytes: MEMORY_BYTES });

/** Requires that every byte and every segment has come back, and detaches. */
export function expectEmptied(heap: Heap): void {
  const { liveBytes, reservedBytes } = heap.stats();
  heap.check();
  heap.detach();
  assert.equal(liveBytes, 0, `leak: ${liveBytes} bytes are still live`);
  assert.equal(reservedBytes, 0, `leak: ${reservedBytes} bytes are still reserved`);
}
