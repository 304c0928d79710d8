/**
 * `t.any`: a tag byte, then the value.
 *
 * Primitives and small trees of plain objects and arrays are written directly, several times faster
 * than V8's serializer can be set up. If anything else turns up, including an object that occurs
 * twice, the whole value starts again as one CLONED blob, so the result is the same either way.
 */
import { types } from 'node:util';
import { viewBytes, writeBytes } from '../bytes/byte-arrays.js';
import { MISFIT, NO_ROOM, type Space } from '../bytes/space.js';
import { readName, readString, writeString } from '../bytes/strings.js';
import { deserialize, serialize } from '../clone/clone.js';

const UNDEFINED = 0;
const NULL = 1;
const FALSE = 2;
const TRUE = 3;
const INTEGER = 4;
const DOUBLE = 5;
const STRING = 6;
const ARRAY = 7;
const OBJECT = 8;
const CLONED = 9;

const MAX_PLAIN_OBJECTS = 64;
const MAX_PLAIN_MEMBERS = 255;
/** The tag and a double. */
const MAX_HEAD_BYTES = 9;

export function writeAny(space: Space, at: number, end: number, value: unknown): number {
  const stop = writePlain(space, at, end, value, undefined);
  if (stop !== MISFIT) return stop;
  let cloned: Uint8Array;
  try {
    cloned = serialize(value);
  } catch {
    return MISFIT;
  }
  return writeBytes(space, writeTag(space, at, CLONED), end, cloned);
}

function writeTag(space: Space, at: number, tag: number): number {
  space.bytes[at] = tag;
  return at + 1;
}

function writePlain(
  space: Space,
  at: number,
  end: number,
  value: unknown,
  seen: object[] | undefined,
): number {
  if (end - at < MAX_HEAD_BYTES) return NO_ROOM;
  if (typeof value === 'string') return writeString(space, writeTag(space, at, STRING), end, value);
  if (typeof value === 'number') return writeNumber(space, at, value);
  if (typeof value === 'boolean') return writeTag(space, at, value ? TRUE : FALSE);
  if (value === undefined) return writeTag(space, at, UNDEFINED);
  if (value === null) return writeTag(space, at, NULL);
  if (typeof value !== 'object' || types.isProxy(value)) return MISFIT;
  if (seen === undefined) seen = [value];
  else if (seen.includes(value) || seen.push(value) > MAX_PLAIN_OBJECTS) return MISFIT;
  if (Array.isArray(value)) return writeArray(space, at, end, value, seen);
  if (Object.getPrototypeOf(value) !== Object.prototype) return MISFIT;
  return writeObject(space, at, end, value as Record<string, unknown>, seen);
}

function writeNumber(space: Space, at: number, value: number): number {
  if (Object.is(value | 0, value)) {
    space.view.setInt32(writeTag(space, at, INTEGER), value, true);
    return at + 5;
  }
  space.view.setFloat64(writeTag(space, at, DOUBLE), value, true);
  return at + 9;
}

function writeArray(
  space: Space,
  at: number,
  end: number,
  array: unknown[],
  seen: object[],
): number {
  const { length } = array;
  if (length > MAX_PLAIN_MEMBERS || Object.keys(array).length !== length) return MISFIT;
  let next = writeTag(space, writeTag(space, at, ARRAY), length);
  for (let index = 0; index < length && next >= 0; index++) {
    // A hole and a named property cancel out in the count above.
    next = index in array ? writePlain(space, next, end, array[index], seen) : MISFIT;
  }
  return next;
}

function writeObject(
  space: Space,
  at: number,
  end: number,
  object: Record<string, unknown>,
  seen: object[],
): number {
  const keys = Object.keys(object);
  if (keys.length > MAX_PLAIN_MEMBERS) return MISFIT;
  // A namespace such as Math only looks empty.
  if (keys.length === 0 && Symbol.toStringTag in object) return MISFIT;
  let next = writeTag(space, writeTag(space, at, OBJECT), keys.length);
  for (let index = 0; index < keys.length && next >= 0; index++) {
    const key = keys[index]!;
    // The reader's assignment would set the prototype instead.
    if (key === '__proto__') return MISFIT;
    next = writeString(space, next, end, key);
    if (next >= 0) next = writePlain(space, next, end, object[key], seen);
  }
  return next;
}

export function readAny(space: Space, at: number): unknown {
  const tag = space.view.getUint8(at);
  const start = at + 1;
  space.position = start;
  switch (tag) {
    case UNDEFINED:
      return undefined;
    case NULL:
      return null;
    case FALSE:
    case TRUE:
      return tag === TRUE;
    case INTEGER:
      space.position = start + 4;
      return space.view.getInt32(start, true);
    case DOUBLE:
      space.position = start + 8;
      return space.view.getFloat64(start, true);
    case STRING:
      return readString(space, start);
    case ARRAY:
      return readArray(space, start);
    case OBJECT:
      return readObject(space, start);
    case CLONED:
      return deserialize(viewBytes(space, start));
    default:
      throw new RangeError(`Unknown tag ${tag}`);
  }
}

function readArray(space: Space, at: number): unknown[] {
  const array = [];
  space.position = at + 1;
  for (let left = space.view.getUint8(at); left > 0; left--) {
    array.push(readAny(space, space.position));
  }
  return array;
}

function readObject(space: Space, at: number): object {
  const object: Record<string, unknown> = {};
  space.position = at + 1;
  for (let left = space.view.getUint8(at); left > 0; left--) {
    const key = readName(space, space.position);
    object[key] = readAny(space, space.position);
  }
  return object;
}
