import { refuse } from '@rast/atomics/internal';
import { isBytes } from './byte-arrays.js';
import { Compiled } from './compiled.js';
import { CodecError } from './errors.js';
import type { Codec } from './schema.js';
import { Space } from './space.js';

/** Turns values into bytes and back. The bytes are for one program's threads, not for storage. */
export interface Coder<T> {
  /** Encodes into new bytes. Throws `CodecError`, naming the field, if the value does not fit. */
  encode(value: T): Uint8Array;
  /**
   * Encodes at the start of `target`, which may be shared memory, and returns the bytes used. If it
   * throws, for a misfit or for lack of room, `target` is untouched.
   */
  encodeInto(value: T, target: Uint8Array): number;
  /** Decodes the value at the start of `bytes`. The result shares no memory with them. */
  decode(bytes: Uint8Array): T;
}

/**
 * Compiles a codec for direct use. Queues, cells and edges take the codec itself.
 *
 * @example
 * ```ts
 * const points = compile(t.struct({ x: t.f64, y: t.f64 }));
 * points.decode(points.encode({ x: 1, y: 2 }));
 * ```
 */
export function compile<T>(codec: Codec<T>): Coder<T> {
  const compiled = Compiled.of(codec);
  return {
    encode(value) {
      const draft = compiled.draft(value, 'value');
      const bytes = draft.space.window(0, draft.length).slice();
      draft.release();
      return bytes;
    },

    encodeInto(value, target) {
      if (!isBytes(target)) refuse('target', 'a Uint8Array', target);
      const draft = compiled.draft(value, 'value');
      const { length } = draft;
      if (length <= target.length) target.set(draft.space.window(0, length));
      draft.release();
      if (length <= target.length) return length;
      throw new CodecError(`The value needs ${length} bytes, and the target has ${target.length}`);
    },

    decode(bytes) {
      if (!isBytes(bytes)) refuse('bytes', 'a Uint8Array', bytes);
      try {
        const space = new Space(bytes);
        const value = compiled.read(space, 0) as T;
        if (space.position > bytes.length) throw new RangeError('The bytes are cut short');
        return value;
      } catch (cause) {
        throw new CodecError(`These ${bytes.length} bytes hold no value of this codec`, { cause });
      }
    },
  };
}
