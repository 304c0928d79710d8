/** Looks through a value before V8 serializes it, to refuse what would not arrive whole and to find its views. */
import { types } from 'node:util';
import { brandOf, classOf, originOf } from './platform.js';
import { isObject, MAX_NESTING, NO_PARTS, Obstacle, partsOf, walk } from './walk.js';

const instanceObstacle = (object: object): Obstacle =>
  new Obstacle(`is an instance of ${classOf(object)}`);

/** What a value holds. Making one throws an `Obstacle`, or a RangeError if it nests too deep. */
export class Survey {
  readonly objects: Set<object>;
  readonly views: ArrayBufferView[] = [];
  /** V8 writes, but cannot read, a WebAssembly module or an error whose cause leads back to it. */
  mayBeUnreadable: boolean = false;

  /** `isRefused` is asked about each object that holds no other. */
  constructor(value: unknown, isRefused?: (leaf: object) => boolean) {
    this.objects = walk(value, (object, depth) => {
      if (depth > MAX_NESTING)
        throw new RangeError(`it nests at least ${depth} deep, and the limit is ${MAX_NESTING}`);
      const parts = this.checkedPartsOf(object);
      if (isRefused && parts.every(isPlainPrimitive) && isRefused(object))
        throw instanceObstacle(object);
      return parts;
    });
  }

  private checkedPartsOf(object: object): readonly unknown[] {
    if (Array.isArray(object)) return Object.values(object);
    const prototype = Object.getPrototypeOf(object);
    if (prototype === Object.prototype) return unlessNamespace(object, Object.values(object));
    if (ArrayBuffer.isView(object)) return this.noteView(object);
    if (types.isMap(object) || types.isSet(object) || types.isDate(object)) return partsOf(object);
    const origin = originOf(prototype);
    const isError = types.isNativeError(object);
    if (origin !== 'program') {
      // These two are branded, and V8 knows them.
      if (types.isArrayBuffer(object) || types.isBigIntObject(object)) return NO_PARTS;
      const isOpaque = !isError && Object.keys(object).length === 0;
      if (origin === 'platform' || isOpaque) throw instanceObstacle(object);
    }
    this.mayBeUnreadable ||= isError || origin !== 'program';
    return unlessNamespace(object, partsOf(object));
  }

  private noteView(view: ArrayBufferView): readonly unknown[] {
    if (types.isSharedArrayBuffer(view.buffer))
      throw new Obstacle(`is an instance of ${classOf(view)} on a SharedArrayBuffer`);
    this.views.push(view);
    return NO_PARTS;
  }
}

const isPlainPrimitive = (value: unknown): boolean =>
  !isObject(value) && typeof value !== 'function' && typeof value !== 'symbol';

/** A namespace such as `Math` only looks empty. */
function unlessNamespace(object: object, parts: readonly unknown[]): readonly unknown[] {
  const brand = parts.length === 0 ? brandOf(object) : undefined;
  if (brand !== undefined) throw new Obstacle(`is the ${brand} object`);
  return parts;
}
