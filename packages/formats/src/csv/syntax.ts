/**
 * The syntax of CSV: RFC 4180, with any line ending and any separator. A quote opens a quoted cell only at the
 * cell's start, and elsewhere is a character like any other.
 */
import { refuse } from '@rast/atomics/internal';
import { IN_QUOTES, isEnding, type Quoting, RECORD_START } from '@rast/io/internal';
import { BadRecord } from '../values/bad-record.js';

export const MAX_COLUMNS = 16_384;

const QUOTE = 0x22;
const CELL_START = RECORD_START;
const IN_BARE_CELL = 2;
/** A second quote now would be an escaped one. */
const AFTER_QUOTE = 3;

export function checkSeparator(separator: unknown): void {
  if (
    separator !== undefined &&
    !(typeof separator === 'string' && /^[^"\r\n\w\u0080-\uffff]$/.test(separator))
  )
    refuse(
      'separator',
      'one ASCII character, and no quote, letter, digit or line ending',
      separator,
    );
}

export function quotingOf(separator: number): Quoting {
  const endsCell = (byte: number | undefined): boolean => byte === separator || isEnding(byte);
  return (first, bytes) => {
    let state = first;
    for (let at = 0, quote; at < bytes.length; at = quote + 1) {
      quote = bytes.indexOf(QUOTE, at);
      if (quote === -1)
        return state === IN_QUOTES ? state : endsCell(bytes.at(-1)) ? CELL_START : IN_BARE_CELL;
      if (state === IN_QUOTES) state = AFTER_QUOTE;
      else
        state = (quote === at ? state !== IN_BARE_CELL : endsCell(bytes[quote - 1]))
          ? IN_QUOTES
          : IN_BARE_CELL;
    }
    return state;
  };
}

/** Where the ending of the record that starts at `from` is, or the length. */
export function recordEndOf(bytes: Buffer, from: number, separator: number): number {
  let state = CELL_START;
  for (let at = from; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE)
      state = state === IN_QUOTES ? AFTER_QUOTE : state === IN_BARE_CELL ? state : IN_QUOTES;
    else if (state === IN_QUOTES) continue;
    else if (isEnding(byte)) return at;
    else state = byte === separator ? CELL_START : IN_BARE_CELL;
  }
  return bytes.length;
}

/** Stops after `most + 1` cells. */
export function cellsOf(record: string, separator: string, most: number): string[] {
  const cells = [];
  for (let at = 0, end = -1; end < record.length && cells.length <= most; at = end + 1) {
    if (record.charCodeAt(at) !== QUOTE) {
      end = record.indexOf(separator, at);
      if (end === -1) end = record.length;
      cells.push(record.slice(at, end));
      continue;
    }
    end = record.indexOf('"', at + 1);
    while (end !== -1 && record.charCodeAt(end + 1) === QUOTE) end = record.indexOf('"', end + 2);
    if (end === -1)
      throw new BadRecord(
        `the quote that opens cell ${cells.length + 1} is never closed, so all the rest of the file is in this record`,
      );
    cells.push(record.slice(at + 1, end++).replaceAll('""', '"'));
    if (end < record.length && record[end] !== separator)
      throw new BadRecord(
        `cell ${cells.length} goes on after its closing quote. A quote within quotes must be doubled`,
      );
  }
  return cells;
}
