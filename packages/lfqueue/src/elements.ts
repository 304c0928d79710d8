import type { Heap } from '@rast/allocator';
import { InvalidArgumentError } from '@rast/atomics';
import { type Codec, CodecError } from '@rast/codec';
import { Compiled, Space } from '@rast/codec/internal';
import { INLINE } from './layout.js';

const INLINE_BYTES = 4;

/** Turns values into the two words of a slot, and back. Small ones need no block. */
export class Elements {
  /** The second word for the element that `pack` last returned. */
  packedSecond: number = 0;

  private readonly space: Space;
  private readonly codec: Compiled;
  private readonly isInline: boolean;
  private readonly word = new Space(new Uint8Array(INLINE_BYTES));

  constructor(
    private readonly heap: Heap,
    codec: Codec,
  ) {
    this.space = Space.of(heap.memory);
    this.codec = Compiled.of(codec);
    // A struct's getters could push, and so overwrite the word half way through. So a struct is never inline.
    this.isInline = codec.kind !== 'struct' && (this.codec.fixedBytes ?? Infinity) <= INLINE_BYTES;
  }

  /** Returns the first word. */
  pack(value: unknown): number {
    if (!this.isInline) return this.packInBlock(value);
    if (this.codec.write(this.word, 0, INLINE_BYTES, value) < 0) {
      throw this.codec.misfit(value, 'value');
    }
    this.packedSecond = this.word.view.getInt32(0, true);
    return INLINE;
  }

  /** Returns two words for each value. If it throws, it has kept nothing. */
  packMany(values: readonly unknown[]): Int32Array {
    const words = new Int32Array(2 * values.length);
    let packed = 0;
    try {
      for (; packed < values.length; packed++) {
        words[2 * packed] = this.pack(values[packed]);
        words[2 * packed + 1] = this.packedSecond;
      }
    } catch (error) {
      this.discardMany(words.subarray(0, 2 * packed));
      throw error instanceof CodecError
        ? this.codec.misfit(values[packed], `values[${packed}]`)
        : error;
    }
    return words;
  }

  /** Decodes an element and frees it. */
  unpack(first: number, second: number): unknown {
    if (first === INLINE) {
      this.word.view.setInt32(0, second, true);
      return this.codec.read(this.word, 0);
    }
    try {
      return this.codec.read(this.space, first);
    } finally {
      this.heap.free(first);
    }
  }

  discard(first: number): void {
    if (first !== INLINE) this.heap.free(first);
  }

  discardMany(words: Int32Array): void {
    for (let at = 0; at < words.length; at += 2) this.discard(words[at]!);
  }

  private packInBlock(value: unknown): number {
    if (value === undefined) {
      throw new InvalidArgumentError('undefined cannot be pushed: pop() returns it for "empty"');
    }
    const draft = this.codec.draft(value, 'value');
    try {
      const block = this.heap.allocate(draft.length);
      draft.copyTo(this.space, block);
      return block;
    } finally {
      draft.release();
    }
  }
}
