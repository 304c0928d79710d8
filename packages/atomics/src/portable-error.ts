import { types } from 'node:util';
import { show } from './checks.js';

/**
 * A thrown value in a form that survives `postMessage`. Cloning an error directly keeps only its
 * message and stack, and fails outright if its cause holds a function.
 */
export type PortableError =
  | { readonly value: unknown }
  | { readonly items: PortableError[] }
  | { readonly base: string; readonly fields: Field[] };

type Field = [name: string, value: PortableError, enumerable: boolean];

const BASES = { TypeError, RangeError, SyntaxError, ReferenceError, URIError, EvalError };
const INHERITED = ['name', 'message', 'stack', 'code'];

const isError = (value: unknown): value is Error =>
  types.isNativeError(value) || value instanceof Error;

/** Never throws: what cannot be cloned is replaced by its description. */
export function packError(thrown: unknown): PortableError {
  return pack(thrown, new Map());
}

function pack(value: unknown, seen: Map<unknown, PortableError>): PortableError {
  try {
    const known = seen.get(value);
    if (known) return known;
    if (isError(value)) return packFields(value, seen);
    if (Array.isArray(value) && value.some(isError)) {
      return { items: value.map((item) => pack(item, seen)) };
    }
    return { value: structuredClone(value) };
  } catch {
    return { value: show(value) };
  }
}

function packFields(error: Error, seen: Map<unknown, PortableError>): PortableError {
  const base = Object.entries(BASES).find(([, Base]) => error instanceof Base)?.[0] ?? 'Error';
  const packed = { base, fields: [] as Field[] };
  seen.set(error, packed);
  const enumerable = Object.keys(error);
  for (const name of new Set([...INHERITED, ...Object.getOwnPropertyNames(error)])) {
    if (!(name in error)) continue;
    packed.fields.push([name, pack(readField(error, name), seen), enumerable.includes(name)]);
  }
  return packed;
}

function readField(error: Error, name: string): unknown {
  try {
    return Reflect.get(error, name);
  } catch {
    return '[a getter that throws]';
  }
}

/** Rebuilds what was thrown. An error of a custom class comes back as its built-in ancestor. */
export function unpackError(packed: PortableError, seen = new Map<unknown, Error>()): unknown {
  if ('value' in packed) return packed.value;
  if ('items' in packed) return packed.items.map((item) => unpackError(item, seen));
  const known = seen.get(packed);
  if (known) return known;
  const error = new (BASES[packed.base as keyof typeof BASES] ?? Error)();
  seen.set(packed, error);
  for (const [name, field, enumerable] of packed.fields) {
    const value = unpackError(field, seen);
    Object.defineProperty(error, name, { value, enumerable, writable: true, configurable: true });
  }
  return error;
}
