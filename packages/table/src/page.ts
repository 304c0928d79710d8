/**
 * A page is a buffer of entries, one after another. Places and sizes in it count 32-bit words.
 *
 *   0        1          2
 *   | header | sequence | key ... | value ... |
 *
 *           31          20      6       0
 *   header: | key's tag | size  | flags |
 *
 * size:     0 for an entry that is larger than a page should be. It has its page to itself.
 * sequence: its place in the order of insertion, less the page's `base`.
 *
 * An entry whose value outgrows its place goes to the end of the same page, as a GUEST. The old place
 * is its home: it is marked AWAY, and keeps the entry's turn in the order. A home has the guest's
 * place for its key's first word, and a guest has the home's place for its sequence.
 *
 * An address is `page's id << 14 | place`, and is never 0.
 */
import { Space } from '@rast/codec/internal';
import { allocateWords } from './buffers.js';
import { type EncodedKey, keyWordsOf, readKey, type TableKey, TAG_BITS } from './keys.js';

export const PLACE_BITS = 14;
export const PAGE_WORDS: number = 1 << PLACE_BITS;
export const PLACE_MASK: number = PAGE_WORDS - 1;
export const NO_ADDRESS = 0;
export const KEY_OFFSET = 2;

const DEAD = 1;
const AWAY = 2;
const GUEST = 4;
/** Since the table's mark. */
export const CHANGED = 8;
export const ADDED = 16;
/** Listed in the journal. */
export const UNSAVED = 32;

const FLAG_BITS = 6;
const TAG_SHIFT = 32 - TAG_BITS;
const SEQUENCE_OFFSET = 1;

/** All of a page but its buffer. */
export type PageFields = Pick<Page, 'id' | 'base' | 'start' | 'end' | 'dead' | 'changed'>;

export class Page {
  words: Int32Array;
  space: Space;
  /** No live entry has its turn before this. */
  start: number = 0;
  end: number = 0;
  /** The words that a rewrite would leave out. */
  dead: number = 0;
  /** The places that have been marked CHANGED, of which some may have been left since. */
  changed: number[] = [];
  /** Its entries have gone elsewhere. */
  isRetired: boolean = false;

  constructor(
    readonly id: number,
    readonly base: number,
    buffer: ArrayBuffer,
  ) {
    this.words = new Int32Array(buffer);
    this.space = new Space(new Uint8Array(buffer));
  }

  get fields(): PageFields {
    const { id, base, start, end, dead, changed } = this;
    return { id, base, start, end, dead, changed };
  }

  get live(): number {
    return this.end - this.dead;
  }

  addressOf(at: number): number {
    return (this.id << PLACE_BITS) | at;
  }

  sizeAt(at: number): number {
    return (this.words[at]! >> FLAG_BITS) & PLACE_MASK || this.end - at;
  }

  tagAt(at: number): number {
    return this.words[at]! >>> TAG_SHIFT;
  }

  keyWordsAt(at: number): number {
    return keyWordsOf(this.tagAt(at), this.words, at + KEY_OFFSET);
  }

  keyAt(at: number): TableKey {
    return readKey(this.tagAt(at), this.space, at + KEY_OFFSET);
  }

  /** In bytes, as codecs count. */
  valueAt(at: number): number {
    return 4 * (at + KEY_OFFSET + this.keyWordsAt(at));
  }

  has(at: number, flag: number): boolean {
    return (this.words[at]! & flag) !== 0;
  }

  /** Whether an entry's key and value are here. */
  isInUse(at: number): boolean {
    return !this.has(at, DEAD | AWAY);
  }

  sequenceAt(at: number): number {
    return this.base + this.words[this.homeOf(at) + SEQUENCE_OFFSET]!;
  }

  /** The first home of a live entry from `from` on, or the page's end. */
  nextHome(from: number): number {
    let at = Math.max(from, this.start);
    while (at < this.end && this.has(at, DEAD | GUEST)) at += this.sizeAt(at);
    if (from <= this.start) this.start = at;
    return at;
  }

  /** Where the entry of this home is. */
  placeOf(home: number): number {
    return this.has(home, AWAY) ? this.words[home + KEY_OFFSET]! : home;
  }

  /** Adds an entry whose value is still to be written, and returns its place. There must be room. */
  append(size: number, sequence: number, tag: number, key: Int32Array, keyAt: number): number {
    const { words, end: at } = this;
    words[at] = (tag << TAG_SHIFT) | ((size < PAGE_WORDS ? size : 0) << FLAG_BITS);
    words[at + SEQUENCE_OFFSET] = sequence - this.base;
    const count = keyWordsOf(tag, key, keyAt);
    for (let index = 0; index < count; index++)
      words[at + KEY_OFFSET + index] = key[keyAt + index]!;
    this.end += size;
    return at;
  }

  /** Like `append`, with the key and the flags of an entry that is in some page already. */
  appendKeyOf(from: Page, at: number, size: number, sequence: number): number {
    const place = this.append(size, sequence, from.tagAt(at), from.words, at + KEY_OFFSET);
    this.words[place]! |= from.words[at]! & (CHANGED | ADDED | UNSAVED);
    return place;
  }

  /** The same, with its value too. */
  appendCopyOf(from: Page, at: number): number {
    const size = from.sizeAt(at);
    const place = this.appendKeyOf(from, at, size, from.sequenceAt(at));
    const { words } = this;
    for (let index = KEY_OFFSET + from.keyWordsAt(at); index < size; index++) {
      words[place + index] = from.words[at + index]!;
    }
    return place;
  }

  /** Gives an entry a place of another size at the end, and drops its value. There must be room. */
  relocate(at: number, size: number): number {
    const home = this.homeOf(at);
    this.dead += this.sizeAt(at);
    const guest = this.appendKeyOf(this, at, size, this.base + home);
    const { words } = this;
    words[guest]! |= GUEST;
    words[at]! |= at === home ? AWAY : DEAD;
    words[home + KEY_OFFSET] = guest;
    return guest;
  }

  remove(at: number): void {
    this.dead += this.sizeAt(at);
    this.words[this.homeOf(at)]! |= DEAD;
    this.words[at]! |= DEAD;
  }

  /** Changes the buffer's length. Addresses stay as they are. */
  setCapacity(capacity: number): void {
    const words = allocateWords(capacity);
    words.set(this.words.subarray(0, this.end));
    this.space = new Space(new Uint8Array(words.buffer));
    this.words = words;
  }

  private homeOf(at: number): number {
    return this.has(at, GUEST) ? this.words[at + SEQUENCE_OFFSET]! : at;
  }
}

/** Whether the entry at this place of a page's view has this key. */
export function holdsKey(view: DataView, at: number, { tag, count, words }: EncodedKey): boolean {
  if (view.getInt32(4 * at, true) >>> TAG_SHIFT !== tag) return false;
  const start = 4 * (at + KEY_OFFSET);
  let index = 0;
  while (index < count && view.getInt32(start + 4 * index, true) === words[index]) index++;
  return index === count;
}
