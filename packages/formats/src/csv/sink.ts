import { types } from 'node:util';
import { InvalidArgumentError } from '@rast/atomics';
import { checkObject, checkOptional, checkOptions, refuse, show } from '@rast/atomics/internal';
import { schemaOf } from '@rast/codec/internal';
import type { FileSinkPosition, SinkPath } from '@rast/io';
import { lineSink } from '@rast/io/internal';
import type { Sink } from '@rast/mptree';
import type { CsvSinkOptions } from '../api/types.js';
import { fieldsOf } from '../values/fields.js';
import { checkSeparator } from './syntax.js';

/** What a spreadsheet takes for a formula, also after space that it may trim. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@\uff1d\uff0b\uff0d\uff20])/;
/** Other separators are quoted too, since a spreadsheet may split the line by the one of its own region. */
const NEEDS_QUOTES = /["\r\n,;\t\ufeff]/;

type Row = Record<string, unknown>;

/**
 * A sink that writes objects as rows of CSV, under one header, exactly once. A string that a spreadsheet would
 * run as a formula gets a `'` before it.
 *
 * @example
 * ```ts
 * tree.processor('report', { sink: csvSink('views.csv', { columns: ['url', 'views'] }), receive });
 * ```
 */
export function csvSink<Item extends object = object>(
  path: SinkPath,
  options: CsvSinkOptions = {},
): Sink<Item, FileSinkPosition> {
  checkOptions('csvSink', options, ['columns', 'raw', 'separator']);
  checkOptional(options, 'boolean', ['raw']);
  checkSeparator(options.separator);
  const { separator = ',', raw = false } = options;
  const { names, timestamps } = columnsOf(options.columns);

  const quoted = (text: string): string =>
    NEEDS_QUOTES.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  const textCell = (text: string): string => quoted(!raw && FORMULA.test(text) ? `'${text}` : text);
  /** Readers skip blank lines, so a row of blank cells gets its first cell quoted. */
  const joined = (cells: string[]): string =>
    (cells.some((cell) => cell.trim() !== '') ? cells : cells.with(0, `"${cells[0]}"`)).join(
      separator,
    );

  function cellOf(row: Row, name: string): string {
    const value = Object.hasOwn(row, name) ? row[name] : undefined;
    if (typeof value === 'string') return textCell(value);
    if (value === undefined || value === null) return '';
    const date = timestamps.has(name) && typeof value === 'number' ? new Date(value) : value;
    if (types.isDate(date) && !Number.isNaN(date.getTime())) return quoted(date.toISOString());
    if (['number', 'bigint', 'boolean'].includes(typeof date))
      return quoted(Object.is(value, -0) ? '-0' : `${value}`);
    return refuse(
      `The field ${show(name)} of a row for csvSink`,
      'a string, a number, a boolean, a time or missing',
      value,
    );
  }

  return lineSink<Item>(path, {
    name: 'csvSink',
    header: {
      columns: names,
      columnsOf: Object.keys,
      lineOf: (columns) => joined(columns.map(textCell)),
    },
    check(item, columns) {
      checkObject('A row for csvSink', item);
      const row = item as Row;
      const own = Object.keys(row);
      if (columns === undefined && own.length === 0)
        refuse('The first row for csvSink', 'an object with fields', item);
      for (const name of columns ?? own) {
        const type = typeof row[name];
        if (type !== 'string' && (type !== 'number' || timestamps.has(name))) cellOf(row, name);
      }
      if (names !== undefined || columns === undefined) return;
      const extra = own.find(
        (name, at) => name !== columns[at] && row[name] !== undefined && !columns.includes(name),
      );
      if (extra === undefined) return;
      throw new InvalidArgumentError(
        `A row for csvSink has the field ${show(extra)}, and its header, from the first row, has only ${show(columns)}. Name all the fields in the option columns`,
      );
    },
    lineOf: (item, columns) => joined(columns.map((name) => cellOf(item as Row, name))),
  });
}

function columnsOf(columns: CsvSinkOptions['columns']): {
  names?: readonly string[];
  timestamps: Set<string>;
} {
  if (columns === undefined) return { timestamps: new Set() };
  const schema = Array.isArray(columns) ? undefined : schemaOf('columns', columns);
  const fields = schema?.kind === 'struct' ? fieldsOf(schema.members) : [];
  const names: unknown[] = Array.isArray(columns) ? [...columns] : fields.map(({ name }) => name);
  if (
    names.length === 0 ||
    names.some((name) => typeof name !== 'string') ||
    new Set(names).size < names.length
  )
    refuse('columns', 'a t.struct, or an array of different names', columns);
  const timestamps = fields
    .filter((field) => field.schema.kind === 'timestamp')
    .map(({ name }) => name);
  return { names: names as string[], timestamps: new Set(timestamps) };
}
