/** Takes a shard off a thread, and puts it on one. A node and a runner both move shards this way. */
import { show } from '@rast/atomics/internal';
import { Obstacle, pack, type Packed, unpack } from '@rast/codec/internal';
import type { LocalShards } from './local-shards.js';
import type { ShardHandover } from './shard.js';

/** A snapshot whose state is packed. Undefined stands for a shard that has not started. */
export type PackedShard = (ShardHandover & { readonly saved: Packed }) | undefined;

/** Why a shard stays where it is. */
export interface Refusal {
  readonly reason: string;
  /** Set if it is for its source's sake. */
  readonly tie: keyof typeof SOURCE_TIES | undefined;
}

const SOURCE_TIES = {
  asked: 'its source has asked to stay',
  'no position': 'a step of its source has no position that a clone would keep as it is',
};

/**
 * Packs a shard that is between turns, gives it to `send`, which must clone it and take over the
 * buffers, and removes it. If any of that fails, the shard stays as it is.
 */
export function depart(
  shards: LocalShards,
  address: number,
  send: (packed: PackedShard, buffers: ArrayBuffer[]) => void,
): Refusal | undefined {
  const shard = shards.shard(address);
  if (shard === undefined) return void send(undefined, []);
  const { source, stage } = shard;
  const tie = source?.tie;
  if (tie !== undefined) return { reason: SOURCE_TIES[tie], tie };
  try {
    const buffers: ArrayBuffer[] = [];
    const snapshot = shards.pack(address, buffers);
    send(snapshot && { ...snapshot, saved: pack(snapshot.saved, 'thread') }, buffers);
  } catch (error) {
    if (error instanceof Obstacle)
      return { reason: error.describe(stage.definition.save ? 'save(state)' : 'state'), tie };
    const message = (error as Error | undefined)?.message ?? error;
    return { reason: `saving its state threw ${show(message)}`, tie };
  }
  shards.remove(address);
  return undefined;
}

/** Adds a shard from the clone of what `depart` sent. Its first turn runs `restore`. */
export function arrive(
  shards: LocalShards,
  address: number,
  packed: PackedShard,
  buffers: readonly ArrayBuffer[],
): void {
  shards.add(address, packed && { ...packed, saved: unpack(packed.saved) }, buffers);
}
