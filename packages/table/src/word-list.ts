/** Words in a buffer that grows. */
import { allocateWords } from './buffers.js';

const MOST_KEPT_WORDS = 4096;

export class WordList {
  words: Int32Array;
  length: number = 0;

  constructor(capacity: number) {
    this.words = allocateWords(capacity);
  }

  get filled(): Int32Array {
    return this.words.subarray(0, this.length);
  }

  add(word: number): void {
    if (this.length === this.words.length) this.grow(1);
    this.words[this.length++] = word;
  }

  addAll(source: Int32Array, at: number, count: number): void {
    if (this.length + count > this.words.length) this.grow(count);
    const { words, length } = this;
    for (let index = 0; index < count; index++) words[length + index] = source[at + index]!;
    this.length += count;
  }

  clear(): void {
    if (this.words.length > Math.max(MOST_KEPT_WORDS, 4 * this.length))
      this.words = new Int32Array(0);
    this.length = 0;
  }

  private grow(more: number): void {
    const words = allocateWords(Math.max(Math.ceil(1.5 * (this.length + more)), 64));
    words.set(this.filled);
    this.words = words;
  }
}
