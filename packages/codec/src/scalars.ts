import type { ScalarKind, Schema } from './schema.js';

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
};

/** The size that every value of a schema has, or undefined if sizes vary. */
export function fixedBytesOf(schema: Schema): number | undefined {
  if (schema.kind !== 'struct') return SCALARS[schema.kind as ScalarKind]?.bytes;
  let sum = 0;
  for (const [, member] of schema.members) {
    const bytes = fixedBytesOf(member);
    if (bytes === undefined) return undefined;
    sum += bytes;
  }
  return sum;
}
