/** Finds out why a writer returned MISFIT, so that writers need carry no paths or messages. */
import { show } from '@rast/atomics/internal';
import { checkCloneable } from './clone/clone.js';
import { Obstacle } from './clone/walk.js';
import { isBytes } from './bytes/byte-arrays.js';
import { CodecError } from './errors.js';
import { getField, hasField, isFields, isMap, isRecord } from './translation/format.js';
import { entryPath, keyPath, propertyPath } from './clone/paths.js';
import { scalarOf } from './schema/scalars.js';
import type { Members, Schema } from './schema/schema.js';
import { typeOf } from './bytes/typed-arrays.js';

/** `path` is what the error calls the whole value. */
export function explainMisfit(schema: Schema, value: unknown, path: string): CodecError {
  return findMisfit(schema, value, path) ?? new CodecError(`${path} changed while it was encoded`);
}

function findMisfit(schema: Schema, value: unknown, path: string): CodecError | undefined {
  const mustBe = (expected: string): CodecError =>
    new CodecError(`${path} must be ${expected}, got ${show(value)}`);
  switch (schema.kind) {
    case 'string':
      return typeof value === 'string' ? undefined : mustBe('a string');
    case 'bytes':
      return isBytes(value) ? undefined : mustBe('a Uint8Array');
    case 'any':
      return findUncloneable(value, path);
    case 'optional':
    case 'nullable': {
      const [none, other] = schema.kind === 'optional' ? [undefined, null] : [null, undefined];
      const error = value === none ? undefined : findMisfit(schema.of, value, path);
      if (error === undefined || value !== other) return error;
      return new CodecError(`${error.message}; t.${schema.kind} takes ${none}, not ${other}`);
    }
    case 'typedArray':
      return typeOf(value) === schema.type
        ? undefined
        : mustBe(`${schema.type.startsWith('Int') ? 'an' : 'a'} ${schema.type}`);
    case 'array':
      return Array.isArray(value) ? findInArray(() => schema.of, value, path) : mustBe('an array');
    case 'tuple': {
      const { length } = schema.elements;
      if (!Array.isArray(value) || value.length !== length)
        return mustBe(`an array of length ${length}`);
      return findInArray((index) => schema.elements[index]!, value, path);
    }
    case 'record':
      return isRecord(value) ? findInRecord(schema.of, value, path) : mustBe('a plain object');
    case 'map':
      return isMap(value) ? findInMap(schema, value, path) : mustBe('a Map');
    case 'struct':
      return isFields(value) ? findInStruct(schema.members, value, path) : mustBe('an object');
    case 'union': {
      if (!isFields(value)) return mustBe('an object with a type and a value');
      const variant = schema.members.find(([name]) => name === value.type);
      if (variant) return findMisfit(variant[1], value.value, `${path}.value`);
      const names = show(schema.members.map(([name]) => name));
      return new CodecError(`${path}.type must be one of ${names}, got ${show(value.type)}`);
    }
    default:
      return scalarOf(schema).fits(value) ? undefined : mustBe(scalarOf(schema).expected);
  }
}

function findInArray(
  schemaAt: (index: number) => Schema,
  values: unknown[],
  path: string,
): CodecError | undefined {
  for (const [index, element] of values.entries()) {
    const error = findMisfit(schemaAt(index), element, `${path}[${index}]`);
    if (error) return error;
  }
  return undefined;
}

function findInRecord(
  of: Schema,
  record: Record<string, unknown>,
  path: string,
): CodecError | undefined {
  for (const [key, entry] of Object.entries(record)) {
    const error = findMisfit(of, entry, path + propertyPath(key));
    if (error) return error;
  }
  return undefined;
}

function findInMap(
  schema: { key: Schema; value: Schema },
  map: Map<unknown, unknown>,
  path: string,
): CodecError | undefined {
  for (const [index, [key, entry]] of [...map].entries()) {
    const error =
      findMisfit(schema.key, key, path + keyPath(index)) ??
      findMisfit(schema.value, entry, path + entryPath(key, index));
    if (error) return error;
  }
  return undefined;
}

function findInStruct(
  members: Members,
  value: Record<string, unknown>,
  path: string,
): CodecError | undefined {
  for (const [name, member] of members) {
    const fieldPath = path + propertyPath(name);
    if (member.kind !== 'optional' && !hasField(value, name)) {
      return new CodecError(`${fieldPath} is missing`);
    }
    const error = findMisfit(member, getField(value, name), fieldPath);
    if (error) return error;
  }
  return undefined;
}

function findUncloneable(value: unknown, path: string): CodecError | undefined {
  try {
    checkCloneable(value);
    return undefined;
  } catch (cause) {
    const reason =
      cause instanceof Obstacle
        ? cause.describe(path)
        : show((cause as Error | undefined)?.message ?? cause);
    return new CodecError(`${path} cannot be copied to another thread: ${reason}`, { cause });
  }
}
