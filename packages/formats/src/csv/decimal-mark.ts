/**
 * Finds a file's decimal mark, which says how to read `1.234` and `1,234`.
 *
 * The first number that shows a mark decides. So a pipe or a growing file, of which only the start has come, never
 * has a number read with one mark and a later one with the other.
 */
import { FIRST_HEAD_BYTES, isEnding, pastEnding } from '@rast/io/internal';
import type { Field } from '../values/fields.js';
import { Misfit } from '../values/misfit.js';
import { type DecimalMark, EITHER } from '../values/numbers.js';
import { isNumeric } from './cells.js';
import type { Header } from './header.js';
import { cellsOf, recordEndOf } from './syntax.js';

const LAST_MARK = /^[^.]*(\.)\d+(?:e[+-]?\d+)?$|^[^,]*\d(,)\d+(?:e[+-]?\d+)?$/i;
const LONGEST_NUMBER = 40;

/** Undefined if either is as likely. Between semicolons that is so until a number shows it; elsewhere a point is usual. */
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
      if (!(thrown instanceof Misfit)) throw thrown;
    }
  }
  // The last row may be cut short, so it decides nothing. But if it is the file's last, it must be read.
  return head.length < FIRST_HEAD_BYTES && hasComma(at) ? undefined : usual;
}
