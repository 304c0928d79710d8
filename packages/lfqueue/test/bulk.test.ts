import { expect, jest, test } from '@jest/globals';
import { Heap, LockFreeQueue, OutOfMemoryError, QueueClosedError, t } from '@rast/lfqueue';
import { SEEDED } from '@rast/testing';
import * as fc from 'fast-check';
import { BASE_OFFSET, HEAD_OFFSET } from '../build/layout.js';

const range = (length, from = 0) => Array.from({ length }, (_, index) => from + index);

function setUp(slotsPerNode, codec = t.f64) {
  const heap = Heap.create({ bytes: 1 << 18, backend: 'atomics' });
  const queue = LockFreeQueue.create({ heap, codec, slotsPerNode });
  return { heap, queue, live: () => heap.stats().liveBytes };
}

test('size, isEmpty and the bulk calls agree with an array, wherever positions wrap', () => {
  const action = fc.constantFrom('push', 'pop', 'pushMany', 'popMany', 'look');
  const steps = fc.array(fc.tuple(action, fc.nat(2), fc.nat(12)), { maxLength: 40, size: 'max' });
  const base = fc.constantFrom(0, 2 ** 31 - 9, 2 ** 32 - 9);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5 }), base, steps, (slots, base, steps) => {
      const { heap, queue, live } = setUp(slots);
      const { memory } = heap;
      memory.store(memory.loadPair(queue.handle.root.pointer + HEAD_OFFSET) + BASE_OFFSET, base);
      const users = range(3).map(() => LockFreeQueue.attach(queue.handle));
      const model = [];
      const look = ({ size, isEmpty }) =>
        expect([size, isEmpty]).toEqual([model.length, model.length === 0]);
      steps.forEach(([action, who, count], step) => {
        const user = users[who];
        const values = range(count, 100 * step);
        if (action === 'push') user.push(model[model.push(step) - 1]);
        if (action === 'pop') expect(user.pop()).toBe(model.shift());
        if (action === 'pushMany') user.pushMany(values);
        if (action === 'pushMany') model.push(...values);
        if (action === 'popMany') expect(user.popMany(count)).toEqual(model.splice(0, count));
        if (action === 'look') look(user);
      });
      queue.close();
      users.forEach(look);
      expect(queue.popMany()).toEqual(model.splice(0));
      users.forEach(look);
      for (const user of [...users, queue]) user.destroy();
      expect(live()).toBe(0);
    }),
    SEEDED,
  );
});

test('size takes no more steps for a long queue', () => {
  const { heap, queue } = setUp(16, t.i32);
  queue.pushMany(range(5000));
  const reads = jest.spyOn(heap.memory, 'loadPair');
  expect(LockFreeQueue.attach(queue.handle).size).toBe(5000);
  expect(reads.mock.calls.length).toBeLessThan(10);
});

test.each([
  ['a misfit', t.f64, [1, 2, 'three'], 'values[2] must be a number'],
  ['undefined', t.any(), [1, undefined], 'undefined cannot be pushed'],
  ['no room for the values', t.f64, range(20_000), OutOfMemoryError],
  ['no room for the nodes', t.f64, range(8000), OutOfMemoryError],
  ['a string', t.string, 'text', 'values must be an array'],
  ['a number', t.f64, 5, 'values must be an array'],
])('pushMany adds nothing and keeps nothing, given %s', (_, codec, values, error) => {
  const { queue, live } = setUp(4, codec);
  queue.reserve();
  const before = live();
  expect(() => queue.pushMany(values)).toThrow(error);
  expect([queue.size, live()]).toEqual([0, before]);
});

test('pushMany takes any iterable, and nothing from one that throws', () => {
  const { queue } = setUp(4);
  function* failing() {
    yield 9;
    throw new Error('failed');
  }
  queue.pushMany(new Set([1, 2]));
  queue.pushMany(new Float64Array([3]));
  expect(() => queue.pushMany(failing())).toThrow('failed');
  expect(() => queue.popMany(-1)).toThrow('max must be');
  expect(queue.popMany()).toEqual([1, 2, 3]);
});

test('a close in the midst of pushMany is reported with the number that got in', () => {
  const { heap, queue, live } = setUp(4);
  const other = LockFreeQueue.attach(queue.handle);
  const swap = heap.memory.compareAndSwapPair;
  let swaps = 0;
  heap.memory.compareAndSwapPair = (...words) => (++swaps === 3 && other.close(), swap(...words));
  expect(() => queue.pushMany(range(20))).toThrow(new QueueClosedError(2));
  expect(() => queue.pushMany([1])).toThrow(expect.objectContaining({ pushed: 0 }));
  expect(other.popMany()).toEqual([0, 1]);
  for (const user of [other, queue]) user.destroy();
  expect(live()).toBe(0);
});

test('waiting consumers are served in order, and a push wakes only the first', async () => {
  const { heap, queue } = setUp(256, t.i32);
  const waits = range(200).map(() => queue.popAsync());
  const sleeps = jest.spyOn(heap.memory, 'or');
  for (const [value, wait] of waits.entries()) {
    queue.push(value);
    expect(await wait).toBe(value);
  }
  expect(sleeps.mock.calls.length).toBeLessThanOrEqual(400);
});

test('consumers behind another keep their own timeout and signal, and hear of a detach', async () => {
  const { queue } = setUp(4);
  const abort = new AbortController();
  const [first, aborted, last] = [{}, { signal: abort.signal }, {}].map((options) =>
    queue.popAsync(options).catch(({ message }) => message),
  );
  for (const timeoutMs of [0, 5]) expect(await queue.popAsync({ timeoutMs })).toBeUndefined();
  abort.abort(new Error('enough'));
  expect(await aborted).toBe('enough');
  queue.detach();
  expect(await Promise.all([first, last])).toEqual(Array(2).fill('This queue has been detached'));
});
