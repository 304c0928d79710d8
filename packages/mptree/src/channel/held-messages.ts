/**
 * The messages that a combiner holds, by key, in the order in which their keys came.
 *
 * Short strings are found by open addressing, in slots of one word, to spare the cache:
 *
 *   31                    19                        0
 *   | the hash's top bits | the message's index + 1 |
 *
 * A `Map` walks a chain from the newest key to the oldest and reads each one, and the common keys are
 * the oldest. With one, a count of 100,000 distinct words takes half as long again.
 */
import { isBytes } from '@rast/codec/internal';
import { hashText } from '../plan/hash.js';
import { textOfBytes } from '../plan/keys.js';

export const ABSENT = -1;
export const MAX_KEYS: number = 1 << 18;

/** A longer string may be a slice of another. V8 hashes those faster than JavaScript can, so they go in a `Map`. */
const MAX_SHORT_LENGTH = 12;
const FIRST_SLOTS = 64;
const INDEX_BITS = 19;
const INDEX_MASK = (1 << INDEX_BITS) - 1;

const isShort = (key: unknown): key is string =>
  typeof key === 'string' && key.length <= MAX_SHORT_LENGTH;

export class HeldMessages {
  readonly keys: unknown[] = [];
  readonly messages: unknown[] = [];

  /** Keys come from outside, and must not be able to aim at one slot. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;
  /** At most half are in use. */
  private slots = new Int32Array(FIRST_SLOTS);
  private shortKeys = 0;
  private readonly byBytes = new Map<string, number>();
  private readonly byOtherKey = new Map<unknown, number>();

  indexOf(key: unknown): number {
    if (!isShort(key)) return this.indexOfOther(key);
    const { slots } = this;
    const hash = hashText(key, this.seed);
    const mask = slots.length - 1;
    for (let at = hash & mask; ; at = (at + 1) & mask) {
      const slot = slots[at]!;
      const index = (slot & INDEX_MASK) - 1;
      if (slot === 0 || ((slot ^ hash) <= INDEX_MASK && this.keys[index] === key)) return index;
    }
  }

  /** The key must be absent. */
  add(key: unknown, message: unknown): void {
    const index = this.messages.push(message) - 1;
    if (isShort(key)) {
      if (++this.shortKeys * 2 > this.slots.length) this.grow();
      this.fill(key, index);
    } else if (isBytes(key)) {
      this.byBytes.set(textOfBytes(key), index);
    } else {
      this.byOtherKey.set(key, index);
    }
    // Bytes may be part of the message, which `combine` may change.
    this.keys.push(isBytes(key) ? new Uint8Array(key) : key);
  }

  clear(): void {
    // The slots are kept for as many keys again, and shrink by half if far fewer were used.
    const isRoomy = this.slots.length > Math.max(8 * this.shortKeys, FIRST_SLOTS);
    if (isRoomy) this.slots = new Int32Array(this.slots.length / 2);
    else this.slots.fill(0);
    this.keys.length = this.messages.length = 0;
    this.shortKeys = 0;
    if (this.byBytes.size > 0) this.byBytes.clear();
    if (this.byOtherKey.size > 0) this.byOtherKey.clear();
  }

  private indexOfOther(key: unknown): number {
    const isText = typeof key === 'object' && isBytes(key);
    return (isText ? this.byBytes.get(textOfBytes(key)) : this.byOtherKey.get(key)) ?? ABSENT;
  }

  private fill(key: string, index: number): void {
    const { slots } = this;
    const hash = hashText(key, this.seed);
    const mask = slots.length - 1;
    let at = hash & mask;
    while (slots[at] !== 0) at = (at + 1) & mask;
    slots[at] = (hash & ~INDEX_MASK) | (index + 1);
  }

  /** Inserts the oldest keys first, so that the common keys keep the slots that they hash to. */
  private grow(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    this.keys.forEach((key, index) => isShort(key) && this.fill(key, index));
  }
}
