export { Heap, OutOfMemoryError } from '@rast/allocator';
export { type Codec, CodecError, type Infer, t } from '@rast/codec';
export { QueueClosedError } from './errors.js';
export {
  LockFreeQueue,
  type LockFreeQueueHandle,
  type LockFreeQueueOptions,
} from './lock-free-queue.js';
