export { Backoff } from './backoff.js';
export {
  DetachedError,
  InvalidArgumentError,
  InvalidHandleError,
  InvalidStateError,
  OutOfMemoryError,
  RastError,
  TimeoutError,
} from './errors.js';
export type { Handle } from './handle.js';
export { Mutex, type MutexHandle } from './mutex.js';
export {
  type Backend,
  SharedMemory,
  type SharedMemoryHandle,
  type SharedMemoryOptions,
} from './shared-memory.js';
export { Signal, type SignalHandle } from './signal.js';
export type { AsyncWaitOptions, WaitOptions } from './waiting.js';
