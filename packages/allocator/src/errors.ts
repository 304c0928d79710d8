import { RastError } from '@rast/atomics';

/** `free` was given something that is not a live block: a double free or a wild pointer. */
export class InvalidFreeError extends RastError {
  constructor(message: string) {
    super('ERR_RAST_INVALID_FREE', message);
    this.name = 'InvalidFreeError';
  }
}

/** `check` found a broken invariant, usually after a write past the end of a block. */
export class HeapCorruptedError extends RastError {
  constructor(message: string) {
    super('ERR_RAST_HEAP_CORRUPTED', message);
    this.name = 'HeapCorruptedError';
  }
}
