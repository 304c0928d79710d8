/** The extras, and the dictionary that lets a string which repeats be made only once. */
import * as L from '../layout';
import {
  BACKSLASH,
  byteAt,
  CLOSE_BRACKET,
  COMMA,
  equal,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  upTo,
  ZERO,
} from './bytes';

const FIRST_SLOT_COUNT = 16_384;
const LONGEST_WORD = 256;
const WORD_HEADER_BYTES = 8;
const PIECE_BYTES = 32;
/** A piece of ones, and then one of zeros. */
const MASKS = memory.data<i64>([-1, -1, -1, -1, 0, 0, 0, 0]) as i32;
/** Probes are limited, so that strings made to collide cost no more than strings that never repeat. */
const MOST_PROBES = 8;
/** If nearly all of so many lookups miss, the field bypasses the dictionary for a number of rows that doubles each time. */
const TRIAL_LOOKUPS = 8192;
const SHORTEST_BYPASS = 16 * TRIAL_LOOKUPS;
const LONGEST_BYPASS = 512 * TRIAL_LOOKUPS;

export let extrasEnd = L.EXTRAS;
export let wordCount = 0;
let extraCount = 0;
let newWordsEnd = L.NEW_WORDS;
let wordsEnd = L.WORDS;
let seed: u64 = 0;
/** A small table stays in the processor's cache. It is larger after each time that it has filled. */
let slotCount = 0;

export function clearDictionary(random: f64): void {
  if (wordCount > 0) memory.fill(L.SLOTS, 0, 8 * slotCount);
  slotCount = min(max(4 * slotCount, FIRST_SLOT_COUNT), L.SLOT_COUNT);
  seed = reinterpret<u64>(random);
  wordCount = 0;
  wordsEnd = L.WORDS;
}

export function isDictionaryFull(): bool {
  return wordCount === slotCount / 2 || wordsEnd > L.END - 2 * LONGEST_WORD;
}

export function beginExtras(): void {
  extrasEnd = L.EXTRAS;
  extraCount = 0;
  newWordsEnd = L.NEW_WORDS;
}

/** Each extra has a comma before it, and the first of those becomes the array's bracket. */
export function endExtras(): void {
  if (extraCount === 0) return;
  store<u8>(L.EXTRAS, OPEN_BRACKET);
  store<u8>(extrasEnd++, CLOSE_BRACKET);
}

/** Adds bytes that are JSON already, perhaps in quotes. Returns the reference. */
export function addJson(from: i32, to: i32, isQuoted: bool): i32 {
  store<u16>(extrasEnd, COMMA + (QUOTE << 8));
  const start = extrasEnd + 1 + i32(isQuoted);
  for (let done = 0; done < to - from; done += 16) v128.store(start + done, v128.load(from + done));
  store<u8>(start + to - from, QUOTE);
  extrasEnd = start + to - from + i32(isQuoted);
  return ~extraCount++;
}

/** Adds text as a JSON string. In CSV's quotes, `hasPairs` says that two quotes stand for one. */
export function addText(from: i32, to: i32, hasPairs: bool): i32 {
  store<u16>(extrasEnd, COMMA + (QUOTE << 8));
  let out = extrasEnd + 2;
  for (let at = from; at < to;) {
    const bytes = v128.load(at);
    v128.store(out, bytes);
    const special = v128.or(
      upTo(bytes, SPACE - 1),
      v128.or(equal(bytes, QUOTE), equal(bytes, BACKSLASH)),
    );
    const plain = min(ctz(i8x16.bitmask(special) | 0x10000), to - at);
    at += plain;
    out += plain;
    if (plain === 16 || at === to) continue;
    const byte = byteAt(at);
    out = addEscape(out, byte);
    at += byte === QUOTE && hasPairs ? 2 : 1;
  }
  store<u8>(out, QUOTE);
  extrasEnd = out + 1;
  return ~extraCount++;
}

/** As \u00XX. */
function addEscape(out: i32, byte: i32): i32 {
  const low = byte & 15;
  store<u32>(out, 0x3030755c);
  store<u8>(out + 4, ZERO + (byte >> 4));
  store<u8>(out + 5, low < 10 ? ZERO + low : 0x61 + low - 10);
  return out + 6;
}

