// A table beside a Map, on one thread.
import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { t, Table } from '@rast/node';
import { type Figures, quantile } from '../measure.js';

type Kind = 'table' | 'map';

const KEY_BYTES = 12;
const RUN = 250_000;
const RUNS = 13;

const create = (kind: Kind): Table<string, number> | Map<string, number> =>
  kind === 'map' ? new Map() : Table.create({ key: t.string, value: t.f64 });

/** Gives keys at random, each a new string that is read from the next bytes of a buffer, as input is. */
function freshKeys(keys: number): () => string {
  const count = Math.max(3 * keys, 100_000);
  const bytes = Buffer.alloc(count * KEY_BYTES) as Buffer & {
    latin1Slice(at: number, end: number): string;
  };
  for (let [at, bits] = [0, 1]; at < bytes.length; at += KEY_BYTES) {
    bits = (Math.imul(bits, 1_664_525) + 1_013_904_223) | 0;
    bytes[at] = bytes.write(`key ${(bits >>> 8) % keys}`, at + 1, 'latin1');
  }
  let at = 0;
  return () => {
    at = at + KEY_BYTES === bytes.length ? 0 : at + KEY_BYTES;
    return bytes.latin1Slice(at + 1, at + 1 + bytes[at]!);
  };
}

/** The same keys, as strings that V8 has hashed before. */
function keptKeys(keys: number): () => string {
  const fresh = freshKeys(keys);
  const kept = new Map<string, string>();
  const list = Array.from({ length: 100_000 }, fresh).map(
    (key) => kept.get(key) ?? (kept.set(key, key), key),
  );
  let index = 0;
  return () => list[(index = index + 1 === list.length ? 0 : index + 1)]!;
}

/** Counts a second, once nearly all the keys are there. */
export function count(kind: Kind, keys: number, areKept = false): Figures {
  const counts = create(kind);
  const nextKey = areKept ? keptKeys(keys) : freshKeys(keys);
  function run(): number {
    const since = performance.now();
    for (let left = RUN; left > 0; left--) {
      const key = nextKey();
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    return (1000 * RUN) / (performance.now() - since);
  }
  const rates = Array.from({ length: 2 * RUNS }, run).slice(RUNS);
  assert.equal(
    [...counts.values()].reduce((a, b) => a + b),
    2 * RUNS * RUN,
  );
  return { value: quantile(rates, 0.5), checksum: counts.size };
}

function bytesInUse(): number {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  for (let round = 0; round < 3; round++) collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export function mib(kind: Kind, keys: number): Figures {
  const before = bytesInUse();
  const counts = create(kind);
  for (let key = 0; key < keys; key++) counts.set(`key ${key}`, key);
  return { value: (bytesInUse() - before) / 2 ** 20, checksum: counts.size };
}

/** The longest that 100 changes in a row take, while it fills and then empties. */
export function longestPauseMs(kind: Kind, keys: number): Figures {
  const counts = create(kind);
  let longest = 0;
  for (let step = 0; step < 2 * keys;) {
    const since = performance.now();
    for (const end = step + 100; step < end; step++) {
      if (step < keys) counts.set(`key ${step}`, step);
      else assert(counts.delete(`key ${step - keys}`));
    }
    longest = Math.max(longest, performance.now() - since);
  }
  return { value: longest };
}
