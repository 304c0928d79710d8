/** Makes a codec's value of what `JSON.parse` gives. */
import { addEntry, type Members, propertyPath, type Schema } from '@rast/codec/internal';
import { fieldOf, fieldsOf } from '../values/fields.js';
import { expected, BadRecord, throwWithin } from '../values/bad-record.js';
import { bigIntOf, fitterOf } from '../values/numbers.js';
import type { Times } from '../values/times.js';

const BASE64 = /^[\w+/-]*={0,2}$/;

type Json = Record<string | number, unknown>;

/** `exact` is the same value from a parse in which long integers were strings, if there was one. */
export type Converter = (value: unknown, exact?: unknown) => unknown;

const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const objectOf = (value: unknown): Json => (isObject(value) ? value : expected('an object', value));
const arrayOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : expected('an array', value);

function convertAt(
  convert: Converter,
  parent: unknown,
  exact: unknown,
  key: string | number,
): unknown {
  try {
    return convert((parent as Json)[key], (exact as Json | undefined)?.[key]);
  } catch (thrown) {
    return throwWithin(typeof key === 'number' ? `[${key}]` : propertyPath(key), thrown);
  }
}

export function converterOf(schema: Schema, times: Times): Converter {
  const of = (part: Schema): Converter => converterOf(part, times);
  switch (schema.kind) {
    case 'any':
      return (value) => value;
    case 'string':
      return (value) => (typeof value === 'string' ? value : expected('a string', value));
    case 'timestamp':
      return (value, exact = value) => times.read(exact);
    case 'date':
      return (value, exact = value) => new Date(times.read(exact));
    case 'u64':
    case 'i64':
      return bigIntConverter(fitterOf(schema));
    case 'optional':
    case 'nullable': {
      const { schema: inner, isNullable } = fieldOf('', schema);
      const [convert, missing] = [of(inner), isNullable || inner.kind === 'any' ? null : undefined];
      return (value, exact) => (value === null ? missing : convert(value, exact));
    }
    case 'array':
      return arrayConverter(of(schema.of));
    case 'tuple':
      return tupleConverter(schema.elements.map(of));
    case 'bytes': {
      const numbers = arrayConverter(of({ kind: 'u8' }));
      const bytesOf = (text: string): Buffer =>
        BASE64.test(text) && text.replace(/=+$/, '').length % 4 !== 1
          ? Buffer.from(text, 'base64')
          : expected('base64', text);
      return (value) =>
        new Uint8Array(typeof value === 'string' ? bytesOf(value) : (numbers(value) as number[]));
    }
    case 'typedArray': {
      const [, letter, bits] = /^(?:Big)?([UIF])\D+(\d+)/.exec(schema.type)!;
      const numbers = arrayConverter(of({ kind: letter!.toLowerCase() + bits } as Schema));
      const Class = Reflect.get(globalThis, schema.type) as Float64ArrayConstructor;
      return (value, exact) => Class.from(numbers(value, exact) as number[]);
    }
    case 'record': {
      const convert = of(schema.of);
      return (value, exact) =>
        Object.fromEntries(
          Object.keys(objectOf(value)).map((key) => [key, convertAt(convert, value, exact, key)]),
        );
    }
    case 'map':
      return mapConverter(schema.key, of(schema.key), of(schema.value));
    case 'struct':
      return structConverter(schema.members, times);
    case 'union': {
      const variants = new Map(
        schema.members.map(([type, variant]) => [
          type,
          structConverter([['value', variant]], times),
        ]),
      );
      const typeOf = of({ kind: 'enum', values: [...variants.keys()] });
      return (value, exact) => {
        const type = convertAt(typeOf, objectOf(value), undefined, 'type') as string;
        return { type, value: (variants.get(type)!(value, exact) as Json).value };
      };
    }
    default: {
      const fit = fitterOf(schema);
      return (value) => fit(value);
    }
  }
}

function bigIntConverter(fit: ReturnType<typeof fitterOf>): Converter {
  return (value, exact = value) =>
    fit(
      typeof exact === 'string'
        ? bigIntOf(exact)
        : Number.isSafeInteger(exact)
          ? BigInt(exact as number)
          : undefined,
      exact,
    );
}

function arrayConverter(convert: Converter): Converter {
  return (value, exact) =>
    arrayOf(value).map((_, index) => convertAt(convert, value, exact, index));
}

function tupleConverter(converters: readonly Converter[]): Converter {
  return (value, exact) => {
    if (arrayOf(value).length !== converters.length)
      expected(`an array of ${converters.length} elements`, value);
    return converters.map((convert, index) => convertAt(convert, value, exact, index));
  };
}

/** From an array of pairs, or from an object. */
function mapConverter(keySchema: Schema, convertKey: Converter, convert: Converter): Converter {
  const pairs = arrayConverter(tupleConverter([convertKey, convert]));
  const hasNumbers = /^([ui](8|16|32)|f64)$/.test(keySchema.kind);
  const keyOf = (key: string): unknown => {
    try {
      return convertKey(hasNumbers && `${Number(key)}` === key ? Number(key) : key);
    } catch (thrown) {
      return throwWithin('.keys()', thrown);
    }
  };
  return (value, exact) => {
    const entries = isObject(value)
      ? Object.keys(value).map((key) => [keyOf(key), convertAt(convert, value, exact, key)])
      : pairs(value, exact);
    return new Map(entries as [unknown, unknown][]);
  };
}

function structConverter(members: Members, times: Times): Converter {
  const fields = fieldsOf(members);
  const converters = members.map(([, schema]) => converterOf(schema, times));
  const missing: Converter = () => {
    throw new BadRecord('is missing');
  };
  return (value, exact) => {
    const [object, row] = [objectOf(value), {}];
    for (let index = 0; index < fields.length; index++) {
      const { name, isOptional } = fields[index]!;
      const isThere = Object.hasOwn(object, name);
      if (!isThere && isOptional) continue;
      const converted = convertAt(isThere ? converters[index]! : missing, object, exact, name);
      if (converted !== undefined) addEntry(row, name, converted);
    }
    return row;
  };
}
