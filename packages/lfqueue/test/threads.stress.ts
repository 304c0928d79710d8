import { describe, expect, test } from '@jest/globals';
import { Heap, LockFreeQueue, t } from '@rast/lfqueue';
import { BACKENDS, inThread } from '@rast/testing';
import { HEAD_OFFSET, TAIL_OFFSET } from '../build/layout.js';

const jobs = new URL('fixtures/jobs.js', import.meta.url);
const Boxed = t.struct({ id: t.i32, text: t.string });

describe.each(BACKENDS)('on %s', (backend) => {
  test.each([
    [1, false],
    [2, true],
    [256, false],
    [256, true],
  ])('three to three at %d slots a node (boxed: %s)', async (slotsPerNode, boxed) => {
    const heap = Heap.create({ backend });
    const queue = LockFreeQueue.create({ heap, slotsPerNode, codec: boxed ? Boxed : t.i32 });
    const { liveBytes } = heap.stats();
    const { handle } = queue;
    const count = 100_000;
    const consumers = [0, 1, 2].map((n) => inThread(jobs, 'consume', { handle, blocking: n > 0 }));
    await Promise.all(
      [0, 1, 2].map((producer) => inThread(jobs, 'produce', { handle, producer, count, boxed })),
    );
    queue.close();

    const seen = new Uint8Array(3 * count);
    for (const ids of await Promise.all(consumers)) {
      const latest = [-1, -1, -1];
      for (const id of ids) {
        const producer = Math.floor(id / count);
        if (id <= latest[producer]) throw new Error(`${id} came after ${latest[producer]}`);
        latest[producer] = id;
        seen[id]++;
      }
    }
    expect(seen.findIndex((times) => times !== 1)).toBe(-1);
    expect(heap.stats().liveBytes).toBe(liveBytes);
    queue.destroy();
    expect(heap.stats()).toMatchObject({ liveBytes: 0, reservedBytes: 0 });
  });

  test('every push that races with close is either popped or refused', async () => {
    const queue = LockFreeQueue.create({ heap: Heap.create({ backend }), codec: t.i32 });
    const producers = [0, 1, 2].map(() =>
      inThread(jobs, 'produceUntilClosed', { handle: queue.handle }),
    );
    let popped = 0;
    for (; popped < 200_000; popped++) queue.popSync();
    queue.close();
    while (queue.popSync() !== undefined) popped++;
    expect((await Promise.all(producers)).reduce((a, b) => a + b)).toBe(popped);
  });
});

test.each(BACKENDS.flatMap((backend) => [2 ** 31, 2 ** 32].map((edge) => [backend, edge])))(
  'on %s, six threads take the counters across %d',
  async (backend, edge) => {
    const heap = Heap.create({ backend });
    // Wide enough for the first node to outlast the crossing, and not the test.
    const queue = LockFreeQueue.create({ heap, codec: t.i32, slotsPerNode: 4000 });
    const { memory } = heap;
    const { pointer } = queue.handle.root;
    for (const source of [pointer + HEAD_OFFSET, pointer + TAIL_OFFSET]) {
      memory.addPair(memory.addPair(source, 0, edge - 1000), 0, 1000 - edge);
    }
    const input = { handle: queue.handle, visits: 3000 };
    const sums = await Promise.all(Array.from({ length: 6 }, () => inThread(jobs, 'visit', input)));
    expect(sums.reduce((a, b) => a + b)).toBe(6 * 1500 * 3001);
    queue.destroy();
    expect(heap.stats().liveBytes).toBe(0);
  },
);
