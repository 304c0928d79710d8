import { MAX_DELAY_MS } from '../helpers/checks.js';
import type { Operations } from './operations.js';
import { setInterval } from '../helpers/real-timers.js';

// A misaligned pointer becomes an index that Atomics refuses, as WebAssembly would, instead of
// rounding down to a neighbour.
const word = (pointer: number): number => (pointer & 3 ? -1 : pointer >> 2);
const pair = (pointer: number): number => (pointer & 7 ? -1 : pointer >> 3);

/** The operations on plain `Atomics`. */
export function atomicsOperations(buffer: SharedArrayBuffer): Operations {
  const words = new Int32Array(buffer);
  const pairs = new BigInt64Array(buffer);
  // Packing through overlaid arrays avoids BigInt arithmetic, which allocates at every step.
  const whole = new BigInt64Array(1);
  const halves = new Int32Array(whole.buffer);
  let lastSecond = 0;

  function pack(first: number, second: number): bigint {
    halves[0] = first;
    halves[1] = second;
    return whole[0]!;
  }

  function unpack(value: bigint): number {
    whole[0] = value;
    lastSecond = halves[1]!;
    return halves[0]!;
  }

  return {
    load: (at) => Atomics.load(words, word(at)),
    store: (at, value) => void Atomics.store(words, word(at), value),
    add: (at, delta) => Atomics.add(words, word(at), delta),
    or: (at, bits) => Atomics.or(words, word(at), bits),
    and: (at, bits) => Atomics.and(words, word(at), bits),
    exchange: (at, value) => Atomics.exchange(words, word(at), value),
    compareExchange: (at, old, value) => Atomics.compareExchange(words, word(at), old, value),
    second: () => lastSecond,
    loadPair: (at) => unpack(Atomics.load(pairs, pair(at))),
    exchangePair: (at, first, second) =>
      unpack(Atomics.exchange(pairs, pair(at), pack(first, second))),
    // A negative `first` borrows from the high half, as sign extension to 64 bits would.
    addPair: (at, first, second) =>
      unpack(Atomics.add(pairs, pair(at), pack(first, (second | 0) + (first >> 31)))),
    compareAndSwapPair(at, oldFirst, oldSecond, first, second) {
      const old = pack(oldFirst, oldSecond);
      return Atomics.compareExchange(pairs, pair(at), old, pack(first, second)) === old ? 1 : 0;
    },
  };
}

// Both back ends sleep and wake through Atomics.

export function wait(words: Int32Array, at: number, value: number, timeoutMs: number): boolean {
  return Atomics.wait(words, word(at), value, timeoutMs) !== 'timed-out';
}

/** A pending Atomics.waitAsync does not hold the event loop open, so this timer does. */
let keepAlive: NodeJS.Timeout | undefined;
let pendingWaits = 0;

export async function waitAsync(words: Int32Array, at: number, value: number): Promise<void> {
  const result = Atomics.waitAsync(words, word(at), value);
  if (!result.async) return;
  if (pendingWaits++ === 0) (keepAlive ??= setInterval(() => {}, MAX_DELAY_MS)).ref();
  await result.value;
  if (--pendingWaits === 0) keepAlive!.unref();
}

export function notify(words: Int32Array, at: number, count: number): number {
  return Atomics.notify(words, word(at), count);
}
