// Elements a second through a queue of t.i32, with as many producers as consumers.
import {
  type Backend,
  Heap,
  type HeapHandle,
  LockFreeQueue,
  type LockFreeQueueHandle,
  t,
} from '@rast/node';
import { assertSumBelow, type Figures, rateOf } from '../measure.js';
import { serveRoles, startRole } from '../peer-threads.js';
import { MutexQueue } from './mutex-queue.js';

type Setup = { queue: LockFreeQueueHandle<number> } | { heap: HeapHandle; pointer: number };

const open = (setup: Setup) =>
  'queue' in setup
    ? LockFreeQueue.attach(setup.queue)
    : new MutexQueue(Heap.attach(setup.heap), setup.pointer);

serveRoles({
  produce(setup: Setup) {
    const queue = open(setup);
    return (count) => {
      for (let value = 0; value < count; value++) queue.push(value);
    };
  },
  consume(setup: Setup) {
    const queue = open(setup);
    return (count) => {
      let sum = 0;
      for (let left = count; left > 0; left--) sum += queue.popSync()!;
      return sum;
    };
  },
});

/** Room for a producer that gets far ahead, even at one element a node. */
const createHeap = (backend: Backend): Heap => Heap.create({ bytes: 2 ** 31, backend });

function measure(setup: Setup, pairs: number): Promise<Figures> {
  const start = (role: string) =>
    Array.from({ length: pairs }, () => startRole(import.meta.url, role, setup));
  const threads = [...start('consume'), ...start('produce')];
  return rateOf(async (count) => {
    const sums: number[] = await Promise.all(threads.map((thread) => thread(count / pairs)));
    assertSumBelow(sums.slice(0, pairs).reduce((a, b) => a + b) / pairs, count / pairs);
  });
}

export function lockFree(
  pairs: number,
  backend: Backend = 'wasm',
  slotsPerNode?: number,
): Promise<Figures> {
  const { handle } = LockFreeQueue.create({
    codec: t.i32,
    heap: createHeap(backend),
    slotsPerNode,
  });
  return measure({ queue: handle }, pairs);
}

export function mutex(pairs: number, backend: Backend = 'wasm'): Promise<Figures> {
  const heap = createHeap(backend);
  return measure({ heap: heap.handle, pointer: MutexQueue.allocate(heap) }, pairs);
}
