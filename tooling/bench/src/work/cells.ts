// Reading a value that does not change, from an ArcSwap or from behind a Mutex.
import assert from 'node:assert/strict';
import { ArcSwap, type ArcSwapHandle, Heap, type HeapHandle, Mutex } from '@rast/node';
import { type Figures, rateOfLoop } from '../measure.js';
import { serveRoles, startRole } from '../peer-threads.js';

interface Setup {
  way: keyof typeof READERS;
  cell: ArcSwapHandle<{ limit: number }>;
  heap: HeapHandle;
  mutex: number;
}

const mutexOf = ({ heap, mutex }: Setup): Mutex => Mutex.at(Heap.attach(heap).memory, mutex);

const READERS = {
  get(setup: Setup) {
    const cell = ArcSwap.attach(setup.cell);
    return (count: number) => {
      let sum = 0;
      for (let left = count; left > 0; left--) sum += cell.get().limit;
      assert.equal(sum, count);
    };
  },
  /** The best that a lock allows: it too decodes only when a version has changed. */
  lockedGet(setup: Setup) {
    const mutex = mutexOf(setup);
    const { words } = Heap.attach(setup.heap).memory;
    const cell = ArcSwap.attach(setup.cell);
    const cache = { version: -1, value: { limit: 0 } };
    const versionIndex = (setup.mutex + Mutex.BYTES) >> 2;
    return (count: number) => {
      let sum = 0;
      for (let left = count; left > 0; left--) {
        mutex.lockSync();
        if (words[versionIndex] !== cache.version)
          Object.assign(cache, { version: words[versionIndex], value: cell.get() });
        mutex.unlock();
        sum += cache.value.limit;
      }
      assert.equal(sum, count);
    };
  },
  lockedDecode(setup: Setup) {
    const mutex = mutexOf(setup);
    const arc = ArcSwap.attach(setup.cell).load();
    return (count: number) => {
      let sum = 0;
      for (let left = count; left > 0; left--) {
        mutex.lockSync();
        sum += arc.value.limit;
        mutex.unlock();
      }
      assert.equal(sum, count);
    };
  },
  lease(setup: Setup) {
    const cell = ArcSwap.attach(setup.cell);
    return (count: number) => {
      for (let left = count; left > 0; left--) cell.lease().release();
    };
  },
  lock(setup: Setup) {
    const mutex = mutexOf(setup);
    return (count: number) => {
      for (let left = count; left > 0; left--) {
        mutex.lockSync();
        mutex.unlock();
      }
    };
  },
};

serveRoles({
  read: (setup: Setup) => (count) => {
    const read = READERS[setup.way](setup);
    for (let done = 0; done < count; done += 10_000) read(10_000);
  },
});

export async function read(way: Setup['way'], hasSecondReader = false): Promise<Figures> {
  const heap = Heap.create();
  const cell = ArcSwap.create({ limit: 1 }, { heap });
  const setup = {
    way,
    cell: cell.handle,
    heap: heap.handle,
    mutex: heap.allocateArray(Int32Array, 64).byteOffset,
  };
  if (hasSecondReader) {
    const second = startRole(import.meta.url, 'read', setup);
    await second(100_000);
    void second(Infinity);
  }
  return rateOfLoop(READERS[way](setup));
}
