import { expect, test } from '@jest/globals';
import { createRunner, defineTree, edge, t } from '@rast/mptree';
import { gates, settle } from './support.ts';

const tree = defineTree({ note: edge('host', 'notes', t.any(), { reply: t.bool, durable: true }) });

function runnerWith(options, settings) {
  const receive = { note: (item, { write }) => (write(item), true) };
  return createRunner(tree, [tree.processor('notes', { receive, ...options })], settings);
}

test('a sink gets copies in order, with its position, across a move and from a stop hook', async () => {
  const calls = [];
  const note = (name) => (options) => void calls.push([name, options.position]);
  const runner = runnerWith({
    sink: async () => ({
      open: note('open'),
      close: note('close'),
      write: (items, { position = 0 }) => (calls.push([items, position]), position + items.length),
    }),
    receive: { note: (item, { write }) => (write(item), item.n++, write(item), true) },
    stop: ({ write }) => write('end'),
  });
  await runner.call.note({ n: 1 });
  await runner.move('notes', 0);
  await runner.stop();
  expect(calls).toEqual([
    ['open', undefined],
    [[{ n: 1 }, { n: 2 }], 0],
    ['close', 2],
    ['open', 2],
    [['end'], 2],
    ['close', 3],
  ]);
});

test('a slow sink holds back its shard, and idle waits for it', async () => {
  const [gate, written] = [gates(), []];
  let handled = 0;
  const runner = runnerWith(
    {
      sink: { write: (items) => (written.push(...items), gate.pass('write')) },
      receive: { note: (item, { write }) => (handled++, write(item), true) },
    },
    { highWaterBytes: 1024 },
  );
  const items = Array.from({ length: 20 }, (_, n) => `${n}`.padEnd(400));
  items.forEach((item) => runner.send.note(item));
  let isIdle = false;
  const idle = runner.idle().then(() => (isIdle = true));
  await settle(runner);
  expect(handled).toBeLessThan(10);
  for (; gate.waiting.length > 0; await settle(runner)) {
    expect(isIdle).toBe(false);
    gate.release('write');
  }
  await idle;
  expect(written).toEqual(items);
});

test('an item that the sink refuses is an error of its handler, and a failed write ends it all', async () => {
  const runner = runnerWith({
    sink: {
      check: (item) => item.toUpperCase(),
      write: () => Promise.reject(new Error('disk on fire')),
    },
  });
  await expect(runner.call.note(7)).rejects.toThrow('toUpperCase');
  runner.send.note('text');
  await expect(runner.idle()).rejects.toThrow('disk on fire');
});

test('mistakes are named', async () => {
  await expect(runnerWith({}).call.note(1)).rejects.toThrow('needs the option sink');
  expect(() => runnerWith({ sink: 'out.txt' })).toThrow('an object with a write method');
  expect(() => runnerWith({ transient: 1 })).toThrow('transient');
  expect(() => edge('host', 'a', t.u8, { durable: true })).toThrow('with a reply');
  expect(() => edge('a', 'b', t.u8, { reply: t.u8, durable: true })).toThrow('from the host');
});

test("a sink's misspelt hook is refused, and a helper of its own is not", () => {
  const tree = defineTree({ in: edge('host', 'p', t.u8) });
  const define = (more) =>
    tree.processor('p', { sink: { write() {}, ...more }, receive: { in() {} } });
  expect(() => define({ clsoe() {} })).toThrow("its sink has no hook 'clsoe'. Call it close");
  expect(define({ connect() {} }).name).toBe('p');
});
