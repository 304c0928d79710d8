/**
 * A key is a tag, `bytes << 3 | kind`, and its bytes in one or more words, padded with zeros.
 *
 * Keys that a `Map` takes for one have one form, so keys are compared and hashed as words. A codec's
 * bytes would not do: it tells -0 from 0, and pads a byte array by where it lies.
 *
 * A tag that is too large for an entry's header is LONG_TAG there, and the key's first word holds it.
 *
 * Checkpoints hold keys in this form, so it must stay as it is.
 */
import { refuse } from '@rast/atomics/internal';
import { isBytes, type Space } from '@rast/codec/internal';
import { allocateWords } from './buffers.js';
import { addToHash, hashWords, randomSeed, type Seed, startHash } from './hash.js';

/** What a table's keys may be. Byte arrays are equal if their contents are. */
export type TableKey = string | number | bigint | boolean | Uint8Array;

export const TAG_BITS = 12;
const LONG_TAG = (1 << TAG_BITS) - 1;
const KIND_BITS = 3;
const MAX_KEY_LENGTH = 1 << 26;

const LATIN1 = 0;
const UTF16 = 1;
const BYTES = 2;
const INT32 = 3;
const DOUBLE = 4;
const BOOLEAN = 5;
const INT64 = 6;
const DIGITS = 7;

/** V8 keeps a typed array of this size in its heap, which is quick to make. */
const FEWEST_WORDS = 16;
const MOST_KEPT_WORDS = 4096;

const HAS_WIDE_UNIT = /[^\0-\xff]/;
const eightBytes = new DataView(new ArrayBuffer(8));

export function isKey(value: unknown): value is TableKey {
  const type = typeof value;
  return (
    type === 'string' ||
    type === 'number' ||
    type === 'bigint' ||
    type === 'boolean' ||
    isBytes(value)
  );
}

export function refuseKey(name: string, value: unknown): never {
  return refuse(name, 'a string, number, bigint, boolean or Uint8Array', value);
}

const wordsFor = (bytes: number): number => (bytes + 3) >> 2 || 1;

/** How many words the key at `at` takes. */
export function keyWordsOf(tag: number, words: Int32Array, at: number): number {
  return tag === LONG_TAG ? 1 + wordsFor(words[at]! >> KIND_BITS) : wordsFor(tag >> KIND_BITS);
}

/** `at` counts words. */
export function readKey(tag: number, space: Space, at: number): TableKey {
  const { bytes, view } = space;
  const fullTag = tag === LONG_TAG ? view.getInt32(4 * at++, true) : tag;
  const start = 4 * at;
  const end = start + (fullTag >> KIND_BITS);
  switch (fullTag & ((1 << KIND_BITS) - 1)) {
    case LATIN1:
      return bytes.latin1Slice(start, end);
    case UTF16:
      return bytes.ucs2Slice(start, end);
    case BYTES:
      return space.window(start, end - start).slice();
    case INT32:
      return view.getInt32(start, true);
    case DOUBLE:
      return view.getFloat64(start, true);
    case BOOLEAN:
      return bytes[start] === 1;
    case INT64:
      return view.getBigInt64(start, true);
    default:
      return BigInt(bytes.latin1Slice(start, end));
  }
}

/** The key that is being looked for. */
export class EncodedKey {
  words: Int32Array = new Int32Array(FEWEST_WORDS);
  count: number = 0;
  tag: number = 0;
  hash: number = 0;
  seed: Seed = randomSeed();

  /**
   * If it throws, nothing has changed. Short Latin-1 strings take one pass.
   *
   * It is best left too long for V8 to inline (460 bytes of bytecode). Inlined, it uses up its
   * caller's budget, so that the small steps of a search become calls, and counting is a tenth slower.
   */
  load(key: TableKey): void {
    if (typeof key !== 'string') return this.loadAny(key);
    const { length } = key;
    if (length === 0 || length > 4 * FEWEST_WORDS) return this.loadAny(key);
    const { words, seed } = this;
    const tag = (length << KIND_BITS) | LATIN1;
    let hash = startHash(seed, tag);
    let allUnits = 0;
    let at = 0;
    for (; at + 4 <= length; at += 4) {
      const first = key.charCodeAt(at);
      const second = key.charCodeAt(at + 1);
      const third = key.charCodeAt(at + 2);
      const fourth = key.charCodeAt(at + 3);
      const word = first | (second << 8) | (third << 16) | (fourth << 24);
      allUnits |= first | second | third | fourth;
      hash = addToHash(seed, hash, (words[at >> 2] = word));
    }
    if (at < length) {
      const first = key.charCodeAt(at);
      const second = at + 1 < length ? key.charCodeAt(at + 1) : 0;
      const third = at + 2 < length ? key.charCodeAt(at + 2) : 0;
      allUnits |= first | second | third;
      hash = addToHash(seed, hash, (words[at >> 2] = first | (second << 8) | (third << 16)));
    }
    if (allUnits > 0xff) return this.loadAny(key);
    this.tag = tag;
    this.count = (length + 3) >> 2;
    this.hash = hash;
  }

