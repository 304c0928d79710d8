/** Looks at a few places of a file, outside its reading or writing. */
import { builtin } from '@rast/atomics/internal';

/** The `length` bytes at each place, one run after another. A run is shorter where the file ends. */
export function samplesOf(path: string, length: number, places: readonly number[]): Buffer {
  const { openSync, readSync, closeSync } = builtin('fs');
  const bytes = Buffer.allocUnsafe(length * places.length);
  const fd = openSync(path, 'r');
  let filled = 0;
  try {
    for (const at of places) filled += readSync(fd, bytes, filled, length, at);
  } finally {
    closeSync(fd);
  }
  return bytes.subarray(0, filled);
}
