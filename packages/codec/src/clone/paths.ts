/** How errors spell the way to a part of a value. */
import { show } from '@rast/atomics/internal';

/** `.name`, or `['odd name']`. */
export function propertyPath(name: string | symbol): string {
  return typeof name === 'string' && /^[a-z_$][\w$]*$/i.test(name) ? `.${name}` : `[${show(name)}]`;
}

/** The way to a Map's key, or to a Set's member. */
export function keyPath(index: number): string {
  return `.keys()[${index}]`;
}

/** The way to a Map's value: by its key if that can be spelt, and otherwise by its place. */
export function entryPath(key: unknown, index: number): string {
  return typeof key === 'object' && key !== null ? `.values()[${index}]` : `.get(${show(key)})`;
}
