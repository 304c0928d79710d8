import { types } from 'node:util';
import { refuse, refuseOptions } from '@rast/atomics/internal';
import { MAX_NESTING, propertyPath } from '@rast/codec/internal';
import type { FileSinkPosition, SinkPath } from '@rast/io';
import { lineSink } from '@rast/io/internal';
import type { Sink } from '@rast/mptree';

/**
 * A sink that writes each item as a line of JSON, exactly once, in the forms that {@link ndjson} reads.
 *
 * @example
 * ```ts
 * tree.processor('report', { sink: ndjsonSink('views.ndjson'), receive });
 * ```
 */
export function ndjsonSink<Item = unknown>(path: SinkPath): Sink<Item, FileSinkPosition> {
  // eslint-disable-next-line prefer-rest-params -- the signature must not offer them
  refuseOptions(arguments[1], 'ndjsonSink takes no options. A new job empties its file');
  const lineOf = (item: unknown): string =>
    isPlain(item, 0) ? JSON.stringify(item) : jsonOf(item, []);
  return lineSink<Item>(path, {
    name: 'ndjsonSink',
    check: (item) => void (isPlain(item, 0) || jsonOf(item, [])),
    lineOf,
  });
}

/** Whether it is a shallow value of which `JSON.stringify` would lose nothing. */
function isPlain(value: unknown, depth: number): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value !== 'object') return typeof value === 'string' || typeof value === 'boolean';
  if (value === null) return true;
  const isContainer = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return depth < 8 && isContainer && Object.values(value).every((part) => isPlain(part, depth + 1));
}

function jsonOf(value: unknown, path: (string | number)[]): string {
  if (path.length > MAX_NESTING)
    return refuse(
      'An item for ndjsonSink',
      `nested at most ${MAX_NESTING} deep, with no cycle`,
      value,
    );
  const at = (part: unknown, key: string | number): string => {
    path.push(key);
    const json = jsonOf(part, path);
    path.pop();
    return json;
  };
  if (typeof value === 'bigint') return `${value}`;
  if (Object.is(value, -0)) return '-0';
  if (value === undefined && path.length > 0) return 'null';
  if (
    value === null ||
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    Number.isFinite(value)
  )
    return JSON.stringify(value);
  if (types.isDate(value) && !Number.isNaN(value.getTime())) return `"${value.toISOString()}"`;
  if (types.isUint8Array(value)) return `"${Buffer.from(value).toString('base64')}"`;
  if (Array.isArray(value) || types.isTypedArray(value) || types.isMap(value) || types.isSet(value))
    return `[${Array.from(value as Iterable<unknown>, at).join()}]`;
  if (Object.prototype.toString.call(value) === '[object Object]') {
    const entries = Object.entries(value as object).filter(([, part]) => part !== undefined);
    return `{${entries.map(([key, part]) => `${JSON.stringify(key)}:${at(part, key)}`).join()}}`;
  }
  const where = path
    .map((key) => (typeof key === 'number' ? `[${key}]` : propertyPath(key)))
    .join('');
  return refuse(`For ndjsonSink, item${where}`, 'something that JSON can hold', value);
}
