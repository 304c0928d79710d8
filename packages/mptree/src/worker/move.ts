/** Takes a shard off a thread. A node and a runner both move shards this way, and add them with `LocalShards.add`. */
import { show } from '@rast/atomics/internal';
import { MoveRefusal } from '../shard/component.js';
import type { LocalShards } from './local-shards.js';
import type { ShardHandover } from './shard.js';

/**
 * Gives the handover of a shard that is between turns to `send`, which must clone it and take over the
 * buffers, and removes the shard. Undefined stands for a shard that has not started. If any of that fails,
 * the shard stays as it is, and this returns why.
 */
export function depart(
  shards: LocalShards,
  address: number,
  send: (handover: ShardHandover | undefined, buffers: ArrayBuffer[]) => void,
): MoveRefusal | undefined {
  const shard = shards.shard(address);
  if (shard === undefined) return void send(undefined, []);
  try {
    const buffers: ArrayBuffer[] = [];
    send(shard.move(buffers), buffers);
  } catch (error) {
    if (error instanceof MoveRefusal) return error;
    const message = (error as Error | undefined)?.message ?? error;
    return new MoveRefusal(`saving its state threw ${show(message)}`);
  }
  shards.remove(address);
  return undefined;
}
