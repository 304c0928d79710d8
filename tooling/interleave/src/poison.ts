import { Violation } from './baton.js';

const [UNUSED, LIVE, FREED] = [0, 1, 2];
const POISON_WORD = 0xdededede | 0;

/** Knows, for each 8 bytes of the memory, whether they belong to a live block or a freed one. */
export class Poison {
  /** For each unit its state, then for each unit the length of the live block that starts there. */
  readonly table: Int32Array;
  readonly #words: Int32Array;
  readonly #units: number;

  constructor(
    words: Int32Array,
    table: Int32Array = new Int32Array(new SharedArrayBuffer(words.byteLength + 4)),
  ) {
    this.table = table;
    this.#words = words;
    this.#units = words.length / 2;
  }

  clear(): void {
    // Only as far as blocks have reached, which is far cheaper than all of it.
    const reach = this.table.at(-1)!;
    this.table.fill(0, 0, reach).fill(0, this.#units, this.#units + reach);
    this.table[this.table.length - 1] = 0;
  }

  noteAllocated(pointer: number, bytes: number): void {
    const { table } = this;
    const first = pointer >> 3;
    const end = first + Math.max(Math.ceil(bytes / 8), 1);
    if (table.subarray(first - 1, end).includes(LIVE)) {
      throw new Violation(`overlap: the new block at ${pointer} covers a live one`);
    }
    table.fill(LIVE, first, end);
    table[first - 1] = UNUSED;
    table[this.#units + first] = end - first;
    table[table.length - 1] = Math.max(table.at(-1)!, end);
  }

  noteFreed(pointer: number): void {
    const first = pointer >> 3;
    const length = this.table[this.#units + first];
    if (!length) throw new Violation(`double free: there is no live block at ${pointer}`);
    this.table[this.#units + first] = 0;
    this.table.fill(FREED, first, first + length);
    // So that a plain read of freed data gives a wrong result, which the scenario then notices.
    this.#words.fill(POISON_WORD, first * 2, (first + length) * 2);
  }

  checkAccess(operation: string, pointer: number): void {
    if (this.table[pointer >> 3] === FREED)
      throw new Violation(`use after free: ${operation} at ${pointer}`);
  }

  checkNoLeak(): void {
    const leaked = this.table.subarray(0, this.table.at(-1)).indexOf(LIVE);
    if (leaked !== -1) throw new Violation(`leak: the block at ${leaked * 8} was never freed`);
  }
}
