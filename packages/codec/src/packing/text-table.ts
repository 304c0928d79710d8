/**
 * Lists each distinct string and bigint once, so that one which many records share is not multiplied.
 *
 * A `Map` alone would take quadratic time: V8 hashes a string of over 16,383 characters by its length, and
 * a bigint by its lowest 64 bits.
 */
import { Numbering } from './numbering.js';

const MAX_HASHED_LENGTH = 16_383;

export class TextTable {
  readonly texts: (string | bigint)[] = [];
  private readonly strings = new Strings();
  /** By their digits. */
  private bigints: Strings | undefined;

  /** Where the value is in `texts`. It is added if it is new. */
  indexOf(value: string | bigint): number {
    const next = this.texts.length;
    const index =
      typeof value === 'string'
        ? this.strings.numberOf(value, next)
        : (this.bigints ??= new Strings()).numberOf(value.toString(32), next);
    if (index === next) this.texts.push(value);
    return index;
  }

  /** Adds a string without looking for it, and without remembering it. */
  append(value: string): number {
    return this.texts.push(value) - 1;
  }
}

interface Leaf {
  readonly text: string;
  readonly number: number;
}

interface Branch {
  readonly position: number;
  /** By the character at that position. */
  readonly children: Map<number, Leaf | Branch>;
}

/**
 * Numbers strings. The long ones are in a decision tree for each length, whose branches test a position
 * at which its strings differ. No path tests a position twice, so a search reads no more than the string.
 */
class Strings {
  private readonly short = new Numbering<string>();
  private byLength: Branch['children'] | undefined;

  numberOf(text: string, next: number): number {
    if (text.length <= MAX_HASHED_LENGTH) return this.short.numberOf(text, next);
    let siblings: Branch['children'] = (this.byLength ??= new Map());
    let key = text.length;
    let node = siblings.get(key);
    while (node !== undefined && 'children' in node) {
      siblings = node.children;
      key = text.charCodeAt(node.position);
      node = siblings.get(key);
    }
    if (node?.text === text) return node.number;
    const leaf = { text, number: next };
    siblings.set(key, node === undefined ? leaf : branchBetween(node, leaf));
    return next;
  }
}

function branchBetween(one: Leaf, other: Leaf): Branch {
  let position = 0;
  while (one.text.charCodeAt(position) === other.text.charCodeAt(position)) position++;
  const children = new Map([one, other].map((leaf) => [leaf.text.charCodeAt(position), leaf]));
  return { position, children };
}
