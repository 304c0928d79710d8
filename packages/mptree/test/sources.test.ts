import { setImmediate } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { createRunner, defineTree, edge, t } from '@rast/mptree';

const tree = defineTree({
  ask: edge('host', 'reader', t.bool, { reply: t.bool }),
  out: edge('reader', 'host', t.u32),
});

const numbers = (end) => ({
  *open({ shard, shards, position = shard }) {
    for (let n = position; n < end; n += shards) yield { items: [n], position: n + shards };
  },
});
const stepping = (...steps) => ({ open: () => steps });

function reading(options, hostOptions = {}) {
  const out = [];
  const each = (item, { send }) => send.out(item);
  const reader = tree.processor('reader', { each, receive: { ask: () => true }, ...options });
  const receive = { out: (item) => void out.push(item) };
  return { out, runner: createRunner(tree, [reader], { receive, ...hostOptions }) };
}

test('each shard reads its own part, in order, and nothing runs until asked', () => {
  const { runner, out } = reading({ shards: 3, source: numbers(30) });
  expect(out).toEqual([]);
  runner.run();
  for (const shard of [0, 1, 2]) {
    expect(out.filter((n) => n % 3 === shard)).toEqual(
      Array.from({ length: 10 }, (_, n) => 3 * n + shard),
    );
  }
});

test('a source, its maker and each may all be async', async () => {
  const source = async ({ data }) => ({
    async *open() {
      for (const items of data) yield await setImmediate({ items, position: items.length });
    },
  });
  const each = async (item, { send }) => (item % 2 && (await setImmediate()), send.out(item));
  const { runner, out } = reading({ source, each }, { data: [[1, 2, 3], [], [4]] });
  await runner.finished();
  expect(out).toEqual([1, 2, 3, 4]);
});

test('a source that waits holds up no call, idle or stop, and is told to let go', async () => {
  const events = [];
  const source = {
    async *open({ signal }) {
      yield { items: [1], position: 1 };
      await new Promise((resolve) => signal.addEventListener('abort', resolve));
      events.push('aborted');
      throw signal.reason;
    },
  };
  const { runner, out } = reading({ source });
  const finished = runner.finished().catch(({ message }) => message);
  await setImmediate();
  await runner.idle();
  expect([out, await runner.call.ask(true)]).toEqual([[1], true]);
  await runner.stop();
  expect([events, await finished]).toEqual([['aborted'], 'The runner has been stopped']);
});

test('stop finishes the step under way, reads no other, and closes the source before the hook', async () => {
  const events = [];
  const source = {
    *open() {
      try {
        for (;;) yield { items: [1, 2, 3], position: 0 };
      } finally {
        events.push('closed');
      }
    },
  };
  const { runner, out } = reading({ source, stop: () => events.push('hook') });
  runner.step();
  await runner.stop();
  expect([out, events]).toEqual([
    [1, 2, 3],
    ['closed', 'hook'],
  ]);
});

test('a full receiver holds a source back, also inside a step', async () => {
  let [read, release] = [0, undefined];
  const blocked = new Promise((resolve) => (release = resolve));
  const { runner } = reading(
    {
      source: stepping({ items: new Array(5000).fill(1), position: 1 }),
      each: (item, { send }) => (read++, send.out(item)),
    },
    { highWaterBytes: 1024, receive: { out: () => blocked } },
  );
  runner.run();
  expect(read).toBeLessThan(20);
  release();
  await runner.finished();
  expect(read).toBe(5000);
});

test('an endless source starves neither messages nor the ping, and finished calls an owed ping', async () => {
  let pings = 0;
  const endless = reading({ source: numbers(Infinity), ping: () => ++pings < 5 });
  for (let calls = 0; calls < 20; calls++) await endless.runner.call.ask(true);
  expect([pings, endless.out.length > 0]).toEqual([5, true]);

  const { runner, out } = reading({
    source: numbers(4),
    state: () => [],
    each: (n, { state }) => state.push(n),
    ping: ({ state, send }) => state.splice(0).forEach((n) => send.out(n)),
  });
  await runner.finished();
  expect(out).toEqual([0, 1, 2, 3]);
});

test('what each throws goes to onError, and the next item follows', async () => {
  const errors = [];
  const onError = ({ code }, info) => errors.push([code, info]);
  const { runner, out } = reading(
    { source: stepping({ items: [1, -1, 2], position: 1 }) },
    { onError },
  );
  await runner.finished();
  expect([out, errors]).toEqual([
    [1, 2],
    [['ERR_RAST_CODEC', { processor: 'reader', shard: 0, edge: undefined }]],
  ]);
});

test.each([
  [{ open: () => JSON.parse('{') }, /JSON/],
  [() => Promise.reject(new Error('no such thing')), /no such thing/],
  [() => ['a'], /its source must be an object with an open method/],
  [{ open: () => 7 }, /open returns must be an iterable or an async iterable/],
  [stepping({ items: [], pos: 1 }), /has no option 'pos'/],
  [stepping('a line'), /a step of its source must be \{ items/],
])('a faulty source fails the tree, whatever onError does (%#)', async (source, message) => {
  const { runner } = reading({ source }, { onError() {} });
  await expect(runner.finished()).rejects.toThrow(message);
  await expect(runner.idle()).rejects.toThrow(message);
});

test('source and each come together', () => {
  expect(() => reading({})).toThrow(/needs both source and each/);
  expect(() => reading({ source: numbers(1), each: undefined })).toThrow(
    /needs both source and each/,
  );
  expect(() => reading({ source: [1, 2] })).toThrow(/an object with an open method/);
});

test('a step that was yielded before stop is still handled', async () => {
  const source = {
    async *open() {
      for (let n = 1; ; n++) yield { items: [n], position: n };
    },
  };
  const { runner, out } = reading({ source });
  runner.run();
  await setImmediate();
  await runner.stop();
  expect(out).toEqual([1]);
});

test('a source may poll for something that the event loop brings', async () => {
  let isThere = false;
  void setImmediate().then(() => (isThere = true));
  const source = {
    async *open() {
      while (!isThere) yield { items: [], position: 0 };
      yield { items: [1], position: 1 };
    },
  };
  const { runner, out } = reading({ source });
  await runner.finished();
  expect(out).toEqual([1]);
});
