/** Makes a field's value of the text of a cell. */
import { InvalidArgumentError } from '@rast/atomics';
import { show } from '@rast/atomics/internal';
import type { Field } from '../values/fields.js';
import { expected } from '../values/bad-record.js';
import {
  bigIntOf,
  fitterOf,
  INTEGER_RANGES,
  type NumberStyle,
  plainNumberOf,
} from '../values/numbers.js';
import type { Times } from '../values/times.js';

const MISSING = /^(|na|n\/a|#n\/a|null|\\n)$/i;
const NOT_FINITE = /^([+-]?)(inf|infinity|nan)$/i;
const BOOLEANS = new Map(
  ['true t yes y 1', 'false f no n 0'].flatMap((words, index) =>
    words.split(' ').map((word) => [word, index === 0] as const),
  ),
);
const KINDS = /^(string|enum|bool|[uif]\d+|timestamp|date)$/;

export type CellReader = (text: string) => unknown;

export function checkFitsCell({ name, schema: { kind } }: Field): void {
  if (KINDS.test(kind)) return;
  throw new InvalidArgumentError(
    `The field ${show(name)} is a t.${kind}, which no cell of CSV holds. Use a string, an enum, a boolean, a number or a time`,
  );
}

export const isNumeric = ({ schema }: Field): boolean => /^[uif]\d/.test(schema.kind);

/** `forIntegers` is the style for a field that has no decimals. */
export function cellReaderOf(
  field: Field,
  times: Times,
  style: NumberStyle,
  forIntegers: NumberStyle,
): CellReader {
  const { schema, isOptional, isNullable } = field;
  const isInteger = schema.kind in INTEGER_RANGES || /^[ui]64$/.test(schema.kind);
  const read = valueReaderOf(field, times, isInteger ? forIntegers : style);
  if (!isOptional && !isNullable) return read;
  const missing = isOptional ? undefined : null;
  if (schema.kind === 'string') return (text) => (text === '' ? missing : text);
  const values = new Set(schema.kind === 'enum' ? schema.values : []);
  return (text) =>
    text === '' || (!values.has(text) && MISSING.test(text.trim())) ? missing : read(text);
}

function valueReaderOf({ schema }: Field, times: Times, style: NumberStyle): CellReader {
  const { kind } = schema;
  if (kind === 'string') return (text) => text;
  if (kind === 'timestamp') return (text) => times.read(text);
  if (kind === 'date') return (text) => new Date(times.read(text));
  if (kind === 'bool')
    return (text) => BOOLEANS.get(text.trim().toLowerCase()) ?? expected('true or false', text);
  const fit = fitterOf(schema);
  if (kind === 'enum') {
    const exact = new Set(schema.values);
    const loose = new Map<string, string | undefined>();
    for (const value of schema.values)
      loose.set(value.toLowerCase(), loose.has(value.toLowerCase()) ? undefined : value);
    return (text) => (exact.has(text) ? text : fit(loose.get(text.trim().toLowerCase()), text));
  }
  if (kind === 'u64' || kind === 'i64')
    return (text) => fit(bigIntOf(plainNumberOf(text.trim(), style) ?? ''), text);
  return (text) => fit(numberOf(text.trim(), style), text);
}

function numberOf(text: string, style: NumberStyle): number | undefined {
  const plain = plainNumberOf(text, style);
  if (plain !== undefined) return Number(plain);
  const [, sign, word] = NOT_FINITE.exec(text) ?? [];
  return word === undefined ? undefined : /^n/i.test(word) ? NaN : Number(`${sign}Infinity`);
}
