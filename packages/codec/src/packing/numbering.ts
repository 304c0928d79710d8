/** V8 allows 2^24. A table briefly takes three times its room as it grows, so stop well before. */
const ENTRIES_PER_MAP = 1 << 23;

/** A map from keys to numbers that can hold more entries than a `Map`. */
export class Numbering<Key> {
  private readonly full: Map<Key, number>[] = [];
  private open = new Map<Key, number>();

  constructor(private readonly entriesPerMap: number = ENTRIES_PER_MAP) {}

  /** The number that the key has. A key that is new is given `next`. */
  numberOf(key: Key, next: number): number {
    let known = this.open.get(key);
    for (let index = 0; known === undefined && index < this.full.length; index++) {
      known = this.full[index]!.get(key);
    }
    if (known !== undefined) return known;
    if (this.open.size === this.entriesPerMap) {
      this.full.push(this.open);
      this.open = new Map();
    }
    this.open.set(key, next);
    return next;
  }
}
