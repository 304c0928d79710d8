import { describe, expect, test } from '@jest/globals';
import { Heap, LockFreeQueue, OutOfMemoryError, QueueClosedError, t } from '@rast/lfqueue';
import { BACKENDS, SEEDED } from '@rast/testing';
import * as fc from 'fast-check';
import { HEAD_OFFSET, NEXT_OFFSET, TAIL_OFFSET } from '../build/layout.js';

const drain = (queue) => {
  const values = [];
  for (let value; (value = queue.pop()) !== undefined;) values.push(value);
  return values;
};

describe.each(BACKENDS)('on %s', (backend) => {
  function setUp(slotsPerNode, codec = t.i32) {
    const heap = Heap.create({ bytes: 1 << 20, backend });
    const queue = LockFreeQueue.create({ heap, codec, slotsPerNode });
    const other = LockFreeQueue.attach(queue.handle);
    const { pointer } = queue.handle.root;
    const destroy = () => {
      other.detach();
      queue.destroy();
      return heap.stats().liveBytes;
    };
    return {
      heap,
      queue,
      other,
      destroy,
      head: pointer + HEAD_OFFSET,
      tail: pointer + TAIL_OFFSET,
    };
  }

  /** Runs `intrusion` just before the first CAS on `pointer`, as another thread might. */
  function beforeSwapAt(memory, pointer, intrusion) {
    const swap = memory.compareAndSwapPair;
    memory.compareAndSwapPair = (at, ...words) => {
      if (at === pointer) {
        memory.compareAndSwapPair = swap;
        intrusion();
      }
      return swap(at, ...words);
    };
  }

  test('two attachments behave as one array, and leak nothing', () => {
    const action = fc.constantFrom('push', 'push', 'push', 'pop', 'pop', 'reserve');
    const steps = fc.array(fc.tuple(action, fc.nat(1)), { maxLength: 80, size: 'max' });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 5 }), steps, fc.nat(100), (slots, steps, closeAt) => {
        const { queue, other, destroy } = setUp(slots, t.string);
        const model = [];
        steps.forEach(([action, who], step) => {
          const user = [queue, other][who];
          if (step === closeAt) user.close();
          if (step % 7 === 0) expect(user.isClosed).toBe(step >= closeAt);
          if (action === 'pop') expect(user.pop()).toBe(model.shift());
          else if (action === 'reserve') user.reserve();
          else if (step >= closeAt) expect(() => user.push('late')).toThrow(QueueClosedError);
          else user.push(model[model.push(`${step}`) - 1]);
        });
        expect(destroy()).toBe(0);
      }),
      SEEDED,
    );
  });

  test('a pusher that slept on a popped node does not lose its element', () => {
    const { heap, queue, other, tail } = setUp(1);
    const firstSlot = heap.memory.loadPair(tail) + 144;
    beforeSwapAt(heap.memory, firstSlot, () => {
      other.push(1);
      other.push(2);
      expect(drain(other)).toEqual([1, 2]);
    });
    queue.push(3);
    expect(drain(other)).toEqual([3]);
  });

  test('the tail moves on although its counter changed under the CAS', () => {
    const { heap, queue, other, tail, destroy } = setUp(1);
    queue.push(1);
    const firstNode = heap.memory.loadPair(tail);
    let secondNode;
    beforeSwapAt(heap.memory, tail, () => {
      secondNode = heap.memory.loadPair(firstNode + NEXT_OFFSET);
      // A copy and its release, with nothing in between.
      heap.memory.addPair(tail, 0, 1);
      heap.memory.addPair(firstNode, 0, -1);
    });
    queue.push(2);
    expect(heap.memory.loadPair(tail)).toBe(secondNode);
    expect([drain(other), destroy()]).toEqual([[1, 2], 0]);
  });

  test('a pusher that stalls before it moves the tail blocks nobody', () => {
    const { heap, queue, other, tail, destroy } = setUp(1);
    queue.push(1);
    beforeSwapAt(heap.memory, tail, () => {
      expect(drain(other)).toEqual([1, 2]);
      other.push(3);
    });
    queue.push(2);
    expect([drain(queue), destroy()]).toEqual([[3], 0]);
  });

  test('the first node is freed like any other', () => {
    const { heap, queue } = setUp(1);
    const { liveBytes } = heap.stats();
    [1, 2, 3].forEach((value) => queue.push(value));
    drain(queue);
    expect(heap.stats().liveBytes).toBe(liveBytes);
  });

  test.each([2 ** 31, 2 ** 32])('counters that cross %d still free each node once', (edge) => {
    const { heap, queue, head, tail, destroy } = setUp(2);
    const { memory } = heap;
    // As if nearly `edge` guards had been taken from each source, and released.
    for (const source of [head, tail])
      memory.addPair(memory.addPair(source, 0, edge - 3), 0, 3 - edge);
    for (let poll = 0; poll < 6; poll++) {
      const visitor = LockFreeQueue.attach(queue.handle);
      expect([visitor.pop(), visitor.isClosed]).toEqual([undefined, false]);
      visitor.detach();
    }
    [1, 2, 3, 4, 5].forEach((value) => queue.push(value));
    expect([drain(queue), destroy()]).toEqual([[1, 2, 3, 4, 5], 0]);
  });

  test.each([t.i32, t.f64])(
    'a full heap refuses a push whole, and still pops and closes',
    (codec) => {
      const { heap, queue, other, destroy } = setUp(4, codec);
      let pushed = 0;
      let before;
      expect(() => {
        for (; ; pushed++) {
          before = heap.stats().liveBytes;
          queue.push(pushed);
        }
      }).toThrow(OutOfMemoryError);
      expect(heap.stats().liveBytes).toBe(before);
      expect(() => LockFreeQueue.create({ heap })).toThrow(OutOfMemoryError);
      other.close();
      expect(drain(other)).toEqual(Array.from({ length: pushed }, (_, index) => index));
      expect(destroy()).toBe(0);
    },
  );
});

