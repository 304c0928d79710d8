/**
 * A runner's memory. Tests make runners by the thousand, and V8 is in no hurry to collect them, since
 * it does not count shared buffers.
 *
 * So it is no WebAssembly memory, each of which takes gigabytes of address space. But Linux joins
 * plain buffers that lie side by side into one mapping, and refuses to fork a process that has one
 * larger than the machine's memory. A fence after each buffer keeps them apart: a stretch of addresses
 * that is only reserved, and as long as the buffer, so that it does not go into some smaller gap.
 */
import { Heap } from '@rast/allocator';

const fences = new WeakMap<SharedArrayBuffer, SharedArrayBuffer>();

export function createRunnerHeap(bytes: number): Heap {
  const heap = Heap.create({ bytes, backend: 'atomics' });
  try {
    fences.set(heap.memory.buffer, new SharedArrayBuffer(0, { maxByteLength: bytes }));
  } catch {
    // With so little address space, the buffers cannot add up to much.
  }
  return heap;
}
