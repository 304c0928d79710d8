/** Finds a message's key, and explains it when there is none. */
import { refuse, show } from '@rast/atomics/internal';
import type { Key } from '../api/edge.js';
import { hashKey, NOT_A_KEY } from './hash.js';
import type { Route } from './wiring.js';

/** Stands for a key in a `Map`, which would tell equal byte arrays apart. */
export type KeyId = Exclude<Key, Uint8Array>;

export function textOfBytes(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

export function idOfKey(key: Key): KeyId {
  if (typeof key === 'object') return `\0b${textOfBytes(key)}`;
  return typeof key === 'string' && key.startsWith('\0') ? `\0s${key}` : key;
}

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
