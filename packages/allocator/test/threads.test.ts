import { describe, expect, test } from '@jest/globals';
import { Heap } from '@rast/allocator';
import { BACKENDS, inThread } from '@rast/testing';

const jobs = new URL('fixtures/jobs.js', import.meta.url);

describe.each(BACKENDS)('on %s', (backend) => {
  const create = (bytes) => {
    const heap = Heap.create({ bytes, backend });
    return { heap, handle: heap.handle };
  };

  test('blocks freed by another thread go back to their owner', async () => {
    const { heap, handle } = create(16 << 20);
    const pointers = Array.from({ length: 1000 }, () => heap.allocate(100));
    await inThread(jobs, 'freeThenAllocate', { handle, pointers });
    expect(() => heap.free(pointers[5])).toThrow('already been freed');
    expect(heap.stats()).toMatchObject({ liveBytes: 0, reservedBytes: 0 });
  });

  test.each([true, false])(
    'segments of an ended thread are adopted (detach: %s)',
    async (detach) => {
      const { heap, handle } = create(16 << 20);
      const pointers = await inThread(jobs, 'allocate', { handle, count: 10, bytes: 100, detach });
      const { reservedBytes } = heap.stats();
      pointers.push(heap.allocate(100));
      expect(heap.stats().reservedBytes).toBe(reservedBytes);
      heap.check();
      for (const pointer of pointers) heap.free(pointer);
      expect(heap.stats()).toMatchObject({ liveBytes: 0, reservedBytes: 0 });
    },
  );

  test('an array can be freed by the thread that it was posted to', async () => {
    const { heap, handle } = create(1 << 20);
    const foreign = create(1 << 20).heap.allocateArray(Int32Array, 4);
    await inThread(jobs, 'freeThenAllocate', {
      handle,
      pointers: [heap.allocateArray(Int32Array, 4)],
    });
    expect(heap.stats().liveBytes).toBe(0);
    expect(() => heap.free(foreign)).toThrow('not a block of this heap');
  });

  test('memory that an idle thread filled can be reused by the thread that frees it', async () => {
    const { heap, handle } = create(4 << 20);
    const pointers = Array.from({ length: 30_000 }, () => heap.allocate(120));
    const input = { handle, pointers, count: 28_000, bytes: 120 };
    expect(await inThread(jobs, 'freeThenAllocate', input)).toHaveLength(28_000);
  });

  test("six threads free each other's blocks, come and go, and leak nothing", async () => {
    const { heap, handle } = create(64 << 20);
    const slots = heap.allocateArray(Int32Array, 5000);
    const input = { handle, slots: slots.byteOffset, slotCount: slots.length, rounds: 60_000 };
    await Promise.all(
      [1, 2, 3, 4, 5, 6].map((seed) => inThread(jobs, 'churn', { ...input, seed })),
    );
    for (const pointer of slots) heap.free(pointer);
    heap.free(slots);
    heap.check();
    expect(heap.stats()).toMatchObject({ liveBytes: 0, reservedBytes: 0 });
  });
});
