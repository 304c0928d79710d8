/**
 * A string is a 32-bit header, `length << 1 | wide`, and then its code units: one byte each, or two
 * if any is above 255. Unlike UTF-8, that keeps lone surrogates and needs no transcoding.
 */
import { MISFIT, type Space } from './space.js';

const WIDE = 1;
const HAS_WIDE_UNIT = /[^\0-\xff]/;
/** Up to these lengths, JavaScript beats the call into C++. */
const SHORT_WRITE = 24;
const SHORT_READ = 8;
const MAX_CACHED_NAME = 24;

const unitsOfLength = Array.from({ length: SHORT_READ + 1 }, (_, length) =>
  new Array<number>(length).fill(0),
);
const names = new Array<string>(512).fill('');

export function writeString(space: Space, at: number, end: number, value: unknown): number {
  if (typeof value !== 'string') return MISFIT;
  const { length } = value;
  const start = at + 4;
  if (length > end - start) return space.lacksRoom(start + length);
  if (length <= SHORT_WRITE) {
    const { bytes } = space;
    let allUnits = 0;
    for (let index = 0; index < length; index++) {
      const unit = value.charCodeAt(index);
      allUnits |= unit;
      bytes[start + index] = unit;
    }
    if (allUnits > 0xff) return writeWide(space, at, end, value);
  } else if (HAS_WIDE_UNIT.test(value)) {
    return writeWide(space, at, end, value);
  } else {
    space.bytes.latin1Write(value, start, length);
  }
  space.view.setInt32(at, length << 1, true);
  return start + length;
}

/** How much room `writeString` needs. */
export function stringBytes(value: string): number {
  return 4 + value.length * (HAS_WIDE_UNIT.test(value) ? 2 : 1);
}

function writeWide(space: Space, at: number, end: number, value: string): number {
  const stop = at + 4 + value.length * 2;
  if (stop > end) return space.lacksRoom(stop);
  space.view.setInt32(at, (value.length << 1) | WIDE, true);
  space.bytes.ucs2Write(value, at + 4, value.length * 2);
  return stop;
}

export function readString(space: Space, at: number): string {
  const header = space.view.getInt32(at, true);
  if (header < 0) throw new RangeError('A string has a negative length');
  const start = at + 4;
  if ((header & WIDE) !== 0) {
    return space.bytes.ucs2Slice(start, (space.position = start + header - WIDE));
  }
  const length = header >> 1;
  space.position = start + length;
  const units = length <= SHORT_READ ? unitsOfLength[length] : undefined;
  if (units === undefined) return space.bytes.latin1Slice(start, start + length);
  for (let index = 0; index < length; index++) units[index] = space.view.getUint8(start + index);
  return String.fromCharCode.apply(null, units);
}

/** Reads a property name. A name seen lately is reused, which spares V8 interning it again: small objects flow a quarter faster. */
export function readName(space: Space, at: number): string {
  const { view } = space;
  const header = view.getInt32(at, true);
  const length = header >> 1;
  if ((header & WIDE) !== 0 || length > MAX_CACHED_NAME) return readString(space, at);
  const start = at + 4;
  let hash = length;
  for (let index = 0; index < length; index++)
    hash = (hash * 31 + view.getUint8(start + index)) & 511;
  const name = names[hash]!;
  let same = 0;
  while (
    same < name.length &&
    same < length &&
    name.charCodeAt(same) === view.getUint8(start + same)
  )
    same++;
  if (same !== length || same !== name.length) return (names[hash] = readString(space, at));
  space.position = start + length;
  return name;
}
