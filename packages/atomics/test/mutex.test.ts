import { expect, jest, test } from '@jest/globals';
import { Backoff, Mutex, SharedMemory, TimeoutError } from '@rast/atomics';
import { BACKENDS, inThread } from '@rast/testing';

const jobs = new URL('fixtures/jobs.js', import.meta.url);

test.each(BACKENDS)('excludes six blocking and async threads on %s', async (backend) => {
  const memory = SharedMemory.create({ bytes: 256, backend });
  const input = { handle: memory.handle, lock: Mutex.at(memory, 0).handle, rounds: 30_000 };
  await Promise.all(
    [0, 1, 2, 3, 4, 5].map((n) => inThread(jobs, 'countUnderLock', { ...input, blocking: n % 2 })),
  );
  expect(memory.words[32]).toBe(180_000);
});

test('only the holder may unlock, and it may not lock again', async () => {
  const mutex = Mutex.create();
  expect(() => mutex.unlock()).toThrow('does not hold');
  mutex.lockSync();
  expect(() => mutex.lockSync()).toThrow('already holds');
  await expect(inThread(jobs, 'unlock', mutex.handle)).rejects.toThrow('does not hold');
  mutex.detach();
  expect(mutex.tryLock()).toBe(true);
});

test('a waiter that gives up does not strand the others', async () => {
  const mutex = Mutex.create();
  mutex.tryLock();
  const abort = new AbortController();
  const aborted = mutex.lockAsync({ signal: abort.signal });
  const patient = mutex.lockAsync();
  expect(await mutex.lockAsync({ timeoutMs: 5 })).toBe(false);
  expect(mutex.lockSync({ timeoutMs: 5 })).toBe(false);
  abort.abort(new Error('enough'));
  mutex.unlock();
  await expect(aborted).rejects.toThrow('enough');
  expect(await patient).toBe(true);
});

test('withLock holds the lock across awaits, and releases it after a throw', async () => {
  const mutex = Mutex.create();
  const order = [];
  const failing = mutex.withLock(async () => {
    await new Promise((resolve) => setTimeout(resolve, 10));
    order.push('first');
    throw new Error('failed');
  });
  const next = mutex.withLock(() => order.push('second'));
  await expect(failing).rejects.toThrow('failed');
  await next;
  expect([order, mutex.isHeld]).toEqual([['first', 'second'], false]);
});

test('refuses a place that is misaligned or too small', () => {
  const memory = SharedMemory.create({ bytes: 16 });
  expect(() => Mutex.at(memory, 4)).toThrow('a multiple of 8');
  expect(() => Mutex.at(memory, 16)).toThrow('from 0 to 8, got 16');
});

test('a back-off completes after a few pauses, until it is reset', () => {
  const backoff = new Backoff();
  let pauses = 0;
  for (; !backoff.isCompleted; pauses++) backoff.spin();
  backoff.reset();
  expect([pauses, backoff.isCompleted]).toEqual([8, false]);
});

test("one thread's async waiters get the lock in order, and sleep one at a time", async () => {
  const memory = SharedMemory.create({ bytes: 8 });
  const mutex = Mutex.at(memory, 0);
  const sleeps = jest.spyOn(memory, 'waitAsync');
  const order = [];
  await Promise.all(Array.from({ length: 500 }, (_, n) => mutex.withLock(() => order.push(n))));
  expect(order).toEqual([...order.keys()]);
  expect(sleeps.mock.calls.length).toBeLessThanOrEqual(500);
});

test('withLock runs nothing once time has run out or the signal has aborted', async () => {
  const mutex = Mutex.create();
  const action = jest.fn(() => 'ran');
  const abort = new AbortController();
  const { signal } = abort;
  mutex.tryLock();
  const aborted = mutex.withLock(action, { signal });
  await expect(mutex.withLock(action, { timeoutMs: 5 })).rejects.toThrow(TimeoutError);
  abort.abort(new Error('enough'));
  await expect(aborted).rejects.toThrow('enough');
  mutex.unlock();
  await expect(mutex.withLock(action, { signal })).rejects.toThrow('enough');
  await expect(mutex.withLock(action, { timeout: 5 })).rejects.toThrow('withLock has no option');
  expect(action).not.toHaveBeenCalled();
  expect(await mutex.withLock(action, { timeoutMs: 0 })).toBe('ran');
  await expect(mutex.withLock(action, { timeout: 0 })).rejects.toThrow("no option 'timeout'");
});

test('waiters form one queue, whichever object they reach the mutex through', async () => {
  const memory = SharedMemory.create({ bytes: 8 });
  const tries = jest.spyOn(memory, 'exchange');
  const pause = () => new Promise((resolve) => setImmediate(resolve));
  await Promise.all(Array.from({ length: 100 }, () => Mutex.at(memory, 0).withLock(pause)));
  expect(tries.mock.calls.length).toBeLessThanOrEqual(300);
});
