/**
 * Tells, in a later run, whether a file is the one that a position was in. An inode cannot: it changes when
 * the file is copied or its disk is mounted anew, and stays when the file is overwritten.
 *
 * A mark is `size:sum`, where the sum is a CRC-32 of samples spread evenly over that size, both ends
 * included. Stored positions hold marks, so they must stay as they are.
 */
import { builtin } from '@rast/atomics/internal';
import { FileError, fileErrorOf } from './errors.js';
import { samplesOf } from './samples.js';

/** For a pipe, and for a file that could not be opened. */
export const NO_MARK = '-';

const SAMPLES = 16;
const SAMPLE_BYTES = 4096;

function markAt(path: string, size: number): string {
  const length = Math.min(size, SAMPLE_BYTES);
  const count = Math.min(Math.ceil(size / SAMPLE_BYTES), SAMPLES);
  const places = Array.from({ length: count }, (_, index) =>
    Math.floor(((size - length) * index) / (count - 1 || 1)),
  );
  const sum = builtin('zlib').crc32(samplesOf(path, length, places));
  return `${size}:${sum.toString(16)}`;
}

export function markOf(path: string): string {
  try {
    const stats = builtin('fs').statSync(path);
    return stats.isFile() ? markAt(path, stats.size) : NO_MARK;
  } catch {
    // Reading it will say what is wrong.
    return NO_MARK;
  }
}

/**
 * Throws if the file has been replaced or has shrunk, and otherwise says what has become of it. Only one that
 * `isDone` may be gone.
 */
export function checkMark(path: string, mark: string, isDone: boolean): 'same' | 'grown' | 'gone' {
  if (mark === NO_MARK) return 'same';
  const size = parseInt(mark, 10);
  let stats, isSame;
  try {
    stats = builtin('fs').statSync(path, { throwIfNoEntry: !isDone });
    if (stats === undefined) return 'gone';
    isSame = stats.isFile() && stats.size >= size && markAt(path, size) === mark;
  } catch (error) {
    throw fileErrorOf(path, error);
  }
  if (isSame) return stats.size > size ? 'grown' : 'same';
  const how =
    stats.size < size
      ? `has shrunk from ${size} to ${stats.size} bytes, or was replaced,`
      : 'was replaced';
  throw new FileError(
    path,
    `it ${how} since the checkpoint's job began to read it. If it is another file, start a new job in another checkpoint directory or cluster`,
  );
}

/** Whether the file's last line had no ending when it was marked. Either byte of UTF-16 may come last. */
export function endedWithinLine(path: string, mark: string): boolean {
  const size = parseInt(mark, 10);
  const length = Math.min(size, 2);
  const end = samplesOf(path, length, [size - length]);
  return size > 0 && !/[\r\n]\0?$/.test(end.toString('latin1'));
}
