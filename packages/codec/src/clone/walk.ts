/** Walks the values that a structured clone reaches, in the order in which V8's serializer meets them. */
import { types } from 'node:util';
import { entryPath, keyPath, propertyPath } from './paths.js';

/**
 * V8 recurses when it reads a value back, and the reader's stack may be smaller than the writer's.
 * The main thread's default stack manages about twice this.
 */
export const MAX_NESTING = 1000;
export const NO_PARTS: readonly unknown[] = [];

const MAX_SHOWN_STEPS = 16;

/** A part of a value that cannot be copied. The message says why, as in "is a function". */
export class Obstacle extends Error {
  /** From the whole value inwards. */
  private readonly steps: string[] = [];

  /** If the error is an obstacle, puts this step in front of its path. Returns the error. */
  static below(step: string, error: unknown): unknown {
    if (error instanceof Obstacle) error.steps.unshift(step);
    return error;
  }

  get path(): string {
    const { steps } = this;
    if (steps.length <= MAX_SHOWN_STEPS) return steps.join('');
    const half = MAX_SHOWN_STEPS / 2;
    return `${steps.slice(0, half).join('')}…${steps.slice(-half).join('')}`;
  }

  /** As in "state.socket is a function". */
  describe(name: string): string {
    return `${name}${this.path} ${this.message}`;
  }
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** The values that a clone of the object copies with it. A Map gives its keys and values in turn. */
export function partsOf(object: object): readonly unknown[] {
  if (Array.isArray(object)) return Object.values(object);
  if (ArrayBuffer.isView(object)) return [object.buffer];
  // V8 calls no getter for a cause, and no iterator that a subclass has overridden.
  if (types.isNativeError(object)) return [Object.getOwnPropertyDescriptor(object, 'cause')?.value];
  if (types.isSet(object)) return [...Set.prototype.values.call(object)];
  if (types.isMap(object)) {
    const parts: unknown[] = [];
    Map.prototype.forEach.call(object, (value, key) => parts.push(key, value));
    return parts;
  }
  const isLeaf = types.isDate(object) || types.isRegExp(object) || types.isBoxedPrimitive(object);
  return isLeaf ? NO_PARTS : Object.values(object);
}

/**
 * Gives each object to `enter` once, and goes on to the parts that `enter` returns. Returns the objects.
 * Throws an `Obstacle` with its path for a function, a symbol or a Proxy, or if `enter` throws one.
 */
export function walk(
  value: unknown,
  enter: (object: object, depth: number) => readonly unknown[],
): Set<object> {
  const objects = new Set<object>();
  function visit(value: unknown, depth: number): void {
    if (typeof value === 'function' || typeof value === 'symbol')
      throw new Obstacle(`is a ${typeof value}`);
    if (!isObject(value) || objects.has(value)) return;
    if (types.isProxy(value)) throw new Obstacle('is a Proxy');
    objects.add(value);
    const parts = enter(value, depth);
    let index = 0;
    try {
      for (; index < parts.length; index++) visit(parts[index], depth + 1);
    } catch (error) {
      throw error instanceof Obstacle ? Obstacle.below(stepTo(value, parts, index), error) : error;
    }
  }
  visit(value, 1);
  return objects;
}

function stepTo(parent: object, parts: readonly unknown[], index: number): string {
  if (types.isSet(parent)) return keyPath(index);
  if (types.isMap(parent))
    return index % 2 === 0 ? keyPath(index / 2) : entryPath(parts[index - 1], index >> 1);
  if (types.isNativeError(parent)) return '.cause';
  const key = Object.keys(parent)[index] ?? '';
  return Array.isArray(parent) && /^\d+$/.test(key) ? `[${key}]` : propertyPath(key);
}
