/** Tells the scanner what to read, and generates the loop that makes rows of its cells. */
import { tryGenerating } from '@rast/codec/internal';
import type { Field } from '../values/fields.js';
import { fitterOf, INTEGER_RANGES } from '../values/numbers.js';
import type { Times } from '../values/times.js';
import * as L from './layout.js';
import { type EncodedPlan, Scanner } from './scanner.js';

const MOST_FIELDS = 1024;

/** Adds the rows from `from` up to `to`. It throws the `BadRecord` of a `finish`, having added the rows before the bad one. */
type Build = (rows: unknown[], from: number, to: number, file: string) => void;

export interface Plan extends EncodedPlan {
  readonly build: Build;
  readonly scanner: Scanner;
}

export interface PlannedField extends Field {
  /** One of the scanner's kinds; or the field has no column, or is the file's name. */
  readonly kind: number | 'absent' | 'file';
  /** Makes the value of what the scanner gives. */
  readonly finish?: ((value: never) => unknown) | undefined;
}

export interface PlanOptions {
  readonly format: Plan['format'];
  readonly fields: readonly PlannedField[];
  /** For each column, its field's place or -1. JSON has none. */
  readonly columns?: readonly number[];
  readonly times?: Times;
  readonly separator?: number;
  readonly decimalMark?: string;
}

/** For a value that the scanner reads in every format. */
export function scannedFieldOf(field: Field): PlannedField | undefined {
  const { kind } = field.schema;
  if (kind === 'string') return { ...field, kind: L.TEXT };
  if (kind === 'f64') return { ...field, kind: L.FLOAT };
  if (kind === 'f32') return { ...field, kind: L.FLOAT, finish: fitterOf(field.schema) };
  if (kind === 'timestamp') return { ...field, kind: L.TIME };
  if (kind === 'date') return { ...field, kind: L.TIME, finish: (ms: number) => new Date(ms) };
  return kind in INTEGER_RANGES ? { ...field, kind: L.INTEGER } : undefined;
}

/** The plan is made at its first use, so a thread that only defines a source compiles no scanner. */
export function lazyPlanOf(options: PlanOptions): () => Plan | undefined {
  let made: [Plan | undefined] | undefined;
  return () => (made ??= [planOf(options)])[0];
}

/** Undefined where the plain reader must do all the work. */
function planOf(options: PlanOptions): Plan | undefined {
  const { format, fields } = options;
  if (fields.length > MOST_FIELDS || fields.some(({ name }) => name === '__proto__'))
    return undefined;
  const scanner = Scanner.get();
  const bytes = scanner && encode(options);
  const build = bytes && generate(scanner, options);
  return build && { format, bytes, build, scanner };
}

function encode({
  fields,
  columns,
  times,
  separator = 0,
  decimalMark = '.',
}: PlanOptions): Buffer | undefined {
  const names = columns ? [] : fields.map(({ name }) => Buffer.from(name));
  const table = columns ? Buffer.from(Int32Array.from(columns).buffer) : Buffer.concat(names);
  const tableAt = L.FIELDS + fields.length * L.FIELD_BYTES;
  if (tableAt + table.length > L.PLAN + L.PLAN_BYTES) return undefined;
  const bytes = Buffer.alloc(tableAt + table.length - L.PLAN);
  const setInteger = (at: number, value: number): unknown => bytes.writeInt32LE(value, at - L.PLAN);
  const setFloat = (at: number, value: number): unknown => bytes.writeDoubleLE(value, at - L.PLAN);
  setInteger(L.FIELD_COUNT, fields.length);
  setInteger(L.COLUMN_COUNT, columns?.length ?? 0);
  setInteger(L.SEPARATOR, separator);
  setInteger(L.DECIMAL_MARK, decimalMark.charCodeAt(0));
  setInteger(L.TABLE, tableAt);
  setFloat(L.TIME_SCALE, times?.integers.scale ?? 1);
  table.copy(bytes, tableAt - L.PLAN);
  let nameAt = tableAt;
  fields.forEach(({ kind, schema, isOptional, isNullable }, index) => {
    const at = L.FIELDS + index * L.FIELD_BYTES;
    const [least, most] = (kind === L.TIME
      ? times?.integers.range
      : INTEGER_RANGES[schema.kind]) ?? [0, 0];
    const nameBytes = names[index]?.length ?? 0;
    setInteger(at + L.FIELD_KIND, typeof kind === 'number' ? kind : L.TEXT);
    setInteger(
      at + L.FIELD_FLAGS,
      (isOptional ? L.MAY_BE_ABSENT : 0) | (isNullable ? L.MAY_BE_NULL : 0),
    );
    setInteger(at + L.FIELD_NAME, nameAt);
    setInteger(at + L.FIELD_NAME_BYTES, nameBytes);
    setFloat(at + L.FIELD_LEAST, least);
    setFloat(at + L.FIELD_MOST, most);
    nameAt += nameBytes;
  });
  return bytes;
}

