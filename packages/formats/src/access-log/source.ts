import { isUtf8 } from 'node:buffer';
import { checkOptional, checkOptions, refuse, show } from '@rast/atomics/internal';
import type { FilePaths } from '@rast/io';
import { FILE_OPTIONS, NOT_UTF8 } from '@rast/io/internal';
import { FileRows, keyOf, Recent } from '../rows/row-source.js';
import { bodyOf, type Dialect, NO_ROW } from '../rows/rows.js';
import * as L from '../scanner/layout.js';
import { lazyPlanOf, type PlannedField } from '../scanner/plan.js';
import type { AccessLogEntry, AccessLogOptions, RowSource } from '../api/types.js';
import { BadRecord, throwWithin } from '../values/bad-record.js';
import { TIME_OPTIONS, Times } from '../values/times.js';
import { partsOf } from './line.js';

type FieldName = keyof AccessLogEntry;

/** Each field's column and kind, and whether it may be missing. */
const FIELDS: Record<
  FieldName,
  readonly [column: number, kind: PlannedField['kind'], isOptional?: true]
> = {
  host: [L.LOG_HOST, L.TEXT],
  user: [L.LOG_USER, L.TEXT, true],
  time: [L.LOG_TIME, L.TIME],
  method: [L.LOG_METHOD, L.TEXT],
  path: [L.LOG_PATH, L.TEXT],
  query: [L.LOG_QUERY, L.TEXT, true],
  protocol: [L.LOG_PROTOCOL, L.TEXT, true],
  status: [L.LOG_STATUS, L.INTEGER],
  bytes: [L.LOG_BYTES, L.FLOAT],
  referrer: [L.LOG_REFERRER, L.TEXT, true],
  agent: [L.LOG_AGENT, L.TEXT, true],
  file: [-1, 'file'],
};
const NAMES = Object.keys(FIELDS) as FieldName[];
const COLUMNS = NAMES.filter((name) => name !== 'file');
const OWN_OPTIONS = ['keepInvalidBytes', ...TIME_OPTIONS];
const BEYOND_ASCII = /[\x80-\xff]/g;

const dialects = new Recent<Dialect>();

/**
 * A source of the requests in a web server's logs, in Common or Combined Log Format.
 *
 * @example
 * ```ts
 * for await (const rows of accessLog('access.log', { fields: ['path', 'status'] }).batches()) console.log(rows);
 * ```
 */
export function accessLog<
  const Name extends keyof AccessLogEntry = Exclude<keyof AccessLogEntry, 'file'>,
  Recovered = never,
>(
  paths: FilePaths,
  options: AccessLogOptions<Name, Recovered> = {},
): RowSource<Pick<AccessLogEntry, NoInfer<Name>> | NoInfer<Recovered>> {
  checkOptions('accessLog', options, [...FILE_OPTIONS, ...OWN_OPTIONS, 'fields']);
  checkOptional(options, 'boolean', ['keepInvalidBytes']);
  const { fields = COLUMNS } = options;
  if (!Array.isArray(fields) || !fields.every((name) => NAMES.includes(name)))
    refuse('fields', `an array of some of ${NAMES.map((name) => show(name)).join(', ')}`, fields);
  const names = [...new Set<FieldName>(fields)];
  const dialect = dialects.get(keyOf(options, OWN_OPTIONS) + names.join(), () =>
    dialectOf(names, options),
  );
  return new FileRows<Pick<AccessLogEntry, Name> | Recovered>(
    'accessLog',
    paths,
    options,
    (_, start) => bodyOf(dialect, start),
  );
}

/** `latin1` has a character for each byte. */
function decoded(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  if (isUtf8(bytes)) return bytes.toString();
  return latin1.replace(BEYOND_ASCII, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
}

function dialectOf(
  names: readonly FieldName[],
  options: AccessLogOptions<FieldName, unknown>,
): Dialect {
  const times = new Times(options);
  const fields = names.map((name): PlannedField => {
    const [, kind, isOptional = false] = FIELDS[name];
    return { name, kind, isOptional, isNullable: false, schema: { kind: 'u16' } };
  });
  const columns = COLUMNS.map(() => -1);
  names.forEach((name, index) => name !== 'file' && (columns[FIELDS[name][0]] = index));

  function valueOf(name: FieldName, text: string | undefined): unknown {
    if (name === 'status' || name === 'bytes') return Number(text);
    if (name !== 'time') return text && decoded(text);
    try {
      return times.read(text);
    } catch (thrown) {
      return throwWithin(name, thrown);
    }
  }

  function read(record: Buffer, file: string): unknown {
    if (!options.keepInvalidBytes && !isUtf8(record))
      throw new BadRecord(`${NOT_UTF8}, or give keepInvalidBytes: true`);
    if (!record.includes(0x22) && record.toString().trim() === '') return NO_ROW;
    const parts = partsOf(record.toString('latin1'));
    const row: Record<string, unknown> = {};
    for (const name of names) row[name] = name === 'file' ? file : valueOf(name, parts[name]);
    return row;
  }

  const textOf = options.keepInvalidBytes
    ? (record: Buffer) => decoded(record.toString('latin1'))
    : undefined;
  return { plan: lazyPlanOf({ format: 'accessLog', fields, columns }), read, textOf };
}
