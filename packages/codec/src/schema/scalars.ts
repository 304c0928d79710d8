/** The codecs whose values have one size and no parts. */
import { types } from 'node:util';
import { show } from '@rast/atomics/internal';
import type { ScalarKind, ScalarSchema, Schema } from './schema.js';

export interface Scalar {
  readonly bytes: number;
  readonly expected: string;
  fits(value: unknown): boolean;
  set(view: DataView, at: number, value: never): void;
  get(view: DataView, at: number): unknown;
}

/** Each function is small enough for V8 to inline it into generated code. */
export const SCALARS: Readonly<Record<ScalarKind, Scalar>> = {
  bool: {
    bytes: 1,
    expected: 'a boolean',
    fits: (value) => typeof value === 'boolean',
    set: (view, at, value) => view.setUint8(at, value ? 1 : 0),
    get: (view, at) => view.getUint8(at) !== 0,
  },
  u8: {
    bytes: 1,
    expected: 'an integer from 0 to 255',
    fits: (value) => typeof value === 'number' && (value & 0xff) === value,
    set: (view, at, value) => view.setUint8(at, value),
    get: (view, at) => view.getUint8(at),
  },
  u16: {
    bytes: 2,
    expected: 'an integer from 0 to 65535',
    fits: (value) => typeof value === 'number' && (value & 0xffff) === value,
    set: (view, at, value) => view.setUint16(at, value, true),
    get: (view, at) => view.getUint16(at, true),
  },
  u32: {
    bytes: 4,
    expected: 'an integer from 0 to 4294967295',
    fits: (value) => typeof value === 'number' && value >>> 0 === value,
    set: (view, at, value) => view.setUint32(at, value, true),
    get: (view, at) => view.getUint32(at, true),
  },
  u64: {
    bytes: 8,
    expected: 'a BigInt from 0n to 2n ** 64n - 1n',
    fits: (value) => typeof value === 'bigint' && BigInt.asUintN(64, value) === value,
    set: (view, at, value) => view.setBigUint64(at, value, true),
    get: (view, at) => view.getBigUint64(at, true),
  },
  i8: {
    bytes: 1,
    expected: 'an integer from -128 to 127',
    fits: (value) => typeof value === 'number' && (value << 24) >> 24 === value,
    set: (view, at, value) => view.setInt8(at, value),
    get: (view, at) => view.getInt8(at),
  },
  i16: {
    bytes: 2,
    expected: 'an integer from -32768 to 32767',
    fits: (value) => typeof value === 'number' && (value << 16) >> 16 === value,
    set: (view, at, value) => view.setInt16(at, value, true),
    get: (view, at) => view.getInt16(at, true),
  },
  i32: {
    bytes: 4,
    expected: 'an integer from -2147483648 to 2147483647',
    fits: (value) => typeof value === 'number' && (value | 0) === value,
    set: (view, at, value) => view.setInt32(at, value, true),
    get: (view, at) => view.getInt32(at, true),
  },
  i64: {
    bytes: 8,
    expected: 'a BigInt from -(2n ** 63n) to 2n ** 63n - 1n',
    fits: (value) => typeof value === 'bigint' && BigInt.asIntN(64, value) === value,
    set: (view, at, value) => view.setBigInt64(at, value, true),
    get: (view, at) => view.getBigInt64(at, true),
  },
  f32: {
    bytes: 4,
    expected: 'a number within the range of a 32-bit float',
    fits: (value) =>
      typeof value === 'number' && Number.isFinite(Math.fround(value)) === Number.isFinite(value),
    set: (view, at, value) => view.setFloat32(at, value, true),
    get: (view, at) => view.getFloat32(at, true),
  },
  f64: {
    bytes: 8,
    expected: 'a number',
    fits: (value) => typeof value === 'number',
    set: (view, at, value) => view.setFloat64(at, value, true),
    get(view, at) {
      // V8 boxes what getFloat64 returns, and a field that has held a box boxes every later number.
      const value = view.getFloat64(at, true);
      return Object.is(value | 0, value) ? value | 0 : value;
    },
  },
  timestamp: {
    bytes: 8,
    expected: 'a number of milliseconds since 1970, within the range of a Date',
    fits: (value) => typeof value === 'number' && Math.abs(value) <= 8.64e15,
    set: (view, at, value) => view.setFloat64(at, value, true),
    get: (view, at) => view.getFloat64(at, true),
  },
  date: {
    bytes: 8,
    expected: 'a Date',
    fits: types.isDate,
    set: (view, at, value) => view.setFloat64(at, timeOf(value), true),
    get: (view, at) => new Date(view.getFloat64(at, true)),
  },
};

/** The time that a Date holds, whatever a subclass says. */
export function timeOf(date: Date): number {
  return Date.prototype.getTime.call(date);
}

const enums = new WeakMap<readonly string[], Scalar>();

export function scalarOf(schema: ScalarSchema): Scalar {
  if (schema.kind !== 'enum') return SCALARS[schema.kind];
  let scalar = enums.get(schema.values);
  if (scalar === undefined) enums.set(schema.values, (scalar = enumOf([...schema.values])));
  return scalar;
}

function enumOf(values: readonly string[]): Scalar {
  const places = new Map<unknown, number>(values.map((value, place) => [value, place]));
  return {
    bytes: 2,
    expected: `one of ${show(values)}`,
    fits: (value) => places.has(value),
    set: (view, at, value) => view.setUint16(at, places.get(value)!, true),
    get(view, at) {
      const value = values[view.getUint16(at, true)];
      if (value === undefined) throw new RangeError('Unknown value of an enum');
      return value;
    },
  };
}

/** The size that every value has, for a scalar or a struct of such. Otherwise undefined. */
export function fixedBytesOf(schema: Schema): number | undefined {
  if (schema.kind === 'enum') return scalarOf(schema).bytes;
  if (schema.kind !== 'struct') return SCALARS[schema.kind as ScalarKind]?.bytes;
  let sum = 0;
  for (const [, member] of schema.members) {
    const bytes = fixedBytesOf(member);
    if (bytes === undefined) return undefined;
    sum += bytes;
  }
  return sum;
}
