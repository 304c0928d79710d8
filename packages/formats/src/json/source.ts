import { checkOptions, printable } from '@rast/atomics/internal';
import type { Codec } from '@rast/codec';
import { MAX_NESTING, type Schema, schemaOf } from '@rast/codec/internal';
import type { FilePaths } from '@rast/io';
import { FILE_OPTIONS } from '@rast/io/internal';
import { FileRows, keyOf, Recent, textOf } from '../rows/row-source.js';
import { bodyOf, type Dialect, NO_ROW } from '../rows/rows.js';
import { BOOLEAN, JSON_DIGITS, JSON_VALUE, TEXT } from '../scanner/layout.js';
import { lazyPlanOf, type PlannedField, scannedFieldOf } from '../scanner/plan.js';
import type { NdjsonOptions, RowSource, TimeOptions } from '../api/types.js';
import { type Field, fieldsOf } from '../values/fields.js';
import { BadRecord } from '../values/bad-record.js';
import { TIME_OPTIONS, Times } from '../values/times.js';
import { converterOf } from './values.js';

/** The fewest digits of an integer that a double may not hold. */
const LONG_INTEGER = /\d{16}/;
const NUMBER = /[-+.\deE]+/y;

const dialects = new Recent<Dialect>();

/**
 * A source of the values in files of JSON Lines. Fields that the codec does not name are skipped.
 *
 * @example
 * ```ts
 * const Click = t.struct({ time: t.timestamp, url: t.string, ms: t.optional(t.f64) });
 * for await (const rows of ndjson('clicks.ndjson.gz', Click).batches()) console.log(rows.length);
 * ```
 */
export function ndjson<Row, Recovered = never>(
  paths: FilePaths,
  codec: Codec<Row>,
  options: NdjsonOptions<Recovered> = {},
): RowSource<Row | NoInfer<Recovered>> {
  checkOptions('ndjson', options, [...FILE_OPTIONS, ...TIME_OPTIONS]);
  const schema = schemaOf('The second argument of ndjson', codec);
  const dialect = dialects.get(keyOf(options, TIME_OPTIONS) + JSON.stringify(schema), () =>
    dialectOf(schema, options),
  );
  return new FileRows<Row | Recovered>('ndjson', paths, options, (_, start) =>
    bodyOf(dialect, start),
  );
}

function dialectOf(schema: Schema, options: TimeOptions): Dialect {
  const times = new Times(options);
  const convert = converterOf(schema, times);
  const hasLongTimes = options.timeUnit === 'ns' || options.timeUnit === 'us';
  const needsDigits = hasLongTimes || /"kind":"[ui]64"|"type":"Big/.test(JSON.stringify(schema));

  function plannedOf(field: Field): PlannedField {
    const { kind } = field.schema;
    const finish = converterOf(field.schema, times);
    const isTime = kind === 'timestamp' || kind === 'date';
    if (kind === 'u64' || kind === 'i64' || (isTime && hasLongTimes))
      return { ...field, kind: JSON_DIGITS, finish };
    if (kind === 'any') return { ...field, kind: JSON_VALUE, isNullable: true };
    if (kind === 'bool') return { ...field, kind: BOOLEAN };
    return scannedFieldOf(field) ?? { ...field, kind: kind === 'enum' ? TEXT : JSON_VALUE, finish };
  }

  function read(record: Buffer): unknown {
    const text = textOf(record);
    if (!/[^ \t]/.test(text)) return NO_ROW;
    if (text.length > MAX_NESTING) checkNesting(text);
    let value;
    try {
      value = JSON.parse(text);
    } catch (error) {
      const hint = /^\s*[[{]\s*$/.test(text)
        ? '. In JSON Lines, each value is whole on one line'
        : '';
      throw new BadRecord(`it is not JSON: ${printable((error as Error).message)}${hint}`);
    }
    try {
      return convert(
        value,
        needsDigits && LONG_INTEGER.test(text)
          ? JSON.parse(withLongIntegersQuoted(text))
          : undefined,
      );
    } catch (thrown) {
      throw thrown instanceof BadRecord && thrown.path === ''
        ? new BadRecord(`it ${thrown.what}`)
        : thrown;
    }
  }

  const fields = schema.kind === 'struct' ? fieldsOf(schema.members) : [];
  // The scanner hands a nested value to `JSON.parse`, which would round a time in nanoseconds.
  const isNested = ({ schema }: Field): boolean => hasLongTimes && Object.keys(schema).length > 1;
  const isScanned =
    fields.length > 0 && fields.every((field) => !isNested(field) && !/\p{Cs}/u.test(field.name));
  return {
    plan: isScanned
      ? lazyPlanOf({ format: 'json', fields: fields.map(plannedOf), times })
      : undefined,
    read,
  };
}

/** Calls `visit` with each place outside the strings. `visit` returns the last place that it has dealt with. */
function forEachOutsideStrings(text: string, visit: (at: number) => number): void {
  for (let at = 0; at < text.length; at++) {
    if (text[at] !== '"') at = visit(at);
    else for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
  }
}

function checkNesting(text: string): void {
  let depth = 0;
  forEachOutsideStrings(text, (at) => {
    if (text[at] === ']' || text[at] === '}') depth--;
    else if ((text[at] === '[' || text[at] === '{') && ++depth > MAX_NESTING)
      throw new BadRecord(`it nests deeper than the limit of ${MAX_NESTING}`);
    return at;
  });
}

function withLongIntegersQuoted(text: string): string {
  let [result, copied] = ['', 0];
  forEachOutsideStrings(text, (at) => {
    NUMBER.lastIndex = at;
    const [number = ' '] = NUMBER.exec(text) ?? [];
    if (/^-?\d{16,}$/.test(number)) {
      result += `${text.slice(copied, at)}"${number}"`;
      copied = at + number.length;
    }
    return at + number.length - 1;
  });
  return result + text.slice(copied);
}
