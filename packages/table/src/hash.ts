/**
 * The hash of a key's words. Keys come from outside, so it starts from a secret, and multiplies each
 * word by two more. With fixed multipliers, as in MurmurHash3, some keys collide whatever the seed.
 * It is not cryptographic: HalfSipHash made counting by key about an eighth slower.
 */
import { builtin } from '@rast/atomics/internal';

export interface Seed {
  readonly start: number;
  /** Both odd. */
  readonly first: number;
  readonly second: number;
}

export function randomSeed(): Seed {
  const [start, first, second] = builtin('crypto').randomFillSync(new Int32Array(3));
  return { start: start!, first: first! | 1, second: second! | 1 };
}

export function startHash(seed: Seed, tag: number): number {
  return Math.imul(seed.start ^ tag, seed.second);
}

export function addToHash(seed: Seed, hash: number, word: number): number {
  const half = Math.imul(hash ^ word, seed.first);
  const whole = Math.imul(half ^ (half >>> 16), seed.second);
  return whole ^ (whole >>> 15);
}

/** Hashes a key of `count` words from `at`. */
export function hashWords(
  seed: Seed,
  tag: number,
  words: Int32Array,
  at: number,
  count: number,
): number {
  let hash = startHash(seed, tag);
  for (let index = 0; index < count; index++) hash = addToHash(seed, hash, words[at + index]!);
  return hash;
}
