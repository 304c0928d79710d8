/** One line of an access log, with single spaces and no escapes: host - user [time] "GET /path?query HTTP/1.1" 200 5 … */
import * as L from '../layout';
import {
  BACKSLASH,
  byteAt,
  CLOSE_BRACKET,
  DECLINED,
  digitAt,
  DOT,
  equal,
  find,
  findEnding,
  isEnding,
  MINUS,
  OPEN_BRACKET,
  pastEnding,
  QUOTE,
  SPACE,
  upTo,
} from './bytes';
import { referenceOf } from './strings';
import { readLogTime } from './times';

const QUESTION_MARK = 0x3f;
/** These bytes, as little-endian numbers. */
const SPACE_DASH_SPACE_DASH = 0x2d202d20;
const GET_SPACE = 0x20544547;
const SPACE_BRACKET = 0x5b20;
const BRACKET_SPACE_QUOTE = 0x22205d;
const SPACE_HTTP_SLASH: u64 = 0x2f5054544820;
const QUOTE_SPACE = 0x2022;
const SPACE_QUOTE = 0x2220;
const TIME_BYTES = 26;
const PROTOCOL_BYTES = 9;
const MOST_SIZE_DIGITS = 15;

// @inline
function pairAt(at: i32): i32 {
  return load<u16>(at);
}

/** Negative if the column is not wanted. */
// @inline
function fieldOf(column: i32): i32 {
  return load<i32>(load<i32>(L.TABLE) + 4 * column);
}

/** Returns where the next line starts. */
// @inline
export function readLogRecord(from: i32, cells: i32): i32 {
  const hostEnd = findSpace(from);
  if (hostEnd === from || byteAt(hostEnd) !== SPACE) return DECLINED;
  // Where a guess at a length holds, the processor goes on without waiting for a search.
  const hasDashes = load<i32>(hostEnd) === SPACE_DASH_SPACE_DASH && byteAt(hostEnd + 4) === SPACE;
  let identEnd = hostEnd + 2;
  let userEnd = hostEnd + 4;
  if (!hasDashes) {
    identEnd = findSpace(hostEnd + 1);
    if (identEnd === hostEnd + 1 || byteAt(identEnd) !== SPACE) return DECLINED;
    userEnd = find(identEnd + 1, SPACE, OPEN_BRACKET, OPEN_BRACKET);
  }
  if (userEnd === identEnd + 1 || pairAt(userEnd) !== SPACE_BRACKET) return DECLINED;
  const timeEnd = userEnd + 2 + TIME_BYTES;
  if ((endsOfTimeAt(userEnd + 2) | endsOfTimeAt(timeEnd - 16)) !== 0) return DECLINED;
  if ((load<i32>(timeEnd) & 0xffffff) !== BRACKET_SPACE_QUOTE) return DECLINED;
  let methodEnd = timeEnd + 6;
  if (load<i32>(timeEnd + 3) !== GET_SPACE) {
    methodEnd = find(timeEnd + 3, SPACE, QUOTE, BACKSLASH);
    if (byteAt(methodEnd) !== SPACE) return DECLINED;
  }
  const pathEnd = findPathEnd(methodEnd + 1);
  const hasQuery = byteAt(pathEnd) === QUESTION_MARK;
  const targetEnd = hasQuery ? find(pathEnd, SPACE, QUOTE, BACKSLASH) : pathEnd;
  const hasProtocol = isProtocolAt(targetEnd);
  const requestEnd = hasProtocol ? targetEnd + PROTOCOL_BYTES : targetEnd;
  if (pairAt(requestEnd) !== QUOTE_SPACE) return DECLINED;
  const statusEnd = requestEnd + 5;
  if (readCount(cells, L.LOG_STATUS, requestEnd + 2) !== statusEnd || byteAt(statusEnd) !== SPACE)
    return DECLINED;
  let at = readCount(cells, L.LOG_BYTES, statusEnd + 1);
  if (at === statusEnd + 1 && byteAt(at) === MINUS) at++;
  if (at === statusEnd + 1 || at > statusEnd + 1 + MOST_SIZE_DIGITS) return DECLINED;
  if (byteAt(at) !== SPACE && !isEnding(byteAt(at))) return DECLINED;
  const time = cells + fieldOf(L.LOG_TIME) * L.CELL_BYTES;
  if (time >= cells && readLogTime(time, userEnd + 2) !== timeEnd) return DECLINED;
  if (fieldOf(L.LOG_REFERRER) >= 0 || fieldOf(L.LOG_AGENT) >= 0) {
    at = readQuoted(cells, L.LOG_REFERRER, at);
    if (at !== DECLINED) at = readQuoted(cells, L.LOG_AGENT, at);
    if (at === DECLINED) return DECLINED;
  }
  putText(cells, L.LOG_HOST, from, hostEnd, true);
  putText(cells, L.LOG_USER, identEnd + 1, userEnd, !isDash(identEnd + 1, userEnd));
  putText(cells, L.LOG_METHOD, timeEnd + 3, methodEnd, true);
  putText(cells, L.LOG_PATH, methodEnd + 1, pathEnd, true);
  putText(cells, L.LOG_QUERY, pathEnd + 1, targetEnd, hasQuery);
  putText(cells, L.LOG_PROTOCOL, targetEnd + 1, requestEnd, hasProtocol);
  return pastEnding(findEnding(at));
}

