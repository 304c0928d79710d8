/** Searches of the input, sixteen bytes at a time. Each stops at a line ending at the latest, and the input ends in one. */
export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;

/** In place of an address: the record is left to the plain reader. */
export const DECLINED = 0;

// @inline
export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

/** Above 9 for any other byte. */
// @inline
export function digitAt(at: i32): u32 {
  return (byteAt(at) - ZERO) as u32;
}

// @inline
export function equal(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte as i8));
}

// @inline
export function upTo(bytes: v128, byte: i32): v128 {
  return i8x16.eq(i8x16.min_u(bytes, i8x16.splat(byte as i8)), bytes);
}

/** The first byte that is `a` or `b`, or is at most `low`. */
// @inline
export function find(from: i32, low: i32, a: i32, b: i32): i32 {
  let at = from;
  let hits: i32;
  do {
    const bytes = v128.load(at);
    hits = i8x16.bitmask(v128.or(upTo(bytes, low), v128.or(equal(bytes, a), equal(bytes, b))));
    at += 16;
  } while (hits === 0);
  return at - 16 + ctz(hits);
}

// @inline
export function isEnding(byte: i32): bool {
  return byte === LF || byte === CR;
}

/**
 * Searches for any control character up to CR. That takes fewer steps than a search for LF and CR, and few lines have
 * another such character.
 */
// @inline
export function findEnding(from: i32): i32 {
  let at = from - 1;
  do {
    let hits: u64 = 0;
    for (at++; hits === 0; at += 64)
      hits =
        lowBytesAt(at) |
        (lowBytesAt(at + 16) << 16) |
        (lowBytesAt(at + 32) << 32) |
        (lowBytesAt(at + 48) << 48);
    at += (ctz(hits) as i32) - 64;
  } while (!isEnding(byteAt(at)));
  return at;
}

// @inline
function lowBytesAt(at: i32): u64 {
  return i8x16.bitmask(upTo(v128.load(at), CR)) as u64;
}

/** The byte after the input is not a line feed. */
// @inline
export function pastEnding(at: i32): i32 {
  return at + 1 + i32(load<u16>(at) === CR + (LF << 8));
}
