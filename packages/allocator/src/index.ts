export { OutOfMemoryError } from '@rast/atomics';
export { HeapCorruptedError, InvalidFreeError } from './errors.js';
export {
  Heap,
  type HeapHandle,
  type HeapOptions,
  type HeapStats,
  type TypedArrayClass,
} from './heap.js';
