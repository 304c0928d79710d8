/** Numbers as JSON spells them. Each function returns where the number ends, or DECLINED. */
import * as L from '../layout';
import { byteAt, DECLINED, digitAt, DOT, MINUS, PLUS, ZERO } from './bytes';
import { addJson } from './strings';

/** Below 10^15 the digits and the power of ten are exact as doubles, so one division rounds rightly. */
const EXACT_DIGITS = 15;
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
]);

// @inline
function pastDigits(from: i32): i32 {
  let at = from;
  while (digitAt(at) < 10) at++;
  return at > from ? at : DECLINED;
}

// @inline
function isExponent(at: i32): bool {
  return (byteAt(at) | 0x20) === 0x65;
}

export function skipInteger(from: i32): i32 {
  const first = from + i32(byteAt(from) === MINUS);
  return byteAt(first) === ZERO ? first + 1 : pastDigits(first);
}

export function skipNumber(from: i32): i32 {
  let at = skipInteger(from);
  if (at !== DECLINED && byteAt(at) === DOT) at = pastDigits(at + 1);
  if (at === DECLINED || !isExponent(at)) return at;
  const sign = byteAt(at + 1);
  return pastDigits(at + 1 + i32(sign === PLUS || sign === MINUS));
}

/** The caller declines a fraction, since it finds no delimiter at the end. */
// @inline
export function readInteger(field: i32, cell: i32, from: i32): i32 {
  const isNegative = byteAt(from) === MINUS;
  const first = from + i32(isNegative);
  let at = first;
  let digits: i64 = 0;
  for (let digit = digitAt(at); digit < 10; digit = digitAt(++at))
    digits = digits * 10 + (digit as i64);
  const value = (isNegative ? -digits : digits) as f64;
  store<f64>(cell, value);
  const count = at - first;
  const isSpelt = count > 0 && count <= EXACT_DIGITS && (byteAt(first) !== ZERO || at === from + 1);
  const fits = value >= load<f64>(field, L.FIELD_LEAST) && value <= load<f64>(field, L.FIELD_MOST);
  return isSpelt && fits ? at : DECLINED;
}

// @inline
export function readFloat(cell: i32, from: i32, mark: i32): i32 {
  const isNegative = byteAt(from) === MINUS;
  const first = from + i32(isNegative);
  let at = first;
  let digits: i64 = 0;
  for (let digit = digitAt(at); digit < 10; digit = digitAt(++at))
    digits = digits * 10 + (digit as i64);
  const whole = at - first;
  let places = 0;
  if (byteAt(at) === mark && digitAt(at + 1) < 10) {
    for (let digit = digitAt(++at); digit < 10; digit = digitAt(++at))
      digits = digits * 10 + (digit as i64);
    places = at - first - whole - 1;
  }
  if (whole === 0 || (whole > 1 && byteAt(first) === ZERO)) return DECLINED;
  if (whole + places > EXACT_DIGITS || isExponent(at))
    return mark === DOT ? readLongFloat(cell, from) : DECLINED;
  const value = (digits as f64) / load<f64>(POWERS + 8 * places);
  store<f64>(cell, isNegative ? -value : value);
  return at;
}

function readLongFloat(cell: i32, from: i32): i32 {
  const end = skipNumber(from);
  if (end === DECLINED) return DECLINED;
  store<i32>(cell, L.EXTRA, L.CELL_TAG);
  store<i32>(cell, addJson(from, end, false), L.CELL_REFERENCE);
  return end;
}
