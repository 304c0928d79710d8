/**
 * A state or a position as a checkpoint has it: packed as for a move, and then encoded as `Stored`. This
 * and packing/format.ts are a stored format.
 */
import { RastError } from '@rast/atomics';
import { builtin } from '@rast/atomics/internal';
import { type Coder, compile, t } from '@rast/codec';
import type { Packed } from '../packing/format.js';
import { Obstacle } from '../packing/obstacles.js';
import { packForStoring } from '../packing/pack.js';
import { unpack } from '../packing/unpack.js';

interface Stored {
  words: Int32Array[];
  doubles: Float64Array[];
  texts: unknown[];
  /** The list of them, from `v8.Serializer`, which keeps the buffers that views share. Empty if there are none. */
  binaries: Uint8Array;
  objectCount: number;
}

export const NOTHING: Uint8Array = new Uint8Array(0);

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

/** Has the name and code of the error whose class belongs to @rast/checkpoint. */
export class UnsavableError extends RastError {
  constructor(owner: string, reason: string) {
    super('ERR_RAST_CHECKPOINT_UNSAVABLE', `${owner} cannot be saved in a checkpoint: ${reason}`);
    this.name = 'CheckpointError';
  }
}

/** What an error calls a value, and what it advises. */
export interface Subject {
  readonly owner: string;
  readonly name: string;
  readonly advice: string;
}

export function checkValue(value: unknown, { owner, name, advice }: Subject): Packed {
  const packed = packForStoring(value);
  if (packed instanceof Obstacle)
    throw new UnsavableError(owner, `${packed.describe(name)}. ${advice}`);
  return packed;
}

export function encodeValue(value: unknown, subject: Subject): Uint8Array {
  const packed = checkValue(value, subject);
  const binaries = packed.binaries.length === 0 ? NOTHING : serialize(packed.binaries);
  return storedCoder().encode({ ...packed, binaries });
}

export function decodeValue(bytes: Uint8Array): unknown {
  const stored = storedCoder().decode(bytes);
  const binaries = stored.binaries.length === 0 ? [] : deserialize(stored.binaries);
  return unpack({ ...stored, binaries } as Packed);
}

function serialize(binaries: readonly object[]): Uint8Array {
  const serializer = new (builtin('v8').Serializer)();
  serializer.writeHeader();
  serializer.writeValue(binaries);
  return serializer.releaseBuffer();
}

function deserialize(bytes: Uint8Array): object[] {
  const deserializer = new (builtin('v8').Deserializer)(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}
