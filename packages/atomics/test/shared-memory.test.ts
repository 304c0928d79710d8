import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { Mutex, SharedMemory } from '@rast/atomics';
import { BACKENDS, inThread, runScript, SEEDED } from '@rast/testing';
import * as fc from 'fast-check';

const jobs = new URL('fixtures/jobs.js', import.meta.url);
const reportBackend = new URL('fixtures/backend.js', import.meta.url);

describe.each(BACKENDS)('on %s', (backend) => {
  const memory = SharedMemory.create({ bytes: 65_536, backend });
  const pairAt = (pointer) => [memory.loadPair(pointer), memory.second()];
  const int = fc.integer();

  test('uses the back end that was asked for', () => expect(memory.backend).toBe(backend));

  test('word operations return the old value and wrap', () => {
    fc.assert(
      fc.property(int, int, (a, b) => {
        const results = { add: (a + b) | 0, or: a | b, and: a & b, exchange: b };
        for (const [name, result] of Object.entries(results)) {
          memory.store(4, a);
          expect([memory[name](4, b), memory.load(4)]).toEqual([a, result]);
        }
        expect([memory.compareExchange(4, ~b, a), memory.load(4)]).toEqual([b, b]);
        expect([memory.compareExchange(4, b, a), memory.load(4)]).toEqual([b, a]);
      }),
      SEEDED,
    );
  });

  test('a pair is swapped only if both halves match', () => {
    fc.assert(
      fc.property(int, int, int, int, (a, b, c, d) => {
        memory.exchangePair(8, a, b);
        expect(memory.compareAndSwapPair(8, ~a, b, c, d)).toBe(0);
        expect(memory.compareAndSwapPair(8, a, ~b, c, d)).toBe(0);
        expect(pairAt(8)).toEqual([a, b]);
        expect(memory.compareAndSwapPair(8, a, b, c, d)).toBe(1);
        expect([memory.exchangePair(8, 0, 0), memory.second()]).toEqual([c, d]);
      }),
      SEEDED,
    );
  });

  test('adding to a pair wraps the second word and leaves the first exact', () => {
    fc.assert(
      fc.property(fc.nat(), fc.nat(), int, int, (from, to, second, delta) => {
        memory.exchangePair(8, from, second);
        expect([memory.addPair(8, to - from, delta), memory.second()]).toEqual([from, second]);
        expect(pairAt(8)).toEqual([to, (second + delta) | 0]);
      }),
      SEEDED,
    );
  });

  test('a misaligned or outlying pointer throws', () => {
    for (const pointer of [2, -4, 65_536]) expect(() => memory.store(pointer, 1)).toThrow();
    expect(() => memory.loadPair(4)).toThrow();
  });

  test('reaches the last word of 2 GiB', () => {
    const huge = SharedMemory.create({ bytes: 2 ** 31, backend });
    huge.exchangePair(2 ** 31 - 8, 1, 2);
    expect([huge.loadPair(2 ** 31 - 8), huge.second()]).toEqual([1, 2]);
  });

  test.each([2 ** 31, 2 ** 32])('six threads count across %d and lose nothing', async (edge) => {
    const start = edge - 1000;
    memory.store(0, start);
    memory.exchangePair(8, start, start);
    const input = { handle: memory.handle, rounds: 50_000 };
    await Promise.all(Array.from({ length: 6 }, () => inThread(jobs, 'countWordsAndPairs', input)));
    const end = (start + 300_000) | 0;
    expect([memory.load(0), ...pairAt(8)]).toEqual([end, end, end]);
  });
});

test('the default back end is wasm', async () => {
  expect((await runScript(reportBackend)).stdout).toBe('wasm 7\n');
});

test('falls back to atomics without WebAssembly', async () => {
  expect((await runScript(reportBackend, { nodeFlags: ['--jitless'] })).stdout).toBe('atomics 7\n');
});

test('works when address space is limited', () => {
  const args = [process.execPath, fileURLToPath(reportBackend)];
  const output = execFileSync('sh', ['-c', 'ulimit -v 4000000; exec "$0" "$1"', ...args]);
  // Newer versions of V8 can do without guard regions, and so keep WebAssembly.
  expect(String(output)).toMatch(process.version < 'v21' ? /^atomics 7/ : / 7/);
});

test.each([
  [{ bytes: 2 ** 31 + 1 }, 'bytes must be an integer from 1 to 2147483648, got 2147483649'],
  [{ bytes: 1.5 }, 'got 1.5'],
  [{ bytes: 8, backend: 'gpu' }, "backend must be 'wasm' or 'atomics', got 'gpu'"],
  [{ byte: 8 }, "has no option 'byte'"],
  [undefined, 'must be an object'],
])('refuses the options %j', (options, message) => {
  expect(() => SharedMemory.create(options)).toThrow(message);
});

test('refuses a handle of another kind or layout', () => {
  const { handle } = SharedMemory.create({ bytes: 8 });
  expect(() => SharedMemory.attach(Mutex.create().handle)).toThrow("got one of 'Mutex'");
  expect(() => SharedMemory.attach(undefined)).toThrow('got undefined');
  expect(() => SharedMemory.attach({ ...handle, layout: 99 })).toThrow(
    expect.objectContaining({ code: 'ERR_RAST_INVALID_HANDLE' }),
  );
});
