import { OutOfMemoryError } from '@rast/atomics';
import { fromClosures } from './translation/closures.js';
import type { CodecError } from './errors.js';
import { explainMisfit } from './explain.js';
import { generate } from './generator/generate.js';
import { fixedBytesOf } from './schema/scalars.js';
import { type Schema, schemaOf } from './schema/schema.js';
import {
  copyBytes,
  MISFIT,
  type Reader,
  Space,
  type Translator,
  type Writer,
} from './bytes/space.js';
import type { Codec } from './types.js';

const MIN_DRAFT_BYTES = 16_384;
/** A draft that grew past this is dropped after use, not kept. */
const MAX_KEPT_DRAFT_BYTES = 4 << 20;
const MAX_VALUE_BYTES = 2 ** 31 - 1;
const MAX_CACHED_SCHEMAS = 1000;
/** Up to here, a loop beats making a view and calling `set`. */
const SHORT_COPY_BYTES = 128;

const spareDrafts: Draft[] = [];
const byText = new Map<string, Compiled>();

/** An encoded value in private memory, for when its size must be known before it has a place. */
export class Draft {
  space: Space = new Space(new Uint8Array(MIN_DRAFT_BYTES));
  length: number = 0;

  copyTo(target: Space, at: number): void {
    const { length, space } = this;
    if (length > SHORT_COPY_BYTES) return copyBytes(target.bytes, at, space.window(0, length));
    let index = 0;
    for (; index + 4 <= length; index += 4) {
      target.view.setInt32(at + index, space.view.getInt32(index, true), true);
    }
    for (; index < length; index++) target.bytes[at + index] = space.bytes[index]!;
  }

  release(): void {
    if (this.space.bytes.length <= MAX_KEPT_DRAFT_BYTES) spareDrafts.push(this);
  }

  grow(): void {
    const { needed, bytes } = this.space;
    if (needed > MAX_VALUE_BYTES || bytes.length === MAX_VALUE_BYTES) {
      const size = Math.max(needed, MAX_VALUE_BYTES + 1);
      throw new OutOfMemoryError(`A value needs ${size} bytes or more, over ${MAX_VALUE_BYTES}`);
    }
    const size = Math.max(needed + MIN_DRAFT_BYTES, bytes.length * 2);
    this.space = new Space(new Uint8Array(Math.min(size, MAX_VALUE_BYTES)));
  }
}

/** A codec made ready for use on this thread. */
export class Compiled {
  readonly fixedBytes: number | undefined;
  readonly write: Writer;
  readonly read: Reader;

  /** Equal schemas share their code, also when they came in different handles. */
  static of(codec: Codec): Compiled {
    const schema = schemaOf('codec', codec);
    const text = JSON.stringify(schema);
    let compiled = byText.get(text);
    if (compiled === undefined) {
      if (byText.size === MAX_CACHED_SCHEMAS) byText.clear();
      byText.set(text, (compiled = new Compiled(schema, generate(schema) ?? fromClosures(schema))));
    }
    return compiled;
  }

  constructor(
    readonly schema: Schema,
    { write, read }: Translator,
  ) {
    this.fixedBytes = fixedBytesOf(schema);
    this.write = write;
    this.read = read;
  }

  /** Encodes a value, or throws, calling it `name`. Release the draft when done with it. */
  draft(value: unknown, name: string): Draft {
    // Taken off the pile, since a getter in the value may encode something too.
    const draft = spareDrafts.pop() ?? new Draft();
    for (;;) {
      const stop = this.write(draft.space, 0, draft.space.bytes.length, value);
      if (stop >= 0) {
        draft.length = stop;
        return draft;
      }
      if (stop === MISFIT) {
        draft.release();
        throw this.misfit(value, name);
      }
      draft.grow();
    }
  }

  misfit(value: unknown, name: string): CodecError {
    return explainMisfit(this.schema, value, name);
  }
}
