/** Times in their commonest spellings. Each function returns where the time ends, or DECLINED. */
import * as L from '../layout';
import { byteAt, COLON, DECLINED, digitAt, DOT, MINUS, PLUS, SPACE } from './bytes';
import { readInteger } from './numbers';

const SLASH = 0x2f;
const T = 0x54;
const Z = 0x5a;
/** What two bytes give that are not both digits. It is out of every range, also when multiplied. */
const NOT_DIGITS: u32 = 100_000;
const NO_DAY = i32.MIN_VALUE;
/** From 1 March of the year 0. */
const DAYS_TO_1970 = 719_468;
/** Each name's three bytes, as a little-endian number. */
const MONTHS = memory.data<i32>([
  0x6e614a, 0x626546, 0x72614d, 0x727041, 0x79614d, 0x6e754a, 0x6c754a, 0x677541, 0x706553,
  0x74634f, 0x766f4e, 0x636544,
]);

/** Rows that follow each other mostly have one date. These are the bytes of the last, and its day. */
let lastYearAndMonth: u64 = 0;
let lastDayOfMonth = 0;
let lastDay = NO_DAY;

// @inline
function twoDigitsAt(at: i32): u32 {
  const tens = digitAt(at);
  const ones = digitAt(at + 1);
  return tens < 10 && ones < 10 ? 10 * tens + ones : NOT_DIGITS;
}

// @inline
function yearAt(at: i32): u32 {
  return 100 * twoDigitsAt(at) + twoDigitsAt(at + 2);
}

/** Days since 1970. Years are counted from March, so that a leap day is the last. */
function dayOf(year: u32, month: u32, day: u32): i32 {
  if (year - 1 >= 9999 || month - 1 >= 12) return NO_DAY;
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length: u32 = month === 2 ? 28 + u32(isLeap) : 30 + ((month + (month >> 3)) & 1);
  if (day - 1 >= length) return NO_DAY;
  const years = year - u32(month <= 2);
  const months = (month + 9) % 12;
  const days =
    365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day - 1;
  return (days as i32) - DAYS_TO_1970;
}

/** Of hh:mm:ss, or -1. */
// @inline
function secondsAt(at: i32): i32 {
  const hour = twoDigitsAt(at);
  const minute = twoDigitsAt(at + 3);
  const second = twoDigitsAt(at + 6);
  const isSound =
    hour < 24 && minute < 60 && second < 60 && byteAt(at + 2) === COLON && byteAt(at + 5) === COLON;
  return isSound ? ((3600 * hour + 60 * minute + second) as i32) : -1;
}

/** Takes an offset of a sign, hours and minutes off the cell's time. */
function applyOffset(cell: i32, at: i32, minutesAt: i32): i32 {
  const hours = twoDigitsAt(at + 1);
  const minutes = twoDigitsAt(minutesAt);
  const sign = byteAt(at);
  if (hours > 23 || minutes > 59 || (sign !== PLUS && sign !== MINUS)) return DECLINED;
  const ms = 60_000.0 * ((60 * hours + minutes) as f64);
  store<f64>(cell, load<f64>(cell) + (sign === PLUS ? -ms : ms));
  return minutesAt + 2;
}

/** 2026-03-04, then perhaps T or a space, 10:15:00, a fraction, and Z or +01:00. */
// @inline
export function readIsoTime(cell: i32, from: i32): i32 {
  if (byteAt(from + 4) !== MINUS || byteAt(from + 7) !== MINUS) return DECLINED;
  if (load<u64>(from) !== lastYearAndMonth || (load<u16>(from + 8) as i32) !== lastDayOfMonth) {
    lastYearAndMonth = load<u64>(from);
    lastDayOfMonth = load<u16>(from + 8);
    lastDay = dayOf(yearAt(from), twoDigitsAt(from + 5), twoDigitsAt(from + 8));
  }
  if (lastDay === NO_DAY) return DECLINED;
  let at = from + 10;
  let ms = 0;
  const hasTime = byteAt(at) === T || byteAt(at) === SPACE;
  if (hasTime) {
    ms = 1000 * secondsAt(at + 1);
    if (ms < 0) return DECLINED;
    at += 9;
    if (byteAt(at) === DOT && digitAt(at + 1) < 10) {
      for (let unit: u32 = 100; digitAt(++at) < 10; unit /= 10) ms += (unit * digitAt(at)) as i32;
    }
  }
  store<f64>(cell, 86_400_000.0 * (lastDay as f64) + (ms as f64));
  const next = hasTime ? byteAt(at) : 0;
  if (next === Z) return at + 1;
  if (next === PLUS || next === MINUS)
    return byteAt(at + 3) === COLON ? applyOffset(cell, at, at + 4) : DECLINED;
  store<i32>(cell, L.LOCAL, L.CELL_TAG);
  return at;
}

export function readNumericTime(field: i32, cell: i32, from: i32): i32 {
  const end = readInteger(field, cell, from);
  store<f64>(cell, load<f64>(cell) * load<f64>(L.TIME_SCALE));
  return end;
}

/** 04/Mar/2026:10:15:00 +0100 */
export function readLogTime(cell: i32, from: i32): i32 {
  const name = load<i32>(from + 3) & 0xffffff;
  let month: u32 = 0;
  while (month < 12 && load<i32>(MONTHS + 4 * month) !== name) month++;
  const day = dayOf(yearAt(from + 7), month + 1, twoDigitsAt(from));
  const seconds = secondsAt(from + 12);
  const isSpelt =
    byteAt(from + 2) === SLASH &&
    byteAt(from + 6) === SLASH &&
    byteAt(from + 11) === COLON &&
    byteAt(from + 20) === SPACE;
  if (!isSpelt || day === NO_DAY || seconds < 0) return DECLINED;
  store<f64>(cell, 86_400_000.0 * (day as f64) + 1000.0 * (seconds as f64));
  return applyOffset(cell, from + 21, from + 24);
}
