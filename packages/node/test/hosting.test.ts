// How a node gets on with what else the host's program does.
import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { afterEach, expect, jest, test } from '@jest/globals';
import { runScript } from '@rast/testing';
import { lab } from './support.ts';

afterEach(() => void jest.useRealTimers());

test('host handlers and onError run in the context of start, whoever sent', async () => {
  const storage = new AsyncLocalStorage();
  const seen = [];
  const note = () => void (seen.push(storage.getStore()), storage.enterWith('a handler'));
  const { node } = await storage.run('start', () => lab({ onTold: note, onError: note }));
  for (const command of ['tell', 'throwError', 'tell', 'throwError']) {
    await storage.run('a request', async () => {
      node.send.free([command]);
      await node.call.free(['echo']);
      await node.idle();
      seen.push(storage.getStore());
    });
  }
  expect(seen).toEqual(new Array(4).fill(['start', 'a request']).flat());
});

test("a node starts, works and stops under Jest's fake timers", async () => {
  jest.useFakeTimers();
  const { node, told } = await lab({ highWaterBytes: 1024 });
  for (let sent = 0; sent < 2000; sent++) if (!node.send.free(['tell', sent])) await node.ready();
  await node.move('free', 0, 1);
  await node.idle();
  expect([told.length, await node.call.free(['count'])]).toEqual([2000, 1]);
  node.send.free(['sleep', 1e9]);
  expect(await node.stop({ timeoutMs: 20 })).toMatchObject({ timedOut: true, dropped: 1 });
});

test('a node outlives a spell of fake timers', async () => {
  const { node } = await lab();
  jest.useFakeTimers();
  const first = node.call.free(['count']);
  jest.useRealTimers();
  expect([await first, await node.call.free(['count'])]).toEqual([1, 2]);
});

test('calls that share a signal share one listener, and each hears the abort', async () => {
  const { node } = await lab();
  const controller = new AbortController();
  const { signal } = controller;
  const callMany = (command) =>
    Array.from({ length: 100 }, () => node.call.free(command, { signal }).catch((why) => why));
  await Promise.all(callMany(['echo']));
  expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  const calls = callMany(['sleep', 1e9]);
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  controller.abort('enough');
  expect(await Promise.all(calls)).toEqual(new Array(100).fill('enough'));
  await node.stop({ timeoutMs: 0 });
});

test('a clock that was faked before RAST loaded is warned of, and forgotten once it is reset', async () => {
  const run = (how) =>
    runScript(new URL('fixtures/faked-first.js', import.meta.url), { args: [how] });
  const [kept, reset] = await Promise.all([run('keep'), run('reset')]);
  expect(kept.stderr).toContain('Import RAST first');
  expect([reset.stdout, reset.stderr.includes('RAST')]).toEqual(['false\n', false]);
});
