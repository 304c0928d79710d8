import { isBytes } from '@rast/codec/internal';

const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/** Returned for a value that cannot be a key. */
export const NOT_A_KEY = -1;

/**
 * A 31-bit hash with no seed, since every thread and every run must agree on it. Programs may rely
 * on which shard a key reaches, so it must not change between releases either.
 */
export function hashKey(key: unknown): number {
  if (typeof key === 'string') return hashText(key);
  if (typeof key === 'number') return (key | 0) === key ? scramble(key) : hashText(String(key));
  if (typeof key === 'bigint' || typeof key === 'boolean') return hashText(String(key));
  return isBytes(key) ? hashBytes(key) : NOT_A_KEY;
}

export function hashText(text: string, seed: number = FNV_OFFSET): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), FNV_PRIME);
  }
  return scramble(hash);
}

function hashBytes(bytes: Uint8Array): number {
  let hash = FNV_OFFSET;
  for (let index = 0; index < bytes.length; index++) {
    hash = Math.imul(hash ^ bytes[index]!, FNV_PRIME);
  }
  return scramble(hash);
}

/** Lets every bit reach the low ones, which choose the shard. The constants are MurmurHash3's. */
function scramble(bits: number): number {
  let hash = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) & 0x7fffffff;
}
