/** What the generator and the closures agree on. FORMAT.md describes the bytes. */
import { types } from 'node:util';
import { readAny, writeAny } from './tagged.js';
import { readBytes, writeBytes } from '../bytes/byte-arrays.js';
import type { BlobKind, BlobSchema, Schema } from '../schema/schema.js';
import type { Space, Translator } from '../bytes/space.js';
import { readString, writeString } from '../bytes/strings.js';
import { typedArray } from '../bytes/typed-arrays.js';

/** A struct's field that was left out, which stays left out. */
export const ABSENT = 0;
export const UNDEFINED = 1;
export const PRESENT = 2;

export const NULL = 0;
export const NOT_NULL = 1;

const BLOBS: Readonly<Record<BlobKind, Translator>> = {
  string: { write: writeString, read: readString },
  bytes: { write: writeBytes, read: readBytes },
  any: { write: writeAny, read: readAny },
};

export function blobOf(schema: BlobSchema): Translator {
  return schema.kind === 'typedArray' ? typedArray(schema.type) : BLOBS[schema.kind];
}

/** Reads the flag before a nullable value. */
export function isNullAt(view: DataView, at: number): boolean {
  const flag = view.getUint8(at);
  if (flag > NOT_NULL) throw new RangeError(`Unknown flag ${flag}`);
  return flag === NULL;
}

export function takesUndefined(schema: Schema): boolean {
  if (schema.kind === 'nullable') return takesUndefined(schema.of);
  return schema.kind === 'any' || schema.kind === 'optional';
}

export const isMap: (value: unknown) => value is Map<unknown, unknown> = types.isMap;

export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A plain object of any realm. A Map or a class's instance has more to it than its keys. */
export function isRecord(value: unknown): value is Fields {
  if (!isFields(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return (
    prototype === Object.prototype ||
    prototype === null ||
    Object.getPrototypeOf(prototype) === null
  );
}

/** Names such as `constructor` and `__proto__`, which every object seems to have. */
export function isInherited(name: string): boolean {
  return name in Object.prototype;
}

export function hasField(object: Fields, name: string): boolean {
  return isInherited(name) ? Object.hasOwn(object, name) : name in object;
}

export function getField(object: Fields, name: string): unknown {
  return hasField(object, name) ? object[name] : undefined;
}

export function defineField(object: Fields, name: string, value: unknown): void {
  Object.defineProperty(object, name, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/**
 * Writes how many keys a record has. If even their headers would not fit it says so at once, since
 * every further try at a large record lists all its keys again.
 */
export function writeKeyCount(space: Space, at: number, end: number, count: number): number {
  const leastEnd = at + 4 + 4 * count;
  if (leastEnd > end) return space.lacksRoom(leastEnd);
  space.view.setUint32(at, count, true);
  return at + 4;
}

/** Adds a key that came with the bytes. Assigning to `__proto__` would set the prototype instead. */
export function addEntry(record: Fields, key: string, value: unknown): void {
  if (isInherited(key)) defineField(record, key, value);
  else record[key] = value;
}