/** A space, and a version such as HTTP/1.1. */
// @inline
function isProtocolAt(at: i32): bool {
  if ((load<u64>(at) & 0xffffffffffff) !== SPACE_HTTP_SLASH) return false;
  return digitAt(at + 6) < 10 && byteAt(at + 7) === DOT && digitAt(at + 8) < 10;
}

/** Finds the first space or control character. */
// @inline
function findSpace(from: i32): i32 {
  let at = from;
  let hits: i32;
  do {
    hits = i8x16.bitmask(upTo(v128.load(at), SPACE));
    at += 16;
  } while (hits === 0);
  return at - 16 + ctz(hits);
}

// @inline
function endsOfTimeAt(at: i32): i32 {
  const bytes = v128.load(at);
  return i8x16.bitmask(v128.or(upTo(bytes, SPACE - 1), equal(bytes, CLOSE_BRACKET)));
}

/** Most paths end within two vectors. */
// @inline
function findPathEnd(from: i32): i32 {
  let at = from;
  let hits: i32;
  do {
    hits = endsOfPathAt(at) | (endsOfPathAt(at + 16) << 16);
    at += 32;
  } while (hits === 0);
  return at - 32 + ctz(hits);
}

// @inline
function endsOfPathAt(at: i32): i32 {
  const bytes = v128.load(at);
  const delimiters = v128.or(
    equal(bytes, QUOTE),
    v128.or(equal(bytes, BACKSLASH), equal(bytes, QUESTION_MARK)),
  );
  return i8x16.bitmask(v128.or(upTo(bytes, SPACE), delimiters));
}

// @inline
function isDash(from: i32, to: i32): bool {
  return to === from + 1 && byteAt(from) === MINUS;
}

// @inline
function readCount(cells: i32, column: i32, from: i32): i32 {
  let at = from;
  let value: i64 = 0;
  for (let digit = digitAt(at); digit < 10; digit = digitAt(++at))
    value = value * 10 + (digit as i64);
  if (fieldOf(column) >= 0) store<f64>(cells + fieldOf(column) * L.CELL_BYTES, value as f64);
  return at;
}

function readQuoted(cells: i32, column: i32, at: i32): i32 {
  const isThere = pairAt(at) === SPACE_QUOTE;
  const end = isThere ? find(at + 2, SPACE - 1, QUOTE, BACKSLASH) : at;
  if (isThere ? byteAt(end) !== QUOTE : !isEnding(byteAt(at))) return DECLINED;
  putText(cells, column, at + 2, end, isThere && !isDash(at + 2, end));
  return end + i32(isThere);
}

// @inline
function putText(cells: i32, column: i32, from: i32, to: i32, isPresent: bool): void {
  if (fieldOf(column) >= 0) putField(cells, fieldOf(column), from, to, isPresent);
}

function putField(cells: i32, index: i32, from: i32, to: i32, isPresent: bool): void {
  const cell = cells + index * L.CELL_BYTES;
  store<i32>(cell, isPresent ? L.PRESENT : L.ABSENT, L.CELL_TAG);
  if (isPresent)
    store<i32>(cell, referenceOf(L.FIELDS + index * L.FIELD_BYTES, from, to), L.CELL_REFERENCE);
}
