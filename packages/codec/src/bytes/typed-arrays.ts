/** A typed array is written as its bytes are by `t.bytes`, and read into a buffer of its own. */
import { ownCopyOf, viewBytes, writeBytes } from './byte-arrays.js';
import { MISFIT, type Translator } from './space.js';

/** Those that every supported Node has. `t.any` writes a class's place here, so the order is fixed. */
export const TYPED_ARRAYS: readonly string[] = [
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
];

/** Every kind of view that any supported Node has, in a fixed order too. */
export const VIEWS: readonly string[] = [...TYPED_ARRAYS, 'DataView', 'Float16Array'];

interface ViewClass {
  new (buffer: ArrayBufferLike, offset?: number, length?: number): ArrayBufferView;
  readonly BYTES_PER_ELEMENT?: number;
}

const NO_BYTES = new Uint8Array(0);

const getTypeName = Object.getOwnPropertyDescriptor(
  Object.getPrototypeOf(Int8Array.prototype),
  Symbol.toStringTag,
)!.get!;

/** The built-in class of a typed array of any realm or subclass, and otherwise undefined. */
export function typeOf(value: unknown): string | undefined {
  return getTypeName.call(value);
}

export function viewClass(type: string): ViewClass {
  return Reflect.get(globalThis, type);
}

export function typedArray(type: string): Translator {
  const View = viewClass(type);
  return {
    write(space, at, end, value) {
      if (typeOf(value) !== type) return MISFIT;
      const { buffer, byteOffset, byteLength } = value as ArrayBufferView;
      // A detached buffer takes no view, not even an empty one.
      const bytes = byteLength === 0 ? NO_BYTES : new Uint8Array(buffer, byteOffset, byteLength);
      return writeBytes(space, at, end, bytes);
    },
    read: (space, at) => new View(ownCopyOf(viewBytes(space, at)).buffer),
  };
}
