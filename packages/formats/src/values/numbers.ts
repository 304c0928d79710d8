/** Numbers as people and spreadsheets write them. */
import { show } from '@rast/atomics/internal';
import { type Schema, scalarOf } from '@rast/codec/internal';
import { expected, BadRecord } from './bad-record.js';

export type DecimalMark = '.' | ',';

export const INTEGER_RANGES: Readonly<Record<string, readonly [least: number, most: number]>> = {
  u8: [0, 0xff],
  u16: [0, 0xffff],
  u32: [0, 0xffff_ffff],
  i8: [-0x80, 0x7f],
  i16: [-0x8000, 0x7fff],
  i32: [-0x8000_0000, 0x7fff_ffff],
};

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Digits in groups of three, or of two before the last, as in India. */
const GROUPED =
  /^([+-]?[1-9]\d{0,2}(?=([.,' \u00a0\u202f\u2019]))(?:\2\d{2,3}){0,30}\2\d{3})(?:(?!\2)([.,])(\d+))?$/;
/** A number whose one point or comma could mark either decimals or thousands. */
export const EITHER: RegExp = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

/** How a file writes its numbers. */
export interface NumberStyle {
  /** The option `decimal`. */
  readonly decimal: DecimalMark | undefined;
  /** Without that option: the character in `1.234` or `1,234` that is taken for a decimal mark. */
  readonly usual: DecimalMark | undefined;
  /** A decimal comma now would show that a `1.234` before it may have been misread. */
  readonly refusesComma: boolean;
}

/** The same number as JavaScript writes it, or undefined if it is none. Throws if the text is ambiguous. */
export function plainNumberOf(
  written: string,
  { decimal, usual, refusesComma }: NumberStyle,
): string | undefined {
  const text = written.replace('\u2212', '-');
  const [, either] = EITHER.exec(text) ?? [];
  if (either !== undefined && decimal === undefined && either !== usual) {
    throw new BadRecord(
      `has '${text}', in which '${either}' may mark decimals or thousands. Give the option decimal: '.' or ','`,
    );
  }
  if (
    refusesComma &&
    /,\d+(e[+-]?\d+)?$/i.test(text) &&
    text.indexOf(',') === text.lastIndexOf(',')
  )
    throw new BadRecord(
      `has a decimal comma in ${show(text)}, and the file's first numbers have none. Give the option decimal: ','`,
    );
  const dotted = decimal === '.' ? text : text.replace(',', '.');
  if (PLAIN.test(dotted) && !(decimal === ',' && text.includes('.'))) return dotted;
  const [, whole, group, mark = decimal, fraction = '0'] = GROUPED.exec(text) ?? [];
  if (whole === undefined || (decimal !== undefined && (group === decimal || mark !== decimal)))
    return undefined;
  return `${whole.replaceAll(group!, '')}.${fraction}`;
}

/** Checks a value against a scalar codec, and rounds it as the codec would. `written` is what an error shows. */
export function fitterOf(schema: Schema): (value: unknown, written?: unknown) => unknown {
  const { fits, expected: what } = scalarOf(schema as Parameters<typeof scalarOf>[0]);
  const isInteger = schema.kind in INTEGER_RANGES;
  const wanted = what.replace('a BigInt', 'an integer').replaceAll(/(?<=\d)n/g, '');
  return (value, written = value) => {
    if (!fits(value)) expected(wanted, written);
    if (isInteger) return (value as number) + 0;
    return schema.kind === 'f32' ? Math.fround(value as number) : value;
  };
}

/** Undefined unless the text is a whole number, of a length that could fit. */
export function bigIntOf(text: string): bigint | undefined {
  const [, digits] = /^([+-]?\d{1,30})(\.0*)?$/.exec(text) ?? [];
  return digits === undefined ? undefined : BigInt(digits);
}