/** The reference for text that has no escapes. */
// @inline
export function referenceOf(field: i32, from: i32, to: i32): i32 {
  const length = to - from;
  const bypass = load<i32>(field, L.FIELD_BYPASS);
  if (bypass > 0) store<i32>(field, bypass - 1, L.FIELD_BYPASS);
  if (bypass > 0 || length > LONGEST_WORD) return addText(from, to, false);
  store<i32>(field, load<i32>(field, L.FIELD_LOOKUPS) + 1, L.FIELD_LOOKUPS);
  // The last piece is masked, not looped over, so that most strings take the same branches.
  const whole = length & ~(PIECE_BYTES - 1);
  const mask = MASKS + PIECE_BYTES - (length - whole);
  const low = v128.and(v128.load(from + whole), v128.load(mask));
  const high = v128.and(v128.load(from + whole, 16), v128.load(mask, 16));
  let mixed = seed + (length as u64);
  for (let done = 0; done < whole; done += PIECE_BYTES)
    mixed = mix(mixed, v128.load(from + done), v128.load(from + done, 16));
  const hash = ((mix(mixed, low, high) * 0x2545f4914f6cdd1d) >> 32) as i32;
  let reference = -1;
  let free = 0;
  for (let probe = 0; probe < MOST_PROBES; probe++) {
    const slot = L.SLOTS + 8 * ((hash + probe) & (slotCount - 1));
    const word = load<i32>(slot, 4);
    if (word === 0) {
      free = slot;
      break;
    }
    if (load<i32>(slot) !== hash || load<i32>(word, 4) !== length) continue;
    const text = word + WORD_HEADER_BYTES;
    let difference = differenceOf(text + whole, low, high);
    for (let done = 0; done < whole; done += PIECE_BYTES)
      difference = v128.or(
        difference,
        differenceOf(text + done, v128.load(from + done), v128.load(from + done, 16)),
      );
    if (v128.any_true(difference)) continue;
    reference = load<i32>(word);
    break;
  }
  return reference >= 0 ? reference : addWord(field, from, to, free, hash);
}

// @inline
function mix(hash: u64, low: v128, high: v128): u64 {
  const a = ((i64x2.extract_lane(low, 0) as u64) ^ hash) * 0x9fb21c651e98df25;
  const b = ((i64x2.extract_lane(low, 1) as u64) ^ seed) * 0xc2b2ae3d27d4eb4f;
  const c = ((i64x2.extract_lane(high, 0) as u64) ^ seed) * 0x9e3779b185ebca87;
  const d = ((i64x2.extract_lane(high, 1) as u64) ^ seed) * 0xd6e8feb86659fd93;
  return rotl<u64>(a, 31) + rotl<u64>(b, 27) + rotl<u64>(c, 23) + rotl<u64>(d, 35);
}

// @inline
function differenceOf(piece: i32, low: v128, high: v128): v128 {
  return v128.or(v128.xor(v128.load(piece), low), v128.xor(v128.load(piece, 16), high));
}

/** `slot` is 0 if the dictionary has no slot for the string. */
function addWord(field: i32, from: i32, to: i32, slot: i32, hash: i32): i32 {
  const reference = addText(from, to, false);
  countMiss(field);
  if (slot === 0 || isDictionaryFull()) return reference;
  store<i32>(slot, hash);
  store<i32>(slot, wordsEnd, 4);
  store<i32>(wordsEnd, wordCount);
  store<i32>(wordsEnd, to - from, 4);
  const text = wordsEnd + WORD_HEADER_BYTES;
  for (let done = 0; done < to - from; done += 16) v128.store(text + done, v128.load(from + done));
  v128.store(text + to - from, i8x16.splat(0));
  v128.store(text + to - from, i8x16.splat(0), 16);
  wordsEnd = text + ((to - from) & ~(PIECE_BYTES - 1)) + PIECE_BYTES;
  store<i32>(newWordsEnd, ~reference);
  newWordsEnd += 4;
  return wordCount++;
}

function countMiss(field: i32): void {
  const lookups = load<u32>(field, L.FIELD_LOOKUPS);
  const misses = load<u32>(field, L.FIELD_MISSES) + 1;
  store<u32>(field, misses, L.FIELD_MISSES);
  if (lookups < (TRIAL_LOOKUPS as u32)) return;
  const longer = min(
    max(2 * load<i32>(field, L.FIELD_LAST_BYPASS), SHORTEST_BYPASS),
    LONGEST_BYPASS,
  );
  const bypass = misses > lookups - lookups / 16 ? longer : 0;
  store<i32>(field, bypass, L.FIELD_BYPASS);
  store<i32>(field, bypass, L.FIELD_LAST_BYPASS);
  store<i32>(field, 0, L.FIELD_LOOKUPS);
  store<i32>(field, 0, L.FIELD_MISSES);
}
