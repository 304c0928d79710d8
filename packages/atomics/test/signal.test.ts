import { expect, jest, test } from '@jest/globals';
import { SharedMemory, Signal } from '@rast/atomics';
import { BACKENDS, inThread, runScript } from '@rast/testing';

const jobs = new URL('fixtures/jobs.js', import.meta.url);

test.each(BACKENDS.flatMap((backend) => [2 ** 31, 2 ** 32].map((edge) => [backend, edge])))(
  'on %s, five threads take turns while the epoch crosses %d',
  async (backend, edge) => {
    const memory = SharedMemory.create({ bytes: 256, backend });
    memory.store(0, edge - 10);
    const input = { handle: memory.handle, threads: 5, rounds: 1000 };
    await Promise.all(
      [0, 1, 2, 3, 4].map((thread) =>
        inThread(jobs, 'takeTurns', { ...input, thread, blocking: thread % 2 }),
      ),
    );
    expect(memory.load(128)).toBe(5000);
    expect((memory.load(0) - edge) | 0).toBeGreaterThan(0);
  },
);

test('notify reaches the system only for a flagged sleeper', async () => {
  const memory = SharedMemory.create({ bytes: 8 });
  const signal = Signal.at(memory, 0);
  const notify = jest.spyOn(memory, 'notify');
  signal.notify();
  expect(notify).not.toHaveBeenCalled();
  let done = false;
  const waiting = signal.waitAsync(() => done);
  done = true;
  signal.notify();
  signal.notify();
  expect(await waiting).toBe(true);
  expect(notify).toHaveBeenCalledTimes(1);
});

test('waits time out and abort', async () => {
  const signal = Signal.attach(Signal.create().handle);
  expect(signal.waitSync(() => false, { timeoutMs: 5 })).toBe(false);
  expect(await signal.waitAsync(() => false, { timeoutMs: 5 })).toBe(false);
  await expect(
    signal.waitAsync(() => false, { signal: AbortSignal.timeout(5) }),
  ).rejects.toMatchObject({ name: 'TimeoutError' });
  expect(() => signal.waitSync(() => true, { timeoutMs: -1 })).toThrow('timeoutMs must be');
});

test('a pending async wait keeps the process alive, and then lets it end', async () => {
  const result = await runScript(new URL('fixtures/pending-wait.js', import.meta.url));
  expect(result).toMatchObject({ code: 0, stdout: 'woken\n' });
});

test('a waiter that gives up leaves the others asleep', async () => {
  const memory = SharedMemory.create({ bytes: 8 });
  const signal = Signal.at(memory, 0);
  const condition = jest.fn(() => memory.load(4) === 1);
  const patient = signal.waitAsync(condition);
  condition.mockClear();
  expect(await signal.waitAsync(() => false, { timeoutMs: 2 })).toBe(false);
  await expect(signal.waitAsync(() => false, { signal: AbortSignal.timeout(2) })).rejects.toThrow();
  expect(condition).not.toHaveBeenCalled();
  memory.store(4, 1);
  signal.notify();
  expect(await patient).toBe(true);
});

test('the last waiter to give up leaves no wait behind', async () => {
  const memory = SharedMemory.create({ bytes: 8 });
  await Signal.at(memory, 0).waitAsync(() => false, { timeoutMs: 2 });
  expect(memory.notify(0)).toBe(0);
});
