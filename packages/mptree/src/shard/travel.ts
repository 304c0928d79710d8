/**
 * Decides whether state would come through a structured clone exactly as it is.
 *
 * Cloning throws for only a few things. It quietly drops prototypes, accessors, symbol keys and
 * more, so this accepts only what is known to survive.
 */
import { isDeepStrictEqual, types } from 'node:util';
import { show } from '@rast/atomics/internal';
import { MAX_NESTING, propertyPath } from '@rast/codec/internal';

const VIEWS = [
  DataView,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
] as (new (buffer: never, byteOffset: number, length: number) => ArrayBufferView)[];

/** Each class that survives, with a test that an object really is one. */
const CLASSES = new Map<unknown, (value: object) => boolean>([
  [Object.prototype, (value) => Object.prototype.toString.call(value) === '[object Object]'],
  [Array.prototype, Array.isArray],
  [Map.prototype, types.isMap],
  [Set.prototype, types.isSet],
  [Date.prototype, types.isDate],
  [RegExp.prototype, types.isRegExp],
  [ArrayBuffer.prototype, types.isArrayBuffer],
  [SharedArrayBuffer.prototype, types.isSharedArrayBuffer],
  ...VIEWS.map((View) => [View.prototype, ArrayBuffer.isView] as const),
]);

/** Says what would not arrive intact, as in "state.socket is a Socket", or returns undefined. */
export function findObstacle(name: string, state: unknown): string | undefined {
  const found = inspectValue(state, 1, new Set());
  if (found === undefined) return undefined;
  const { path, problem } = found;
  const steps = path.reverse();
  const shown = steps.length > 12 ? [...steps.slice(0, 6), '…', ...steps.slice(-6)] : steps;
  return `${name}${shown.join('')} ${problem}`;
}

interface Obstacle {
  /** From the obstacle outwards. */
  readonly path: string[];
  readonly problem: string;
}

const obstacle = (problem: string): Obstacle => ({ path: [], problem });

function below(step: string, found: Obstacle): Obstacle {
  found.path.push(step);
  return found;
}

function inspectValue(value: unknown, depth: number, seen: Set<object>): Obstacle | undefined {
  if (typeof value === 'function' || typeof value === 'symbol')
    return obstacle(`is a ${typeof value}`);
  if (typeof value !== 'object' || value === null || seen.has(value)) return undefined;
  // The receiving thread recurses as it reads, and must not run out of stack.
  if (depth > MAX_NESTING) return obstacle(`is nested more than ${MAX_NESTING} deep`);
  seen.add(value);
  const problem = problemWith(value);
  if (problem !== undefined) return obstacle(problem);
  if (ArrayBuffer.isView(value)) {
    const found = inspectValue(value.buffer, depth + 1, seen);
    return found && below('.buffer', found);
  }
  return inspectProperties(value, depth + 1, seen) ?? inspectEntries(value, depth + 1, seen);
}

function problemWith(value: object): string | undefined {
  if (types.isProxy(value)) return 'is a Proxy';
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null) return 'has a null prototype';
  if (!CLASSES.get(prototype)?.(value)) {
    return `is an instance of ${JSON.stringify(String(prototype.constructor?.name))}`;
  }
  if (!Object.isExtensible(value)) return 'is frozen or sealed';
  if (Array.isArray(value) && !Object.getOwnPropertyDescriptor(value, 'length')!.writable)
    return 'has a fixed length';
  if (types.isRegExp(value) && value.lastIndex !== 0) return 'has a lastIndex';
  if (ArrayBuffer.isView(value) && hasExtraProperties(value)) return 'has properties of its own';
  return undefined;
}

/** Listing a long array's keys would list every index, so there only enumerable ones are found. */
function hasExtraProperties(view: ArrayBufferView): boolean {
  if (!types.isTypedArray(view)) return Reflect.ownKeys(view).length > 0;
  if (view.length <= 64) return Reflect.ownKeys(view).length > view.length;
  const View = VIEWS.find(({ prototype }) => prototype === Object.getPrototypeOf(view))!;
  return !isDeepStrictEqual(view, new View(view.buffer as never, view.byteOffset, view.length));
}

function inspectProperties(value: object, depth: number, seen: Set<object>): Obstacle | undefined {
  const isArray = Array.isArray(value);
  const keepsProperties = isArray || Object.getPrototypeOf(value) === Object.prototype;
  const builtIn = isArray ? 'length' : types.isRegExp(value) ? 'lastIndex' : undefined;
  for (const key of Reflect.ownKeys(value)) {
    if (key === builtIn) continue;
    const property = Object.getOwnPropertyDescriptor(value, key)!;
    const problem = keepsProperties ? problemWithProperty(key, property) : 'would be dropped';
    const found = problem ? obstacle(problem) : inspectValue(property.value, depth, seen);
    if (found)
      return below(
        isArray && /^\d+$/.test(String(key)) ? `[${String(key)}]` : propertyPath(key),
        found,
      );
  }
  return undefined;
}

function problemWithProperty(
  key: string | symbol,
  property: PropertyDescriptor,
): string | undefined {
  if (typeof key === 'symbol') return 'has a symbol for its key';
  if (!('value' in property)) return 'is a getter or setter';
  if (!property.enumerable) return 'is not enumerable';
  return property.writable && property.configurable ? undefined : 'is read-only';
}

function inspectEntries(value: object, depth: number, seen: Set<object>): Obstacle | undefined {
  if (types.isSet(value)) {
    for (const member of value) {
      const found = inspectValue(member, depth, seen);
      if (found) return below('.values()', found);
    }
  } else if (types.isMap(value)) {
    for (const [key, member] of value) {
      const inKey = inspectValue(key, depth, seen);
      if (inKey) return below('.keys()', inKey);
      const found = inspectValue(member, depth, seen);
      if (found) return below(`.get(${show(key)})`, found);
    }
  }
  return undefined;
}
