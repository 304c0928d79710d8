export { Backoff } from './sync/backoff.js';
export {
  DetachedError,
  InvalidArgumentError,
  InvalidHandleError,
  InvalidStateError,
  OutOfMemoryError,
  RastError,
  TimeoutError,
} from './helpers/errors.js';
export type { Handle } from './memory/handle.js';
export { Mutex, type MutexHandle } from './sync/mutex.js';
export {
  type Backend,
  SharedMemory,
  type SharedMemoryHandle,
  type SharedMemoryOptions,
} from './memory/shared-memory.js';
export { Signal, type SignalHandle } from './sync/signal.js';
export type { AsyncWaitOptions, WaitOptions } from './sync/waiting.js';
