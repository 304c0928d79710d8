import { InvalidArgumentError } from '@rast/atomics';
import { refuse } from '@rast/atomics/internal';
import { isBytes } from './bytes/byte-arrays.js';
import { Compiled } from './compiled.js';
import { CodecError } from './errors.js';
import type { Input } from './input.js';
import { Space } from './bytes/space.js';
import type { Codec } from './types.js';

/** Turns values into bytes and back, as src/FORMAT.md in this package describes. */
export interface Coder<T> {
  // `Value` is never inferred, so it is always its bound. Writing the bound as the parameter's type would
  // keep a `Coder<number>` from being a `Coder<unknown>`. `Readonly<T>` is for generic code, where the
  // compiler cannot work out `Input<T>`.

  /** Encodes into new bytes. Throws `CodecError`, naming the field, if the value does not fit. */
  encode<Value extends Readonly<T> | Input<T>>(value: T | NoInfer<Value>): Uint8Array;
  /**
   * Encodes at the start of `target`, which may be shared memory, and returns the bytes used. If it
   * throws, for a misfit or for lack of room, `target` is untouched.
   */
  encodeInto<Value extends Readonly<T> | Input<T>>(
    value: T | NoInfer<Value>,
    target: Uint8Array,
  ): number;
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

    encodeInto(value: unknown, target: Uint8Array, offset?: unknown) {
      if (!isBytes(target)) refuse('target', 'a Uint8Array', target);
      if (typeof offset === 'number' && offset !== 0) {
        throw new InvalidArgumentError(
          `encodeInto takes no offset. Pass target.subarray(${offset})`,
        );
      }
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
