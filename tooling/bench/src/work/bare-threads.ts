// The least that threads can cost: workers that load one small module, and a round trip by spinning.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import type { Figures } from '../measure.js';

const TRIPS = 2_000_000;
/** For making a promise and settling it. */
const ALLOWANCE_US = 0.5;
/** On lines of their own. */
const [REQUEST, REPLY] = [0, 32];

const start = (data?: Int32Array) =>
  once(new Worker(new URL(import.meta.url), { workerData: data }), 'message');

export async function startUpMs(): Promise<Figures> {
  const since = performance.now();
  await Promise.all([start(), start()]);
  return { value: performance.now() - since };
}

export async function roundTripUs(): Promise<Figures> {
  const words = new Int32Array(new SharedArrayBuffer(256));
  await start(words);
  const since = performance.now();
  for (let trip = 1; trip <= TRIPS; trip++) {
    Atomics.store(words, REQUEST, trip);
    while (Atomics.load(words, REPLY) !== trip);
  }
  assert.equal(words[REPLY], TRIPS);
  return { value: ((performance.now() - since) * 1000) / TRIPS + ALLOWANCE_US };
}

if (!isMainThread) {
  parentPort!.postMessage('ready');
  for (let trip = 1; workerData && trip <= TRIPS; trip++) {
    while (Atomics.load(workerData as Int32Array, REQUEST) !== trip);
    Atomics.store(workerData as Int32Array, REPLY, trip);
  }
}
