/** What a codec really is: plain data, in the shapes that FORMAT.md fixes. */
import { InvalidArgumentError } from '@rast/atomics';
import { refuse, show } from '@rast/atomics/internal';
import { TYPED_ARRAYS } from '../bytes/typed-arrays.js';

const SCALAR_KINDS = [
  'bool',
  'u8',
  'u16',
  'u32',
  'u64',
  'i8',
  'i16',
  'i32',
  'i64',
  'f32',
  'f64',
  'date',
  'timestamp',
] as const;

export type ScalarKind = (typeof SCALAR_KINDS)[number];
export type BlobKind = 'string' | 'bytes' | 'any';
export type Members = readonly (readonly [name: string, schema: Schema])[];

export type ScalarSchema =
  { readonly kind: ScalarKind } | { readonly kind: 'enum'; readonly values: readonly string[] };

export type BlobSchema =
  { readonly kind: BlobKind } | { readonly kind: 'typedArray'; readonly type: string };

export type Schema =
  | ScalarSchema
  | BlobSchema
  | { readonly kind: 'array' | 'optional' | 'nullable' | 'record'; readonly of: Schema }
  | { readonly kind: 'map'; readonly key: Schema; readonly value: Schema }
  | { readonly kind: 'tuple'; readonly elements: readonly Schema[] }
  | { readonly kind: 'struct' | 'union'; readonly members: Members };

/** Of a union, and the values of an enum. */
export const MAX_VARIANTS = 65_536;
const MAX_SCHEMA_DEPTH = 100;
const LEAVES = new Set<unknown>([...SCALAR_KINDS, 'string', 'bytes', 'any']);

/** Checks a codec all the way down, since it may have come from anywhere. */
export function schemaOf(name: string, codec: unknown, depth = 1): Schema {
  if (depth > MAX_SCHEMA_DEPTH) {
    throw new InvalidArgumentError(`A codec may nest ${MAX_SCHEMA_DEPTH} deep, got ${depth}`);
  }
  const schema = codec as Schema | undefined;
  const need = (isSound: boolean): void => {
    if (!isSound) refuse(name, 'a codec made by t', codec);
  };
  switch (schema?.kind) {
    case 'array':
    case 'optional':
    case 'nullable':
    case 'record':
      schemaOf(name, schema.of, depth + 1);
      break;
    case 'map':
      checkKey(schemaOf(name, schema.key, depth + 1));
      schemaOf(name, schema.value, depth + 1);
      break;
    case 'tuple':
      need(Array.isArray(schema.elements));
      for (const [index, element] of schema.elements.entries()) {
        schemaOf(`Element ${index} of t.tuple`, element, depth + 1);
      }
      break;
    case 'struct':
    case 'union':
      need(Array.isArray(schema.members));
      for (const member of schema.members) {
        need(Array.isArray(member) && typeof member[0] === 'string');
        schemaOf(`The member ${show(member[0])}`, member[1], depth + 1);
      }
      break;
    case 'enum':
      need(Array.isArray(schema.values));
      checkEnum(schema.values);
      break;
    case 'typedArray':
      need(TYPED_ARRAYS.includes(schema.type));
      break;
    default:
      if (!LEAVES.has(schema?.kind)) {
        refuse(name, 'a codec, such as t.f64, t.string or t.any()', codec);
      }
  }
  return schema!;
}

function checkEnum(values: readonly unknown[]): void {
  if (values.length === 0 || values.length > MAX_VARIANTS) {
    refuse('The number of values of t.enum', `from 1 to ${MAX_VARIANTS}`, values.length);
  }
  const seen = new Set<unknown>();
  for (const value of values) {
    if (typeof value !== 'string') refuse('Each value of t.enum', 'a string', value);
    if (seen.has(value)) throw new InvalidArgumentError(`t.enum has ${show(value)} twice`);
    seen.add(value);
  }
}

function checkKey(key: Schema): void {
  if (key.kind === 'optional' || key.kind === 'nullable') checkKey(key.of);
  if (key.kind === 'f32') {
    throw new InvalidArgumentError('t.f32 could round two keys of a t.map to one. Use t.f64');
  }
}
