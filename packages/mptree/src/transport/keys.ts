/** Finds a message's key, and explains it when there is none. */
import { refuse, show } from '@rast/atomics/internal';
import { hashKey, NOT_A_KEY } from '../tree/hash.js';
import type { Route } from '../tree/wiring.js';

/** The address of the shard that a key belongs to. */
export function addressOfKey({ name, to }: Route, key: unknown): number {
  const hash = hashKey(key);
  if (hash !== NOT_A_KEY) return to.first + (hash % to.shards);
  const expected = 'a string, number, bigint, boolean or Uint8Array';
  return refuse(`The key of the edge ${show(name)}`, expected, key);
}

/** A message of the wrong shape is the likelier cause of an error about its key, and the clearer. */
export function throwKeyError(route: Route, message: unknown, error: unknown): never {
  const { codec, name } = route.message;
  codec.draft(message, name).release();
  throw error;
}
