/** Where a table gets its memory. */
import { OutOfMemoryError } from '@rast/atomics';

export function allocateWords(count: number): Int32Array<ArrayBuffer> {
  try {
    return new Int32Array(new ArrayBuffer(4 * count));
  } catch (cause) {
    throw new OutOfMemoryError(`A table needs ${4 * count} more bytes, and got none`, { cause });
  }
}

/** For work that only saves space, and that a later change will try again. */
export function ifMemoryAllows(tidy: () => unknown): void {
  try {
    tidy();
  } catch (error) {
    if (!(error instanceof OutOfMemoryError)) throw error;
  }
}
