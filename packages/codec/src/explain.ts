/** Finds out why a writer returned MISFIT, so that writers need carry no paths or messages. */
import { show } from '@rast/atomics/internal';
import { checkCloneable } from './clone/clone.js';
import { Obstacle } from './clone/walk.js';
import { isBytes } from './bytes/byte-arrays.js';
import { CodecError } from './errors.js';
import { getField, hasField, isFields, isMap, isRecord } from './translation/format.js';
import { entryPath, keyPath, propertyPath } from './clone/paths.js';
import { scalarOf } from './schema/scalars.js';
import type { Schema } from './schema/schema.js';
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
      if (!Array.isArray(value)) return mustBe('an array');
      return findFirst(value.keys(), (at) => findMisfit(schema.of, value[at], `${path}[${at}]`));
    case 'tuple':
      if (!Array.isArray(value) || value.length !== schema.elements.length)
        return mustBe(`an array of length ${schema.elements.length}`);
      return findFirst(schema.elements.entries(), ([at, of]) =>
        findMisfit(of, value[at], `${path}[${at}]`),
      );
    case 'record':
      if (!isRecord(value)) return mustBe('a plain object');
      return findFirst(Object.entries(value), ([key, entry]) =>
        findMisfit(schema.of, entry, path + propertyPath(key)),
      );
    case 'map':
      if (!isMap(value)) return mustBe('a Map');
      return findFirst(
        [...value].entries(),
        ([at, [key, entry]]) =>
          findMisfit(schema.key, key, path + keyPath(at)) ??
          findMisfit(schema.value, entry, path + entryPath(key, at)),
      );
    case 'struct':
      if (!isFields(value)) return mustBe('an object');
      return findFirst(schema.members, ([name, member]) =>
        member.kind === 'optional' || hasField(value, name)
          ? findMisfit(member, getField(value, name), path + propertyPath(name))
          : new CodecError(`${path}${propertyPath(name)} is missing`),
      );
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

function findFirst<Part>(
  parts: Iterable<Part>,
  find: (part: Part) => CodecError | undefined,
): CodecError | undefined {
  for (const part of parts) {
    const error = find(part);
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