test('by default it carries anything but undefined', () => {
  const queue = LockFreeQueue.create();
  const values = [null, 0, false, '', { list: [1n] }, 'x'.repeat(1 << 20)];
  values.forEach((value) => queue.push(value));
  expect(() => queue.push(undefined)).toThrow('undefined cannot be pushed');
  expect(drain(queue)).toEqual(values);
});

test('refuses misfits and bad options', () => {
  const queue = LockFreeQueue.create({ codec: t.u8 });
  expect(() => queue.push(300)).toThrow('from 0 to 255, got 300');
  expect(queue.pop()).toBeUndefined();
  expect(() => LockFreeQueue.create({ slotsPerNode: 0 })).toThrow('slotsPerNode must be');
  expect(() => LockFreeQueue.create({ heap: {} })).toThrow('heap must be a Heap');
  expect(() => LockFreeQueue.create({ codek: t.u8 })).toThrow("no option 'codek'");
});

test('waits time out, and an aborted one takes nothing', async () => {
  const queue = LockFreeQueue.create();
  expect(queue.popSync({ timeoutMs: 5 })).toBeUndefined();
  expect(await queue.popAsync({ timeoutMs: 5 })).toBeUndefined();
  const abort = new AbortController();
  const [aborted, ...patient] = [
    queue.popAsync({ signal: abort.signal }),
    queue.popAsync(),
    queue.popAsync(),
  ];
  abort.abort(new Error('enough'));
  ['a', 'b', 'c'].forEach((value) => queue.push(value));
  await expect(aborted).rejects.toThrow('enough');
  expect((await Promise.all(patient)).sort()).toEqual(['a', 'b']);
  await expect(queue.popAsync({ signal: abort.signal })).rejects.toThrow('enough');
  expect(queue.pop()).toBe('c');
});

test('detach rejects pending waits, and destroy ends them', async () => {
  const heap = Heap.create();
  const queue = LockFreeQueue.create({ heap });
  const [leaver, stayer] = [LockFreeQueue.attach(queue.handle), LockFreeQueue.attach(queue.handle)];
  const [left, ...ended] = [leaver.popAsync(), stayer.popAsync(), queue.popAsync()];
  leaver[Symbol.dispose]();
  await expect(left).rejects.toThrow('detached');
  queue.destroy();
  expect(await Promise.all(ended)).toEqual([undefined, undefined]);
  expect(() => queue.pop()).toThrow('destroyed');
  expect(() => stayer.push(1)).toThrow(QueueClosedError);
  stayer.destroy();
  expect(heap.stats().liveBytes).toBe(0);
  LockFreeQueue.create({ heap });
  expect(() => LockFreeQueue.attach(queue.handle)).toThrow('has been destroyed');
});

test('iterating over a backlog lets timers run', async () => {
  const queue = LockFreeQueue.create({ codec: t.i32 });
  queue.push(0);
  setTimeout(() => queue.close(), 5);
  let last;
  for await (last of queue) if (!queue.isClosed && last < 1e6) queue.push(last + 1);
  expect(last).toBeLessThan(1e6);
});