/**
 * A field's name enters the source only as a JSON string literal. `at` counts the 4-byte words before a row's cells.
 *
 * A row is a plain object, but comes from a constructor. V8 would see that a literal's objects outlive a
 * collection, as a whole batch does, and make them all in the old generation from then on.
 */
function generate(scanner: Scanner, { format, fields, times }: PlanOptions): Build | undefined {
  const wordOf = (index: number, offset: number): string =>
    `integers[at + ${(index * L.CELL_BYTES + offset) / 4}]`;
  const tagOf = (index: number): string => wordOf(index, L.CELL_TAG);

  function scanned({ kind, schema }: PlannedField, index: number): string {
    const float = `floats[(at >> 1) + ${(index * L.CELL_BYTES) / 8}]`;
    const reference = wordOf(index, L.CELL_REFERENCE);
    if (kind === L.TEXT) return `(${reference} >= 0 ? words[${reference}] : extras[~${reference}])`;
    if (kind === L.INTEGER) return schema.kind === 'u32' ? `(${float} >>> 0)` : `(${float} | 0)`;
    // A small integer needs no box.
    if (kind === L.FLOAT && format === 'accessLog')
      return `(${float} < ${2 ** 30} ? ${float} | 0 : ${float})`;
    if (kind === L.BOOLEAN) return `(${float} !== 0)`;
    if (kind === L.FLOAT)
      return `(${tagOf(index)} === ${L.EXTRA} ? +extras[~${reference}] : ${float})`;
    if (kind !== L.TIME) return `extras[~${reference}]`;
    return times?.zone && format !== 'accessLog'
      ? `(${tagOf(index)} === ${L.LOCAL} ? zone.toUtc(${float}) : ${float})`
      : float;
  }

  function valueOf(field: PlannedField, index: number): string {
    const { kind, finish, isOptional, isNullable } = field;
    if (typeof kind === 'string') return kind === 'file' ? 'file' : 'undefined';
    const value = finish ? `finish${index}(${scanned(field, index)})` : scanned(field, index);
    if (format === 'json')
      return isNullable ? `(${tagOf(index)} === ${L.NULL} ? null : ${value})` : value;
    return isOptional || isNullable
      ? `(${tagOf(index)} === ${L.ABSENT} ? ${isOptional ? 'undefined' : 'null'} : ${value})`
      : value;
  }

  const assignments = fields.map((field, index) => {
    // What a line of JSON leaves out, its row does too.
    const guard =
      format === 'json' && field.isOptional ? `if (${tagOf(index)} !== ${L.ABSENT}) ` : '';
    return `${guard}this[${JSON.stringify(field.name)}] = ${valueOf(field, index)};`;
  });
  const { floats, integers, words } = scanner;
  const finishes = Object.fromEntries(
    fields.map(({ finish }, index) => [`finish${index}`, finish]),
  );
  const rowWords = (fields.length * L.CELL_BYTES) / 4;
  return tryGenerating<Build>(
    { scanner, floats, integers, words, zone: times?.zone, ...finishes },
    `function Row(at, extras, file) {
      ${assignments.join('\n')}
    }
    Row.prototype = Object.prototype;
    return function build(rows, from, to, file) {
      const extras = scanner.extras;
      for (let index = from; index < to; index++) rows[rows.length] = new Row(${L.CELLS / 4} + index * ${rowWords}, extras, file);
    };`,
  );
}
