import type { SharedMemory } from '@rast/atomics';

/** Buffer's per-encoding methods, which skip the argument parsing of `write` and `toString`. */
export interface RawBuffer extends Buffer {
  latin1Write(text: string, at: number, length: number): number;
  ucs2Write(text: string, at: number, length: number): number;
  latin1Slice(at: number, end: number): string;
  ucs2Slice(at: number, end: number): string;
}

/** What a writer returns in place of an offset when the value would pass `end`. */
export const NO_ROOM = -1;
/** What a writer returns in place of an offset when the value is not of its type. */
export const MISFIT = -2;

/** Writes a value at `at` and returns where it ends. It touches nothing from `end` on. */
export type Writer = (space: Space, at: number, end: number, value: unknown) => number;
/** Reads the value at `at`, and leaves where it ends in `space.position`. */
export type Reader = (space: Space, at: number) => unknown;

export interface Translator {
  readonly write: Writer;
  readonly read: Reader;
}

/** From these lengths on, memcpy is worth the call into C++. */
export const MEMCPY_BYTES = 4096;
const MISALIGNED_MEMCPY_BYTES = 256;

/**
 * To and from shared memory, `set` copies a word at a time, or a byte if the sides are not aligned.
 * Filling a Buffer with bytes of the same length is the one public call that uses memcpy.
 */
export function copyBytes(target: Buffer, at: number, source: Uint8Array): void {
  const { length } = source;
  const usesMemcpy =
    length >= MISALIGNED_MEMCPY_BYTES &&
    (length >= MEMCPY_BYTES || ((source.byteOffset | at) & 7) !== 0);
  if (usesMemcpy) target.fill(source, at, at + length);
  else if (length > 0) target.set(source, at);
}

const spaces = new WeakMap<SharedMemory, Space>();

/** Bytes that values are written to and read from. */
export class Space {
  readonly bytes: RawBuffer;
  readonly view: DataView;
  /** Copies of the view's own, whose getters are calls into the runtime. */
  private readonly buffer: ArrayBufferLike;
  private readonly byteOffset: number;
  /** Where the latest read ended. */
  position: number = 0;
  /** After NO_ROOM, an offset that the value is known to reach. Saves guessing for large ones. */
  needed: number = 0;

  static of(memory: SharedMemory): Space {
    let space = spaces.get(memory);
    if (!space) spaces.set(memory, (space = new Space(new Uint8Array(memory.buffer))));
    return space;
  }

  constructor({ buffer, byteOffset, byteLength }: Uint8Array) {
    this.bytes = Buffer.from(buffer, byteOffset, byteLength) as RawBuffer;
    this.buffer = buffer;
    this.byteOffset = byteOffset;
    this.view = new DataView(buffer, byteOffset, byteLength);
  }

  /** A view that shares these bytes. Cheaper than Buffer's `subarray`. */
  window(at: number, length: number): Uint8Array {
    if (at + length > this.bytes.length) throw new RangeError('A length passes the last byte');
    return new Uint8Array(this.buffer, this.byteOffset + at, length);
  }

  lacksRoom(needed: number): number {
    this.needed = needed;
    return NO_ROOM;
  }
}