  /** Takes a key that is in this form already. */
  loadEncoded(tag: number, source: Int32Array, at: number): void {
    const count = keyWordsOf(tag, source, at);
    if (count > this.words.length) this.words = allocateWords(count);
    const { words, seed } = this;
    let hash = startHash(seed, tag);
    for (let index = 0; index < count; index++)
      hash = addToHash(seed, hash, (words[index] = source[at + index]!));
    this.tag = tag;
    this.count = count;
    this.hash = hash;
  }

  private loadAny(key: TableKey): void {
    if (typeof key === 'string') this.loadText(key, LATIN1);
    else if (typeof key === 'number') this.loadNumber(key);
    else if (typeof key === 'bigint') this.loadBigInt(key);
    else if (typeof key === 'boolean') this.loadWord(BOOLEAN, Number(key));
    else this.loadBytes(key);
    this.hash = hashWords(this.seed, this.tag, this.words, 0, this.count);
  }

  private loadText(text: string, kind: number): void {
    if (HAS_WIDE_UNIT.test(text)) return this.loadWideText(text);
    const { length } = text;
    const at = this.begin(kind, length, length);
    const { words } = this;
    for (let index = 0; index < length; index++) {
      words[at + (index >> 2)]! |= text.charCodeAt(index) << (index << 3);
    }
  }

  private loadWideText(text: string): void {
    const { length } = text;
    let at = this.begin(UTF16, 2 * length, length);
    for (let index = 0; index < length; index += 2) {
      const second = index + 1 < length ? text.charCodeAt(index + 1) : 0;
      this.words[at++] = text.charCodeAt(index) | (second << 16);
    }
  }

  private loadBytes(bytes: Uint8Array): void {
    const { length } = bytes;
    const at = this.begin(BYTES, length, length);
    const { words } = this;
    for (let index = 0; index < length; index++) {
      words[at + (index >> 2)]! |= bytes[index]! << (index << 3);
    }
  }

  private loadNumber(key: number): void {
    if ((key | 0) === key) return this.loadWord(INT32, key);
    // A NaN may have any of many bit patterns.
    if (Number.isNaN(key)) eightBytes.setBigInt64(0, -1n);
    else eightBytes.setFloat64(0, key, true);
    this.loadEightBytes(DOUBLE);
  }

  private loadBigInt(key: bigint): void {
    if (BigInt.asIntN(64, key) !== key) return this.loadText(String(key), DIGITS);
    eightBytes.setBigInt64(0, key, true);
    this.loadEightBytes(INT64);
  }

  private loadWord(kind: number, word: number): void {
    this.begin(kind, 4, 4);
    this.words[0] = word;
  }

  private loadEightBytes(kind: number): void {
    this.begin(kind, 8, 8);
    this.words[0] = eightBytes.getInt32(0, true);
    this.words[1] = eightBytes.getInt32(4, true);
  }

  /** Makes room, clears it, and returns the word at which the bytes start. */
  private begin(kind: number, bytes: number, length: number): number {
    if (length > MAX_KEY_LENGTH) refuse("A key's length", `at most ${MAX_KEY_LENGTH}`, length);
    const tag = (bytes << KIND_BITS) | kind;
    const at = tag >= LONG_TAG ? 1 : 0;
    const count = at + wordsFor(bytes);
    const room = this.words.length;
    if (count > room || room > Math.max(4 * count, MOST_KEPT_WORDS))
      this.words = allocateWords(Math.max(2 * count, FEWEST_WORDS));
    const { words } = this;
    words[0] = tag;
    for (let index = at; index < count; index++) words[index] = 0;
    this.tag = Math.min(tag, LONG_TAG);
    this.count = count;
    return at;
  }
}
