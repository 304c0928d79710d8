import { describe, expect, test } from '@jest/globals';
import { ArcSwap, Heap, t } from '@rast/arcswap';
import { BACKENDS, inThread, until } from '@rast/testing';
import { CELL_OFFSET, FIRST_PAGE_OFFSET, GENERATION_OFFSET } from '../build/layout.js';

const jobs = new URL('fixtures/jobs.js', import.meta.url);
const threads = (count, job, input) =>
  Promise.all(Array.from({ length: count }, () => inThread(jobs, job, input)));
const valueOf = (serial) => new Array(1 + (serial % 8)).fill(serial);

/** Puts the version and every record's generation just below `edge`. */
function startBelow(edge, cell, { memory }) {
  const { pointer } = cell.handle.root;
  memory.loadPair(pointer + CELL_OFFSET);
  memory.exchangePair(pointer + CELL_OFFSET, edge - 1000, memory.second());
  for (let line = 1; line <= 8; line++) {
    memory.store(pointer + FIRST_PAGE_OFFSET + line * 128 + GENERATION_OFFSET, edge - 1000);
  }
}

describe.each(BACKENDS)('on %s', (backend) => {
  test.each([
    [1_000_000, 1, 2 ** 31],
    [3000, 4, 2 ** 32],
  ])(
    '%d stores under %d readers are never torn, freed or stale, and leak nothing',
    async (stores, count, edge) => {
      const heap = Heap.create({ backend });
      const cell = ArcSwap.create(valueOf(0), {
        heap,
        codec: t.array(t.u32),
        writeTimeoutMs: 30_000,
      });
      startBelow(edge, cell, heap);
      const { liveBytes } = heap.stats();
      const readers = threads(count, 'read', { handle: cell.handle, last: stores });
      const { pointer } = cell.handle.root;
      await until(() => heap.memory.load(pointer + FIRST_PAGE_OFFSET + (1 + count) * 128) !== 0);
      for (let serial = 1; serial <= stores; serial++) cell.store(valueOf(serial));
      expect(Math.max(...(await readers))).toBeGreaterThan(1);
      // The allocator may have given the last value a few bytes that were too few to split off.
      expect(heap.stats().liveBytes - liveBytes).toBeLessThanOrEqual(8);
      cell.destroy();
      expect(heap.stats().liveBytes).toBe(0);
    },
  );

  test('concurrent rcu calls lose no update', async () => {
    const cell = ArcSwap.create(0, {
      heap: Heap.create({ backend }),
      codec: t.u32,
      writeTimeoutMs: 30_000,
    });
    await threads(5, 'increment', { handle: cell.handle, times: 20_000 });
    expect(cell.get()).toBe(100_000);
  });

  test('ten thousand readers come and go, and leak nothing', async () => {
    const heap = Heap.create({ backend });
    const cell = ArcSwap.create([1], { heap });
    const { liveBytes } = heap.stats();
    for (let wave = 0; wave < 5; wave++)
      await threads(2, 'comeAndGo', { handle: cell.handle, times: 500 });
    expect(heap.stats().liveBytes).toBe(liveBytes);
  });
});

async function withReaderInsidePeek(writeTimeoutMs, behaviour) {
  const heap = Heap.create();
  const cell = ArcSwap.create('old', { heap, writeTimeoutMs });
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const reader = inThread(jobs, 'stayInsidePeek', { handle: cell.handle, flag, ...behaviour });
  await until(() => Atomics.load(flag, 0) === 1);
  return { heap, cell, reader };
}

test.each(['store', 'storeAsync'])('%s waits for a slow peek', async (method) => {
  const { cell, reader } = await withReaderInsidePeek(30_000, { ms: 200 });
  let ticks = 0;
  const timer = setInterval(() => ticks++, 5);
  await cell[method]('new');
  clearInterval(timer);
  expect([await reader, cell.get(), ticks > 0]).toEqual(['old', 'new', method === 'storeAsync']);
});

test('a thread that dies inside peek gives writers an error, and readers go on', async () => {
  const { heap, cell, reader } = await withReaderInsidePeek(50, { thenDie: true });
  await reader;
  const { liveBytes } = heap.stats();
  expect(() => cell.store('new')).toThrow(
    /over 50 ms, and may have been killed inside peek\(\). Nothing was stored/,
  );
  await expect(cell.storeAsync('new')).rejects.toMatchObject({ code: 'ERR_RAST_TIMEOUT' });
  expect([cell.get(), heap.stats().liveBytes]).toEqual(['old', liveBytes]);
});

test('a storeAsync that had to wait does not undo a later store', async () => {
  const { cell, reader } = await withReaderInsidePeek(30_000, { ms: 100 });
  const earlier = cell.storeAsync('earlier');
  cell.store('later');
  await Promise.all([earlier, reader]);
  expect(cell.get()).toBe('later');
});
