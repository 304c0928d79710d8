import { checkObject, refuse, show } from '@rast/atomics/internal';
import { InvalidArgumentError } from '@rast/atomics';

/**
 * Describes values of type `T`. It is plain data, so it can be sent to another thread.
 * Make one with {@link t}.
 */
export interface Codec<T = unknown> {
  /** The member of {@link t} that made it. */
  readonly kind: string;
  /** Carries the type for {@link Infer}. Never present at run time. */
  readonly '~type'?: { readonly value: T };
}

/** The type of the values that a codec describes. */
export type Infer<C extends Codec> = NonNullable<C['~type']>['value'];

/** The codec that {@link t}`.optional` makes. As a struct's field, it may be left out. */
export interface OptionalCodec<T> extends Codec<T | undefined> {
  /** Marks it as optional. */
  readonly kind: 'optional';
}

/** The values of a struct with these fields. */
export type StructOf<Fields extends Record<string, Codec>> = {
  -readonly [K in keyof Fields as Fields[K] extends { kind: 'optional' } ? never : K]: Infer<
    Fields[K]
  >;
} & {
  -readonly [K in keyof Fields as Fields[K] extends { kind: 'optional' } ? K : never]?: Infer<
    Fields[K]
  >;
} extends infer Both
  ? { [K in keyof Both]: Both[K] }
  : never;

/** The values of a union with these variants. */
export type UnionOf<Variants extends Record<string, Codec>> = {
  [K in keyof Variants & (string | number)]: { type: `${K}`; value: Infer<Variants[K]> };
}[keyof Variants & (string | number)];

export type ScalarKind = 'bool' | 'u8' | 'u16' | 'u32' | 'i32' | 'i64' | 'f64';
export type BlobKind = 'string' | 'bytes' | 'any';
export type Members = readonly (readonly [name: string, schema: Schema])[];

/** What a codec really is. */
export type Schema =
  | { readonly kind: ScalarKind }
  | { readonly kind: BlobKind }
  | { readonly kind: 'array' | 'optional'; readonly of: Schema }
  | { readonly kind: 'struct' | 'union'; readonly members: Members };

const LEAVES = new Set('bool u8 u16 u32 i32 i64 f64 string bytes any'.split(' '));
const MAX_SCHEMA_DEPTH = 100;
const MAX_VARIANTS = 65_536;

/** Checks a codec all the way down, since it may have come from anywhere. */
export function schemaOf(name: string, codec: unknown, depth = 1): Schema {
  if (depth > MAX_SCHEMA_DEPTH) {
    throw new InvalidArgumentError(`A codec may nest ${MAX_SCHEMA_DEPTH} deep, got ${depth}`);
  }
  const schema = codec as Schema | undefined;
  if (schema?.kind === 'array' || schema?.kind === 'optional') {
    schemaOf(name, schema.of, depth + 1);
  } else if (schema?.kind === 'struct' || schema?.kind === 'union') {
    if (!Array.isArray(schema.members)) refuse(name, 'a codec made by t', codec);
    for (const [key, member] of schema.members) {
      if (typeof key !== 'string') refuse(name, 'a codec made by t', codec);
      schemaOf(`The member ${show(key)}`, member, depth + 1);
    }
  } else if (!LEAVES.has(schema?.kind as string)) {
    refuse(name, 'a codec, such as t.f64, t.string or t.any()', codec);
  }
  return schema!;
}

function leaf<T>(kind: ScalarKind | BlobKind): Codec<T> {
  return Object.freeze({ kind });
}

function wrapper(kind: 'array' | 'optional', of: Codec): Schema {
  return schemaOf(`The argument of t.${kind}`, Object.freeze({ kind, of }));
}

function composite(kind: 'struct' | 'union', members: Record<string, Codec>): Schema {
  checkObject(`The argument of t.${kind}`, members);
  const entries = Object.freeze(Object.entries(members).map((entry) => Object.freeze(entry)));
  if (kind === 'union' && (entries.length === 0 || entries.length > MAX_VARIANTS)) {
    refuse('The number of variants', `from 1 to ${MAX_VARIANTS}`, entries.length);
  }
  return schemaOf(`t.${kind}`, Object.freeze({ kind, members: entries }));
}

const ANY = leaf('any');

/**
 * The codecs. A value that does not fit is refused; nothing wraps or is coerced.
 *
 * @example
 * ```ts
 * const Hit = t.struct({ path: t.string, bytes: t.f64, tags: t.array(t.string) });
 * type Hit = Infer<typeof Hit>;
 * ```
 */
export const t = Object.freeze({
  /** `true` or `false`. */
  bool: leaf<boolean>('bool'),
  /** An integer from 0 to 255. */
  u8: leaf<number>('u8'),
  /** An integer from 0 to 65,535. */
  u16: leaf<number>('u16'),
  /** An integer from 0 to 2^32 - 1. */
  u32: leaf<number>('u32'),
  /** An integer from -2^31 to 2^31 - 1. */
  i32: leaf<number>('i32'),
  /** A BigInt from -2^63 to 2^63 - 1. */
  i64: leaf<bigint>('i64'),
  /** Any number, including NaN and -0. */
  f64: leaf<number>('f64'),
  /** Any string, including lone surrogates. */
  string: leaf<string>('string'),
  /** A Uint8Array or Buffer. It comes back as a Uint8Array, maybe a view on a larger `buffer`. */
  bytes: leaf<Uint8Array>('bytes'),
  /** An array of one kind of element. */
  array: <T>(of: Codec<T>): Codec<T[]> => wrapper('array', of),
  /** A value or `undefined`. */
  optional: <T>(of: Codec<T>): OptionalCodec<T> => wrapper('optional', of) as OptionalCodec<T>,
  /** An object with these fields. Other properties are not sent. */
  struct: <Fields extends Record<string, Codec>>(fields: Fields): Codec<StructOf<Fields>> =>
    composite('struct', fields),
  /** One of several variants, as `{ type: name, value }`. */
  union: <Variants extends Record<string, Codec>>(variants: Variants): Codec<UnionOf<Variants>> =>
    composite('union', variants),
  /** Whatever `structuredClone` can copy, except shared memory and platform objects. */
  any: <T = unknown>(): Codec<T> => ANY as Codec<T>,
});
