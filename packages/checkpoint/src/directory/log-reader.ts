/** Reads a log's frames. Whatever the file holds, it reads each byte twice at most, a window at a time. */
import type { DiskFile } from './disk.js';
import {
  decodeFrame,
  type Frame,
  FRAME_HEADER_BYTES,
  MAX_FRAME_BYTES,
  sizeOfFrame,
} from './frames.js';

const WINDOW_BYTES = FRAME_HEADER_BYTES + MAX_FRAME_BYTES;

/** A stretch of a log. */
export interface Span {
  readonly file: DiskFile;
  readonly salt: number;
  readonly from: number;
  readonly to: number;
}

/** Gives each frame with the place where it ends, up to the first that is not good. */
export async function* framesIn({
  file,
  salt,
  from,
  to,
}: Span): AsyncGenerator<[Frame, end: number]> {
  for (let at = from, start = -1; at > start && at < to;) {
    let rest = await file.read((start = at), Math.min(WINDOW_BYTES, to - at));
    for (let size; (size = sizeOfFrame(rest)) !== undefined && size <= rest.length;) {
      const frame = decodeFrame(rest.subarray(0, size), salt, at);
      if (frame === undefined) return;
      rest = rest.subarray(size);
      yield [frame, (at += size)];
    }
  }
}

/** Whether the span has a seal anywhere, which proves that all before the seal had been synced. */
export async function hasSeal({ file, salt, from, to }: Span): Promise<boolean> {
  for (let start = from; start < to; start += MAX_FRAME_BYTES) {
    const window = await file.read(start, Math.min(WINDOW_BYTES, to - start));
    for (let at = -1; (at = window.indexOf('SEAL\0\0\0\0', at + 1, 'latin1')) !== -1;) {
      if (decodeFrame(window.subarray(at, at + FRAME_HEADER_BYTES), salt, start + at)) return true;
    }
  }
  return false;
}
