/**
 *   0        4         5
 *   | length | padding | that many zeros | the bytes ...
 *
 * The padding brings the bytes to a multiple of 8: V8 copies to and from shared memory a word at a
 * time only when both sides are aligned.
 */
import { types } from 'node:util';
import { markAsUntransferable } from 'node:worker_threads';
import { copyBytes, MEMCPY_BYTES, MISFIT, type Space } from './space.js';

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
  // What lay here before belongs to another value.
  for (let unused = at + HEADER_BYTES; unused < start; unused++) space.view.setUint8(unused, 0);
  copyBytes(space.bytes, start, value);
  return start + length;
}

/** The bytes where they lie, valid only as long as the space's contents are. */
export function viewBytes(space: Space, at: number): Uint8Array {
  const length = space.view.getUint32(at, true);
  const start = at + HEADER_BYTES + space.view.getUint8(at + 4);
  space.position = start + length;
  return space.window(start, length);
}

/** A copy that fills its buffer. */
export function ownCopyOf(source: Uint8Array): Uint8Array {
  if (source.length < MEMCPY_BYTES) return new Uint8Array(source);
  const uncleared = Buffer.allocUnsafeSlow(source.length);
  copyBytes(uncleared, 0, source);
  return new Uint8Array(uncleared.buffer);
}

/**
 * Mid-sized arrays are cut from a common slab, as Node's own Buffers are: a buffer for each would take
 * three times as long as all the rest of a message's journey. V8 makes smaller ones cheaply.
 */
const MAX_CHEAP_BYTES = 64;
const SLAB_BYTES = 8192;
const MAX_POOLED_BYTES = SLAB_BYTES / 4;

let slab = new ArrayBuffer(0);
/** Its length is 0 if someone has detached the slab after all. */
let slabView = new Uint8Array(slab);
let slabUsed = 0;

export function readBytes(space: Space, at: number): Uint8Array {
  const source = viewBytes(space, at);
  const { length } = source;
  if (length <= MAX_CHEAP_BYTES || length > MAX_POOLED_BYTES) return ownCopyOf(source);
  if (slabUsed + length > slabView.length) {
    // Transferring one array's buffer would take the others' bytes with it.
    markAsUntransferable((slab = new ArrayBuffer(SLAB_BYTES)));
    slabView = new Uint8Array(slab);
    slabUsed = 0;
  }
  const copy = new Uint8Array(slab, slabUsed, length);
  slabUsed += (length + 7) & ~7;
  copy.set(source);
  return copy;
}
