/**
 * The scanner, in AssemblyScript. It turns records into cells, as layout.ts draws them.
 *
 * It takes only records that fit and are spelt in the usual way, and stops at any other, which the plain
 * reader then reads or explains. So it never decides what is an error.
 */
import * as L from '../layout';
import { readLogRecord } from './access-log';
import { DECLINED } from './bytes';
import { readCsvRecord } from './csv';
import { readJsonRecord } from './json';
import { beginExtras, endExtras } from './strings';

export { clearDictionary, extrasEnd, isDictionaryFull, wordCount } from './strings';

const CSV = 0;
const JSON_LINES = 1;
const ACCESS_LOG = 2;

/** Scans the records that start from `from` on and before `stop`, and returns how many. The starts get one more entry: where the scan stopped. */
// @inline
function scan(format: i32, from: i32, stop: i32, length: i32): i32 {
  const rowBytes = load<i32>(L.FIELD_COUNT) * L.CELL_BYTES;
  const most = min(L.MOST_ROWS - 1, L.CELLS_BYTES / max(rowBytes, 1));
  let at = L.INPUT + from;
  let rows = 0;
  store<u8>(L.INPUT + length, 0);
  store<i32>(L.STARTS, from);
  beginExtras();
  while (at < L.INPUT + stop && rows < most) {
    const cells = L.CELLS + rows * rowBytes;
    if (format === CSV) at = readCsvRecord(at, L.INPUT + length, cells);
    else if (format === JSON_LINES) at = readJsonRecord(at, cells);
    else at = readLogRecord(at, cells);
    if (at === DECLINED) break;
    store<i32>(L.STARTS + 4 * ++rows, at - L.INPUT);
  }
  endExtras();
  return rows;
}

export function csv(from: i32, stop: i32, length: i32): i32 {
  return scan(CSV, from, stop, length);
}

export function json(from: i32, stop: i32, length: i32): i32 {
  return scan(JSON_LINES, from, stop, length);
}

export function accessLog(from: i32, stop: i32, length: i32): i32 {
  return scan(ACCESS_LOG, from, stop, length);
}
