/** Passes over JSON, and checks it as `JSON.parse` would. Each function returns where its piece ends, or DECLINED. */
import {
  BACKSLASH,
  byteAt,
  COLON,
  COMMA,
  DECLINED,
  digitAt,
  find,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  TAB,
} from './bytes';
import { skipNumber } from './numbers';

export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
/** Four letters, as a little-endian number. */
export const NULL_BYTES = 0x6c6c756e;
export const TRUE_BYTES = 0x65757274;
const FALS_BYTES = 0x736c6166;
/** One bit for each level says whether it is an object. */
const MOST_LEVELS = 64;

// @inline
export function skipSpace(from: i32): i32 {
  let at = from;
  while (byteAt(at) === SPACE || byteAt(at) === TAB) at++;
  return at;
}

/** The first quote, backslash or control character. */
// @inline
export function findInString(from: i32): i32 {
  return find(from, SPACE - 1, QUOTE, BACKSLASH);
}

function isHex(at: i32): bool {
  return digitAt(at) < 10 || (((byteAt(at) | 0x20) - 0x61) as u32) < 6;
}

function skipEscape(at: i32): i32 {
  const letter = byteAt(at + 1);
  if (letter === 0x75)
    return isHex(at + 2) && isHex(at + 3) && isHex(at + 4) && isHex(at + 5) ? at + 6 : DECLINED;
  // " \ / b f n r t
  const isKnown =
    letter === QUOTE ||
    letter === BACKSLASH ||
    letter === 0x2f ||
    letter === 0x62 ||
    letter === 0x66 ||
    letter === 0x6e ||
    letter === 0x72 ||
    letter === 0x74;
  return isKnown ? at + 2 : DECLINED;
}

/** Passes to the end of a string, from any place in it that is not within an escape. */
// @inline
export function skipString(from: i32): i32 {
  let at = findInString(from);
  while (byteAt(at) === BACKSLASH) {
    at = skipEscape(at);
    if (at === DECLINED) return DECLINED;
    at = findInString(at);
  }
  return byteAt(at) === QUOTE ? at + 1 : DECLINED;
}

export function skipBoolean(at: i32): i32 {
  if (load<i32>(at) === TRUE_BYTES) return at + 4;
  return load<i32>(at) === FALS_BYTES && byteAt(at + 4) === 0x65 ? at + 5 : DECLINED;
}

// @inline
export function skipValue(at: i32): i32 {
  return byteAt(at) === QUOTE ? skipString(at + 1) : skipOther(at);
}

function skipScalar(at: i32): i32 {
  const first = byteAt(at);
  if (first === QUOTE) return skipString(at + 1);
  if (first < 0x61) return skipNumber(at);
  return load<i32>(at) === NULL_BYTES ? at + 4 : skipBoolean(at);
}

/** Passes over a key and its colon. */
function skipKey(from: i32): i32 {
  const end = byteAt(from) === QUOTE ? skipString(from + 1) : DECLINED;
  if (end === DECLINED) return DECLINED;
  const colon = skipSpace(end);
  return byteAt(colon) === COLON ? skipSpace(colon + 1) : DECLINED;
}

/** A closing bracket or brace is two more than the opening one. */
function skipOther(from: i32): i32 {
  let at = from;
  let levels = 0;
  let objects: u64 = 0;
  do {
    if (levels > 0 && (objects & 1) !== 0) at = skipKey(at);
    if (at === DECLINED) return DECLINED;
    const first = byteAt(at);
    if (first === OPEN_BRACE || first === OPEN_BRACKET) {
      at = skipSpace(at + 1);
      if (byteAt(at) !== first + 2) {
        if (++levels > MOST_LEVELS) return DECLINED;
        objects = (objects << 1) | u64(first === OPEN_BRACE);
        continue;
      }
      at++;
    } else {
      at = skipScalar(at);
      if (at === DECLINED) return DECLINED;
    }
    while (levels > 0) {
      at = skipSpace(at);
      const next = byteAt(at++);
      if (next === COMMA) break;
      if (next !== ((objects & 1) !== 0 ? OPEN_BRACE : OPEN_BRACKET) + 2) return DECLINED;
      levels--;
      objects >>= 1;
    }
    if (levels > 0) at = skipSpace(at);
  } while (levels > 0);
  return at;
}
