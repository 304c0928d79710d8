/** One line of JSON that is an object. */
import * as L from '../layout';
import { byteAt, COLON, COMMA, DECLINED, DOT, isEnding, pastEnding, QUOTE } from './bytes';
import {
  CLOSE_BRACE,
  findInString,
  NULL_BYTES,
  OPEN_BRACE,
  skipBoolean,
  skipSpace,
  skipString,
  skipValue,
  TRUE_BYTES,
} from './json-syntax';
import { readFloat, readInteger, skipInteger } from './numbers';
import { addJson, referenceOf } from './strings';
import { readIsoTime, readNumericTime } from './times';

/**
 * Lines mostly have the same keys in the same order. So each place in an object has the key that it last had:
 *
 *   0                                 24       28
 *   | its bytes, from quote to colon  | length | field, or -1 |
 */
const KEY_BYTES = 24;
const KEY_FIELD = 28;

/** What `readKey` found. */
let keyField = 0;

/** Returns where the next line starts. */
// @inline
export function readJsonRecord(from: i32, cells: i32): i32 {
  const count = load<i32>(L.FIELD_COUNT);
  let at = skipSpace(from);
  if (byteAt(at) !== OPEN_BRACE) return DECLINED;
  for (let index = 0; index < count; index++)
    store<i32>(cells + index * L.CELL_BYTES, L.ABSENT, L.CELL_TAG);
  let place = 0;
  do {
    at = skipSpace(at + 1);
    const known = L.KNOWN_KEYS + L.KNOWN_KEY_BYTES * (place++ & (L.MOST_KNOWN_KEYS - 1));
    const length = load<i32>(known, KEY_BYTES);
    let index = load<i32>(known, KEY_FIELD);
    if (length > 0 && sameBytes(at, known) >= length) {
      at += length;
    } else {
      at = readKey(at, known);
      if (at === DECLINED) return DECLINED;
      index = keyField;
    }
    at = skipSpace(at);
    at =
      index < 0
        ? skipValue(at)
        : readValue(L.FIELDS + index * L.FIELD_BYTES, cells + index * L.CELL_BYTES, at);
    if (at === DECLINED) return DECLINED;
    at = skipSpace(at);
  } while (byteAt(at) === COMMA);
  if (byteAt(at) !== CLOSE_BRACE) return DECLINED;
  for (let index = 0; index < count; index++) {
    const isAbsent = load<i32>(cells + index * L.CELL_BYTES, L.CELL_TAG) === L.ABSENT;
    if (
      isAbsent &&
      (load<i32>(L.FIELDS + index * L.FIELD_BYTES, L.FIELD_FLAGS) & L.MAY_BE_ABSENT) === 0
    )
      return DECLINED;
  }
  at = skipSpace(at + 1);
  return isEnding(byteAt(at)) ? pastEnding(at) : DECLINED;
}

/** How many leading bytes are equal at the two addresses, up to 32. */
// @inline
function sameBytes(a: i32, b: i32): i32 {
  const first = i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b)));
  const second = i8x16.bitmask(i8x16.eq(v128.load(a, 16), v128.load(b, 16)));
  return ctz(~(first | (second << 16)));
}

/** Returns the place after the key's colon. */
function readKey(from: i32, known: i32): i32 {
  if (byteAt(from) !== QUOTE) return DECLINED;
  const end = findInString(from + 1);
  if (byteAt(end) !== QUOTE) return DECLINED;
  const colon = skipSpace(end + 1);
  if (byteAt(colon) !== COLON) return DECLINED;
  keyField = fieldNamed(from + 1, end - from - 1);
  if (colon - from < KEY_BYTES) {
    v128.store(known, v128.load(from));
    store<u64>(known, load<u64>(from, 16), 16);
    store<i32>(known, colon + 1 - from, KEY_BYTES);
    store<i32>(known, keyField, KEY_FIELD);
  }
  return colon + 1;
}

function fieldNamed(name: i32, length: i32): i32 {
  for (let index = load<i32>(L.FIELD_COUNT) - 1; index >= 0; index--) {
    const field = L.FIELDS + index * L.FIELD_BYTES;
    if (
      load<i32>(field, L.FIELD_NAME_BYTES) === length &&
      memory.compare(load<i32>(field, L.FIELD_NAME), name, length) === 0
    )
      return index;
  }
  return -1;
}

// @inline
function readValue(field: i32, cell: i32, at: i32): i32 {
  const kind = load<i32>(field, L.FIELD_KIND);
  const flags = load<i32>(field, L.FIELD_FLAGS);
  if (flags !== 0 && load<i32>(at) === NULL_BYTES) {
    store<i32>(cell, (flags & L.MAY_BE_NULL) !== 0 ? L.NULL : L.ABSENT, L.CELL_TAG);
    return at + 4;
  }
  store<i32>(cell, L.PRESENT, L.CELL_TAG);
  if (kind === L.TEXT) return byteAt(at) === QUOTE ? readString(field, cell, at) : DECLINED;
  if (kind === L.INTEGER) return readInteger(field, cell, at);
  if (kind === L.FLOAT) return readFloat(cell, at, DOT);
  if (kind !== L.TIME) return readOther(kind, cell, at);
  if (byteAt(at) !== QUOTE) return readNumericTime(field, cell, at);
  const end = readIsoTime(cell, at + 1);
  return end !== DECLINED && byteAt(end) === QUOTE ? end + 1 : DECLINED;
}

// @inline
function readString(field: i32, cell: i32, at: i32): i32 {
  const stop = findInString(at + 1);
  if (byteAt(stop) !== QUOTE) return readEscaped(cell, at, stop);
  store<i32>(cell, referenceOf(field, at + 1, stop), L.CELL_REFERENCE);
  return stop + 1;
}

function readEscaped(cell: i32, at: i32, escape: i32): i32 {
  const end = skipString(escape);
  if (end !== DECLINED) store<i32>(cell, addJson(at, end, false), L.CELL_REFERENCE);
  return end;
}

function readOther(kind: i32, cell: i32, at: i32): i32 {
  if (kind === L.BOOLEAN) {
    store<f64>(cell, f64(load<i32>(at) === TRUE_BYTES));
    return skipBoolean(at);
  }
  const end = skipValue(at);
  if (end !== DECLINED)
    store<i32>(
      cell,
      addJson(at, end, kind === L.JSON_DIGITS && skipInteger(at) === end),
      L.CELL_REFERENCE,
    );
  return end;
}
