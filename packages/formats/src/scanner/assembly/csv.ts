/** One record of CSV that has a cell for each column, each in its plainest spelling. */
import * as L from '../layout';
import {
  byteAt,
  CR,
  DECLINED,
  equal,
  isEnding,
  LF,
  MINUS,
  pastEnding,
  QUOTE,
  SPACE,
} from './bytes';
import { readFloat, readInteger } from './numbers';
import { addText, referenceOf } from './strings';
import { readIsoTime, readNumericTime } from './times';

/** Returns where the next record starts. `end` is the end of the input. */
// @inline
export function readCsvRecord(from: i32, end: i32, cells: i32): i32 {
  const separator = load<i32>(L.SEPARATOR);
  const table = load<i32>(L.TABLE);
  const last = load<i32>(L.COLUMN_COUNT) - 1;
  let at = from;
  let isBlank = true;
  for (let column = 0; column <= last; column++) {
    let start = at;
    let stop: i32;
    let hasPairs = false;
    if (byteAt(at) === QUOTE) {
      stop = findQuote(++start, end);
      for (; stop < end && byteAt(stop + 1) === QUOTE; hasPairs = true)
        stop = findQuote(stop + 2, end);
      if (stop >= end) return DECLINED;
      at = stop + 1;
    } else {
      at = stop = findCellEnd(at, separator);
    }
    if (column < last ? byteAt(at++) !== separator : !isEnding(byteAt(at))) return DECLINED;
    if (stop > start && byteAt(start) > SPACE) isBlank = false;
    const index = load<i32>(table + 4 * column);
    if (
      index >= 0 &&
      !readCell(
        L.FIELDS + index * L.FIELD_BYTES,
        cells + index * L.CELL_BYTES,
        start,
        stop,
        hasPairs,
      )
    )
      return DECLINED;
  }
  return isBlank ? DECLINED : pastEnding(at);
}

// @inline
function findCellEnd(from: i32, separator: i32): i32 {
  let at = from;
  let hits: i32;
  do {
    const bytes = v128.load(at);
    hits = i8x16.bitmask(
      v128.or(equal(bytes, separator), v128.or(equal(bytes, LF), equal(bytes, CR))),
    );
    at += 16;
  } while (hits === 0);
  return at - 16 + ctz(hits);
}

/** At or past `end` if there is none. */
// @inline
function findQuote(from: i32, end: i32): i32 {
  let at = from;
  let hits: i32;
  do {
    hits = i8x16.bitmask(equal(v128.load(at), QUOTE));
    at += 16;
  } while (hits === 0 && at < end);
  return at - 16 + ctz(hits);
}

// @inline
function readCell(field: i32, cell: i32, from: i32, to: i32, hasPairs: bool): bool {
  const kind = load<i32>(field, L.FIELD_KIND);
  const isMissing = from === to && load<i32>(field, L.FIELD_FLAGS) !== 0;
  store<i32>(cell, isMissing ? L.ABSENT : L.PRESENT, L.CELL_TAG);
  if (isMissing) return true;
  if (kind === L.TEXT) {
    store<i32>(
      cell,
      hasPairs ? addText(from, to, true) : referenceOf(field, from, to),
      L.CELL_REFERENCE,
    );
    return true;
  }
  if (kind === L.INTEGER) return readInteger(field, cell, from) === to;
  if (kind === L.FLOAT) return readFloat(cell, from, load<i32>(L.DECIMAL_MARK)) === to;
  return (
    (byteAt(from + 4) === MINUS ? readIsoTime(cell, from) : readNumericTime(field, cell, from)) ===
    to
  );
}
