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
type Seen = Map<unknown, PortableError>;

const BASES = { TypeError, RangeError, SyntaxError, ReferenceError, URIError, EvalError, Object };
const INHERITED = ['name', 'message', 'stack', 'code'];

// The main thread has a quarter of a worker's stack, and a message that it cannot read is lost whole.
const MAX_VALUE_DEPTH = 500;
const MAX_ERROR_DEPTH = 100;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isError = (value: unknown): value is Error =>
  types.isNativeError(value) || value instanceof Error;

/** Never throws: what cannot be cloned is replaced by its description. */
export function packError(thrown: unknown): PortableError {
  return pack(thrown, new Map(), 0);
}

function pack(value: unknown, seen: Seen, depth: number): PortableError {
  try {
    const known = seen.get(value);
    if (known) return known;
    if (isError(value)) return packFields(value, seen, depth);
    if (Array.isArray(value) && depth < MAX_ERROR_DEPTH && value.some(isError)) {
      return { items: Array.from(value, (item) => pack(item, seen, depth + 1)) };
    }
    const copy = tryCloning(value);
    const isLikeError = isObject(value) && ('message' in value || 'name' in value);
    // A clone drops inherited fields, and fails whole if one field cannot be cloned. Then go field by field.
    const isWhole = copy && (!isLikeError || keepsNameAndMessage(value, copy.value as object));
    if (!isWhole && (isLikeError || (depth === 0 && hasFields(value)))) {
      return packFields(value, seen, depth);
    }
    return copy && !isHollow(value, copy.value) ? copy : { value: describe(value) };
  } catch {
    return { value: describe(value) };
  }
}

function hasFields(value: unknown): value is object {
  return isObject(value) && !Array.isArray(value) && Object.keys(value).length > 0;
}

/** Some versions of Node clone a `URL` or `Headers` as `{}`. */
function isHollow(value: unknown, copy: unknown): boolean {
  const tagOf = (object: unknown): string => Object.prototype.toString.call(object);
  return tagOf(copy) !== tagOf(value) && !hasFields(copy);
}

function keepsNameAndMessage(value: object, copy: object): boolean {
  return ['name', 'message'].every((name) => {
    const text = readField(value, name);
    return typeof text !== 'string' || text === readField(copy, name);
  });
}

function packFields(error: object, seen: Seen, depth: number): PortableError {
  const [base] = Object.entries(BASES).find(([, Base]) => error instanceof Base) ?? ['Object'];
  const packed = {
    base: base === 'Object' && isError(error) ? 'Error' : base,
    fields: [] as Field[],
  };
  seen.set(error, packed);
  const enumerable = new Set(Object.keys(error));
  for (const name of new Set([...INHERITED, ...Object.getOwnPropertyNames(error)])) {
    if (!(name in error)) continue;
    const field = readField(error, name);
    const isTooDeep = depth >= MAX_ERROR_DEPTH && isObject(field);
    const value = isTooDeep ? { value: describe(field) } : pack(field, seen, depth + 1);
    packed.fields.push([name, value, enumerable.has(name) || packed.base === 'Object']);
  }
  return packed;
}

function tryCloning(value: unknown): { value: unknown } | undefined {
  try {
    const copy = structuredClone(value);
    return isTooDeep(copy, MAX_VALUE_DEPTH, new Set()) ? undefined : { value: copy };
  } catch {
    return undefined;
  }
}

/** Goes through a clone in the order in which it would be read. */
function isTooDeep(copy: unknown, levelsLeft: number, seen: Set<unknown>): boolean {
  if (!isObject(copy) || ArrayBuffer.isView(copy) || seen.has(copy)) return false;
  if (levelsLeft === 0) return true;
  seen.add(copy);
  return partsOf(copy).some((part) => isTooDeep(part, levelsLeft - 1, seen));
}

function partsOf(copy: object): unknown[] {
  if (types.isMap(copy)) return [...copy].flat();
  if (types.isSet(copy)) return [...copy];
  return types.isNativeError(copy) ? [copy.cause] : Object.values(copy);
}

function describe(value: unknown): string {
  try {
    return show(value);
  } catch {
    return '[a value that cannot be shown]';
  }
}

function readField(error: object, name: string): unknown {
  try {
    return Reflect.get(error, name);
  } catch {
    return '[a getter that throws]';
  }
}

/** Rebuilds what was thrown. An error of a custom class comes back as its built-in ancestor. */
export function unpackError(packed: PortableError, seen = new Map<unknown, object>()): unknown {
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
