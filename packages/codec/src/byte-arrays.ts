/**
 *   0        4         5
 *   | length | padding | that many unused bytes | the bytes ...
 *
 * The padding brings the bytes to a multiple of 8: V8 copies to and from shared memory a word at a
 * time only when both sides are aligned.
 */
import { types } from 'node:util';
import { MISFIT, type Space } from './space.js';

const HEADER_BYTES = 5;

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || types.isUint8Array(value);
}

export function writeBytes(space: Space, at: number, end: number, value: unknown): number {
  if (!isBytes(value)) return MISFIT;
  const { length } = value;
  const padding = -(at + HEADER_BYTES) & 7;
  const start = at + HEADER_BYTES + padding;
  if (length > end - start) return space.lacksRoom(start + length);
  space.view.setUint32(at, length, true);
  space.view.setUint8(at + 4, padding);
  if (length > 0) space.bytes.set(value, start);
  return start + length;
}

/** The bytes where they lie, valid only as long as the space's contents are. */
export function viewBytes(space: Space, at: number): Uint8Array {
  const length = space.view.getUint32(at, true);
  const start = at + HEADER_BYTES + space.view.getUint8(at + 4);
  space.position = start + length;
  return space.window(start, length);
}

export function readBytes(space: Space, at: number): Uint8Array {
  return new Uint8Array(viewBytes(space, at));
}
