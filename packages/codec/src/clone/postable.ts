/** Checks a value that is to be posted to workers, where it may also hold handles and shared memory. */
import { types } from 'node:util';
import { classOf, originOf } from './platform.js';
import { NO_PARTS, Obstacle, partsOf, walk } from './walk.js';

/** Mistakes are in settings, near the top. The rest of a large table is left to the clone. */
const MAX_DEPTH = 100;
const MAX_PARTS = 1000;

/** Throws an `Obstacle` for what `postMessage` would refuse without saying where, or deliver empty. */
export function checkPostable(value: unknown): void {
  walk(value, (object, depth) => {
    if (depth > MAX_DEPTH || ArrayBuffer.isView(object) || types.isAnyArrayBuffer(object))
      return NO_PARTS;
    const isBuiltIn = types.isMap(object) || types.isSet(object) || types.isNativeError(object);
    if (isBuiltIn || originOf(Object.getPrototypeOf(object)) !== 'platform')
      return partsOf(object).slice(0, MAX_PARTS);
    if (!survivesClone(object)) throw new Obstacle(`is an instance of ${classOf(object)}`);
    return NO_PARTS;
  });
}

/** Which of the platform's objects can be cloned, and which come out as `{}`, depends on the version of Node. */
function survivesClone(object: object): boolean {
  try {
    const copy = structuredClone(object);
    return classOf(copy) !== 'Object' || Object.keys(copy).length > 0;
  } catch {
    return false;
  }
}
