import assert from 'node:assert/strict';
import { Mutex, SharedMemory, type SharedMemoryHandle, Signal } from '@rast/atomics';
import { TimerTotals } from '@rast/timers';
import { type Actor, type Scenario, scenario } from '../scenario.js';
import { createMemory } from './support.js';

const [STRUCTURE, COUNTER] = [128, 256];

type MemoryActor = Actor<SharedMemoryHandle>;

function countingTo(total: number, firstWord = 0) {
  return () => {
    const memory = createMemory();
    memory.store(STRUCTURE, firstWord);
    const verify = (): void => assert.equal(memory.load(COUNTER), total, 'an update was lost');
    return { shared: memory.handle, verify };
  };
}

function locker(lock: (mutex: Mutex) => unknown, times: number): MemoryActor {
  return async (handle, probe) => {
    const memory = SharedMemory.attach(handle);
    const mutex = Mutex.at(memory, STRUCTURE);
    for (let time = 0; time < times; time++) {
      await lock(mutex);
      const count = memory.words[COUNTER >> 2]!;
      probe.step();
      memory.words[COUNTER >> 2] = count + 1;
      mutex.unlock();
    }
  };
}

/** Waits for the counter to reach each of `turns`, and then raises it. */
function turnTaker(wait: 'waitSync' | 'waitAsync', turns: number[]): MemoryActor {
  return async (handle) => {
    const memory = SharedMemory.attach(handle);
    const signal = Signal.at(memory, STRUCTURE);
    for (const turn of turns) {
      await signal[wait](() => memory.load(COUNTER) >= turn);
      memory.add(COUNTER, 1);
      signal.notify();
    }
  };
}

const totalsIn = (handle: SharedMemoryHandle) =>
  TimerTotals.at(SharedMemory.attach(handle), STRUCTURE);

export const ATOMICS: Scenario[] = [
  scenario({
    name: 'mutex',
    setUp: countingTo(5),
    actors: [
      locker((mutex) => mutex.lockSync(), 2),
      locker((mutex) => mutex.lockAsync(), 2),
      locker((mutex) => mutex.lockSync(), 1),
    ],
  }),
  scenario({
    name: 'signal-turns',
    setUp: countingTo(5, 2 ** 31 - 2),
    actors: [
      turnTaker('waitSync', [0, 3]),
      turnTaker('waitAsync', [1, 4]),
      turnTaker('waitSync', [2]),
    ],
  }),
  scenario({
    name: 'signal-two-wakers',
    setUp: countingTo(4, -2),
    actors: [
      turnTaker('waitSync', [1, 3]),
      turnTaker('waitSync', [0]),
      turnTaker('waitAsync', [0]),
    ],
  }),
  scenario({
    name: 'timer-totals',
    setUp: () => ({ shared: createMemory().handle, verify() {} }),
    lockFree: [0, 1],
    model: {
      initial: 0,
      operations: {
        write: (_: number, count: number) => [count],
        read: (count: number) => [count, { count, durationSum: 2 * count }],
      },
    },
    actors: [
      (handle, probe) => {
        for (const count of [1, 2, 3]) {
          probe.record('write', count, () =>
            totalsIn(handle).write({ count, durationSum: 2 * count }),
          );
        }
      },
      (handle, probe) =>
        [1, 2].forEach(() => probe.record('read', undefined, () => totalsIn(handle).read())),
    ],
  }),
];
