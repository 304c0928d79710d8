/**
 * Finds a file's decimal mark, which says how to read `1.234` and `1,234`.
 *
 * The first number that shows a mark decides. So a pipe or a growing file, of which only the start has come, never
 * has a number read with one mark and a later one with the other.
 */
import { FIRST_HEAD_BYTES, isEnding, pastEnding } from '@rast/io/internal';
import type { Field } from '../values/fields.js';
import { BadRecord } from '../values/bad-record.js';
import { type DecimalMark, EITHER } from '../values/numbers.js';
import { isNumeric } from './cells.js';
import type { Header } from './header.js';
import { cellsOf, recordEndOf } from './syntax.js';

const LAST_MARK = /^[^.]*(\.)\d+(?:e[+-]?\d+)?$|^[^,]*\d(,)\d+(?:e[+-]?\d+)?$/i;
const LONGEST_NUMBER = 40;

/**
 * Undefined if a point and a comma are equally likely, as between semicolons until a number decides. With other
 * separators the default is a point.
 */
export function decimalMarkOf(
  head: Buffer,
  { separator, columns, end: start }: Header,
  fields: readonly Field[],
): DecimalMark | undefined {
  const usual = separator === ';' ? undefined : '.';
  const comma = separator === ',' ? /"[-+ \d.]+,\d+ *"/ : /\d,\d/;
  const hasComma = (from: number): boolean => comma.test(head.toString('latin1', from));
  if (usual && !hasComma(start)) return usual;
  function markIn(cell: string, column: number): DecimalMark | undefined {
    const [field, text] = [fields[columns[column] ?? -1], cell.trim()];
    if (field === undefined || !isNumeric(field) || text.length > LONGEST_NUMBER) return undefined;
    const [, point, decimalComma] = LAST_MARK.exec(text) ?? [];
    const mark = (point ?? decimalComma) as DecimalMark | undefined;
    return mark === usual || !EITHER.test(text) ? mark : undefined;
  }
  let at = start;
  for (
    let end;
    isEnding(head[(end = recordEndOf(head, at, separator.charCodeAt(0)))]);
    at = pastEnding(head, end)
  ) {
    try {
      const cells = cellsOf(head.toString('latin1', at, end), separator, columns.length);
      const mark = cells.map(markIn).find(Boolean);
      if (mark) return mark;
    } catch (thrown) {
      if (!(thrown instanceof BadRecord)) throw thrown;
    }
  }
  // The last row in `head` may be incomplete, so it decides nothing. But it may be the file's last row, so its comma must not be
  // refused.
  return head.length < FIRST_HEAD_BYTES && hasComma(at) ? undefined : usual;
}
