/**
 * V8's deserializer and `structuredClone` make objects of Node's main realm. Code in a `vm` context, as
 * under Jest, has a `Map` and an `Object` of its own, and to it those objects are instances of neither.
 */
import { types } from 'node:util';
import { isObject, partsOf } from './walk.js';

/** Whether this module runs in another realm than Node's own modules do. */
export const IS_GUEST_REALM: boolean = Object.getPrototypeOf(types) !== Object.prototype;

/** A structured clone made of this realm's objects. Throws what `structuredClone` throws. */
export function cloneHere<Value>(value: Value): Value {
  return adopt(structuredClone(value));
}

/** Gives each object in a fresh copy this realm's prototype. In place, so cycles stay as they are. */
export function adopt<Value>(copy: Value): Value {
  if (!IS_GUEST_REALM || !isObject(copy)) return copy;
  const objects = new Set<object>([copy]);
  for (const object of objects) {
    const prototype = localPrototypeOf(Object.getPrototypeOf(object));
    if (prototype === undefined) continue;
    for (const part of partsOf(object)) if (isObject(part)) objects.add(part);
    // This fails for the buffer of a WebAssembly memory, which is frozen.
    Reflect.setPrototypeOf(object, prototype);
  }
  return copy;
}

/** This realm's counterpart of the prototype of one of the main realm's global classes. */
export function localPrototypeOf({ constructor }: object): object | undefined {
  // A fake clock puts a subclass in the place of Date, but its dates still name the real one.
  if (constructor?.name === 'Date') return new Date(0).constructor.prototype;
  return Reflect.get(globalThis, constructor?.name)?.prototype;
}
