/** Packed state as bytes, for a checkpoint. This and packing/format.ts are a stored format. */
import { builtin } from '@rast/atomics/internal';
import { type Coder, compile } from './coder.js';
import type { Packed } from './packing/format.js';
import { unpack } from './packing/unpack.js';
import { t } from './t.js';

interface Stored {
  words: Int32Array[];
  doubles: Float64Array[];
  texts: unknown[];
  /** The list of them, from `v8.Serializer`, which keeps the buffers that views share. Empty if there are none. */
  binaries: Uint8Array;
  objectCount: number;
}

let coder: Coder<Stored> | undefined;

function storedCoder(): Coder<Stored> {
  return (coder ??= compile(
    t.struct({
      words: t.array(t.typedArray(Int32Array)),
      doubles: t.array(t.typedArray(Float64Array)),
      texts: t.array(t.any()),
      binaries: t.bytes,
      objectCount: t.u32,
    }),
  ));
}

export function encodeState(packed: Packed): Uint8Array {
  return storedCoder().encode({ ...packed, binaries: serialize(packed.binaries) });
}

export function decodeState(bytes: Uint8Array): unknown {
  const stored = storedCoder().decode(bytes);
  const binaries = stored.binaries.length === 0 ? [] : builtin('v8').deserialize(stored.binaries);
  return unpack({ ...stored, binaries } as Packed);
}

/** Not `v8.serialize`, which would give each view a buffer of its own. */
function serialize(binaries: readonly object[]): Uint8Array {
  if (binaries.length === 0) return new Uint8Array(0);
  const serializer = new (builtin('v8').Serializer)();
  serializer.writeHeader();
  serializer.writeValue(binaries);
  return serializer.releaseBuffer();
}
