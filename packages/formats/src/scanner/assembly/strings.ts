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

const LONGEST_WORD = 256;
const WORD_HEADER_BYTES = 8;
/** So strings that were made to collide cost no more than strings that never repeat. */
const MOST_PROBES = 8;
/** A field whose lookups nearly all miss, over so many, goes without the dictionary for a run that doubles each time. */
const TRIAL_LOOKUPS = 8192;
const SHORTEST_BYPASS = 16 * TRIAL_LOOKUPS;
const LONGEST_BYPASS = 512 * TRIAL_LOOKUPS;

export let extrasEnd = L.EXTRAS;
export let wordCount = 0;
let extraCount = 0;
let newWordsEnd = L.NEW_WORDS;
let wordsEnd = L.WORDS;
let seed: u64 = 0;

export function clearDictionary(random: f64): void {
  if (wordCount > 0) memory.fill(L.SLOTS, 0, 8 * L.SLOT_COUNT);
  seed = reinterpret<u64>(random);
  wordCount = 0;
  wordsEnd = L.WORDS;
}

export function isDictionaryFull(): bool {
  return wordCount === L.MOST_WORDS || wordsEnd > L.END - 2 * LONGEST_WORD;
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
  const whole = length & ~7;
  const last = load<u64>(from + whole) & (((1 as u64) << (((length & 7) * 8) as u64)) - 1);
  let mixed = seed + (length as u64);
  for (let done = 0; done < whole; done += 8) mixed = mix(mixed, load<u64>(from + done));
  const hash = ((mix(mixed, last) * 0x2545f4914f6cdd1d) >> 32) as i32;
  let reference = -1;
  let free = 0;
  for (let probe = 0; probe < MOST_PROBES && reference < 0 && free === 0; probe++) {
    const slot = L.SLOTS + 8 * ((hash + probe) & (L.SLOT_COUNT - 1));
    const word = load<i32>(slot, 4);
    if (word === 0) free = slot;
    else if (load<i32>(slot) === hash && load<i32>(word, 4) === length) {
      let difference = load<u64>(word + whole, WORD_HEADER_BYTES) ^ last;
      for (let done = 0; done < whole; done += 8)
        difference |= load<u64>(word + done, WORD_HEADER_BYTES) ^ load<u64>(from + done);
      if (difference === 0) reference = load<i32>(word);
    }
  }
  return reference >= 0 ? reference : addWord(field, from, to, free, hash, last);
}

// @inline
function mix(hash: u64, bytes: u64): u64 {
  return rotl<u64>((hash ^ bytes) * 0x9fb21c651e98df25, 29);
}

/** `slot` is 0 if there is none for it. */
function addWord(field: i32, from: i32, to: i32, slot: i32, hash: i32, last: u64): i32 {
  const reference = addText(from, to, false);
  countMiss(field);
  if (slot === 0 || isDictionaryFull()) return reference;
  const whole = (to - from) & ~7;
  store<i32>(slot, hash);
  store<i32>(slot, wordsEnd, 4);
  store<i32>(wordsEnd, wordCount);
  store<i32>(wordsEnd, to - from, 4);
  for (let done = 0; done < whole; done += 8)
    store<u64>(wordsEnd + done, load<u64>(from + done), WORD_HEADER_BYTES);
  store<u64>(wordsEnd + whole, last, WORD_HEADER_BYTES);
  wordsEnd += WORD_HEADER_BYTES + whole + 8;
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
