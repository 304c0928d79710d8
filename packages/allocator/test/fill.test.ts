import { expect, jest, test } from '@jest/globals';
import { Heap, OutOfMemoryError } from '@rast/allocator';
import { SEEDED } from '@rast/testing';
import * as fc from 'fast-check';
import { fill } from './fixtures/fill.js';

const MIB = 1 << 20;

/** The share of the heap that blocks of one size fill, with their controls. It frees them again. */
function shareFilled(heap, bytes) {
  const pointers = fill(heap, bytes);
  const { capacityBytes } = heap.stats();
  for (const pointer of pointers) heap.free(pointer);
  const size = Math.max(Math.ceil(bytes / 8) * 8 + 8, 16);
  // No heap can use what is too little for one more block.
  return Math.min(((pointers.length + 1) * size) / capacityBytes, 1);
}

test.each([
  [MIB / 4, 4, 13],
  [64 * MIB, 12, 23],
])('a heap of %d bytes is filled by blocks of 2^%d to 2^%d, and just above', (bytes, low, high) => {
  const heap = Heap.create({ bytes });
  for (let size = 2 ** low; size <= 2 ** high; size *= 2) {
    const shares = [size - 8, size, size + 1].map((request) => shareFilled(heap, request));
    expect([size, shares.filter((share) => share < 0.875)]).toEqual([size, []]);
  }
  expect(heap.stats()).toMatchObject({ liveBytes: 0, reservedBytes: 0 });
});

test('every size from a sixteenth of a segment to two of them fills seven eighths', () => {
  const heap = Heap.create({ bytes: MIB / 4 });
  const sizes = Array.from({ length: 1000 }, (_, step) => 256 + 8 * step);
  expect(sizes.filter((bytes) => shareFilled(heap, bytes) < 0.875)).toEqual([]);
});

test('small blocks use the gaps between spans, and give them back', () => {
  const heap = Heap.create({ bytes: MIB });
  const spans = fill(heap, 2100);
  const kept = spans.filter((pointer, index) => index % 2 === 0 || heap.free(pointer));
  const small = fill(heap, 56);
  const { liveBytes, capacityBytes } = heap.stats();
  expect(liveBytes / capacityBytes).toBeGreaterThan(0.85);
  heap.check();
  for (const pointer of [...small, ...kept]) heap.free(pointer);
  expect(heap.allocate(capacityBytes - 8)).toBe(spans[0]);
});

test('in a heap that is kept full, blocks of mixed sizes never overlap and all come back', () => {
  const size = fc.oneof(fc.nat(300), fc.integer({ min: 500, max: 6000 }));
  const round = fc.record({ bytes: size, keepEvery: fc.integer({ min: 2, max: 5 }) });
  fc.assert(
    fc.property(fc.array(round, { minLength: 3, maxLength: 8 }), (rounds) => {
      let heap = Heap.create({ bytes: MIB / 8, backend: 'atomics' });
      const memory = Buffer.from(heap.memory.buffer);
      const free = ({ pointer, bytes, stamp }) => {
        if (memory.subarray(pointer, pointer + bytes).some((byte) => byte !== stamp)) {
          throw new Error(`The block at ${pointer} was overwritten`);
        }
        heap.free(pointer);
      };
      let live = [];
      for (const { bytes, keepEvery } of rounds) {
        for (const pointer of fill(heap, bytes)) {
          const stamp = live.length % 256;
          memory.fill(stamp, pointer, pointer + bytes);
          live.push({ pointer, bytes, stamp });
        }
        heap.check();
        if (keepEvery === 3) {
          heap.detach();
          heap = Heap.attach(heap.handle);
        }
        live = live.filter((block, index) => index % keepEvery === 0 || free(block));
      }
      live.forEach(free);
      expect(heap.stats()).toMatchObject({ liveBytes: 0, reservedBytes: 0 });
      heap.detach();
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

test('spans that come and go stay near the bottom of the heap', () => {
  const heap = Heap.create();
  const live = Array.from({ length: 400 }, () => heap.allocate(40_000));
  const top = live.at(-1);
  for (let step = 0; step < 5000; step++) {
    heap.free(live[(step * 7) % 400]);
    live[(step * 7) % 400] = heap.allocate(40_000);
  }
  expect(Math.max(...live)).toBeLessThan(1.1 * top);
});

test('a heap that was found full is searched again only after a release', () => {
  const heap = Heap.create({ bytes: MIB });
  const pointers = fill(heap, 5000);
  const searches = jest.spyOn(heap.memory, 'or');
  expect(() => heap.allocate(5000)).toThrow(OutOfMemoryError);
  expect(searches).not.toHaveBeenCalled();
  heap.free(pointers[3]);
  expect(heap.allocate(5000)).toBe(pointers[3]);
});
