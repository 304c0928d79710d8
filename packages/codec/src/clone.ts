/** The structured clone algorithm, to and from bytes. */
import { types } from 'node:util';
import { builtin } from '@rast/atomics/internal';

/**
 * V8 recurses when it reads a value back, and the reader's stack may be smaller than the writer's.
 * The main thread's default stack manages about twice this.
 */
export const MAX_NESTING = 1000;

/** Throws for what cannot be cloned. `v8.serialize` would keep Buffers and split shared buffers. */
export function serialize(value: unknown): Uint8Array {
  const serializer = new (builtin('v8').Serializer)();
  serializer.writeHeader();
  serializer.writeValue(value);
  const bytes = serializer.releaseBuffer();
  const objects = new Set<object>();
  checkNesting(value, 1, objects);
  // V8 writes some values that it cannot read back, and the writer should be the one to hear that.
  if ([...objects].some(mayBeUnreadable)) deserialize(bytes);
  return bytes;
}

export function deserialize(bytes: Uint8Array): unknown {
  const deserializer = new (builtin('v8').Deserializer)(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}

/** Visits objects in the serializer's order, so that it meets shared ones at the same depth. */
function checkNesting(value: unknown, depth: number, seen: Set<object>): void {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  if (depth > MAX_NESTING) {
    throw new RangeError(`it nests at least ${depth} deep, and the limit is ${MAX_NESTING}`);
  }
  seen.add(value);
  for (const child of childrenOf(value)) checkNesting(child, depth + 1, seen);
}

/** An error whose cause leads back to it, or a WebAssembly module. */
function mayBeUnreadable(object: object): boolean {
  return (
    types.isNativeError(object) || Reflect.get(object, Symbol.toStringTag) === 'WebAssembly.Module'
  );
}

function childrenOf(value: object): Iterable<unknown> {
  if (ArrayBuffer.isView(value)) return [];
  if (types.isMap(value)) return [...value].flat();
  if (types.isSet(value)) return value;
  return types.isNativeError(value) ? [value.cause] : Object.values(value);
}
