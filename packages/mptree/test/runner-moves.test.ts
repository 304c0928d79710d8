import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { Heap } from '@rast/allocator';
import { createRunner, defineTree, edge, t } from '@rast/mptree';

const range = (length) => [...new Array(length).keys()];
const keep = { in: (message, { state }) => state.push(message) };

/** A runner of one processor, `p`, whose state is by default the list of its messages. */
function single(options, hostOptions = {}) {
  const tree = defineTree({
    in: edge('host', 'p', t.u32, { reply: t.u32 }),
    out: edge('p', 'host', t.u32),
  });
  const out = [];
  const receive = { out: (message) => void out.push(message) };
  const p = tree.processor('p', { state: () => [], receive: keep, ...options });
  return { runner: createRunner(tree, [p], { receive, ...hostOptions }), out };
}

const dataOf = (data) => single({ state: (info) => info.data }, { data }).runner.state('p');

test("data is a clone, made of the test's own classes", () => {
  const make = () => ({
    map: new Map([[{ key: [1] }, new Set([new Date(5), /x/g])]]),
    views: [new Float64Array([0.5]), new Uint8Array(2)],
    error: new RangeError('far', { cause: { code: 1 } }),
  });
  const data = make();
  const clone = dataOf(data);
  data.map.clear();
  expect(clone).toStrictEqual(make());
  expect([clone.map instanceof Map, clone.error instanceof RangeError]).toEqual([true, true]);
  class Account {
    id = 1;
  }
  expect(dataOf(new Account())).toStrictEqual({ id: 1 });
});

test('data shares shared memory, and its handles can be attached', () => {
  const heap = Heap.create({ bytes: 1 << 20 });
  const words = new Int32Array(new SharedArrayBuffer(4));
  const clone = dataOf({ words, handle: heap.handle });
  clone.words[0] = 7;
  const attached = Heap.attach(clone.handle);
  expect([words[0], attached.memory.id]).toEqual([7, heap.memory.id]);
  attached.detach();
  heap.detach();
});

test.each([[{ run() {} }], [Symbol('s')]])('data that cannot be cloned is refused', (data) => {
  expect(() => dataOf(data)).toThrow('could not be cloned');
});

test('the part of data that is at fault is named', () => {
  expect(() => dataOf({ rules: new Map([['first', [() => {}]]]) })).toThrow(
    "data.rules.get('first')[0] could not be cloned",
  );
  // Node 20 clones a URL as {}, and later versions refuse it.
  expect(() => dataOf({ files: [new URL('file:///log')] })).toThrow(
    /^data\.files\[0\] .* an instance of URL/,
  );
  expect(dataOf({ blob: new Blob(['kept']) }).blob.size).toBe(4);
});

test('a restore that forgets to return fails the tree, which would otherwise go on without its state', async () => {
  const { runner } = single({ save: (state) => state, restore() {} });
  await expect(runner.move('p', 0)).rejects.toThrow('restore must return the state');
});

test('state that holds data, or any other clone, can move again and again', async () => {
  const make = () => ({ list: [new Map([[1, new Int16Array(3)]])], buffer: new ArrayBuffer(2) });
  const state = ({ data }) => [data, structuredClone(make())];
  const { runner } = single({ state }, { data: make() });
  await Promise.all([runner.move('p', 0), runner.move('p', 0, 3)]);
  expect(runner.state('p')).toStrictEqual([make(), make()]);
});

test('a move copies the state, runs nothing, and keeps the messages in order', async () => {
  const { runner } = single({});
  for (const message of range(5)) runner.send.in(message);
  runner.step();
  const before = runner.state('p');
  await runner.move('p', 0);
  expect(runner.state('p')).toEqual([0]);
  runner.send.in(5);
  await runner.stop();
  expect([before, runner.state('p')]).toEqual([[0], range(6)]);
});

test('a move resolves once restore has', async () => {
  const { runner } = single({
    state: async () => Buffer.from('a'),
    save: (state) => state.toString(),
    restore: (saved) => sleep(5, Buffer.from(`${saved}b`)),
  });
  await runner.move('p', 0);
  expect(runner.state('p')).toEqual(Buffer.from('ab'));
});

test('an awaiting handler finishes first, and the next message waits for the move', async () => {
  const events = [];
  const { runner } = single({
    receive: { in: async (message) => events.push(await sleep(5, message)) },
    save: () => events.push('save'),
    restore: () => events.push('restore'),
  });
  for (const message of range(2)) runner.send.in(message);
  runner.step();
  await Promise.all([runner.idle(), runner.move('p', 0)]);
  expect(events).toEqual([0, 'save', 'restore', 1]);
});

test('other shards run while a handler that must finish awaits them', async () => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const receive = { in: (message) => (message === 0 ? released : release(1)) };
  const { runner } = single({ shards: 2, receive });
  runner.send.in(0);
  runner.run();
  runner.send.in(1);
  await runner.move('p', 0);
  expect(await released).toBe(1);
});

test.each(['sync', 'async'])('a %s source finishes its step and opens again', async (kind) => {
  const opened = [];
  function* steps({ position = { next: [0] } }) {
    opened.push(position.next[0]);
    for (let next = position.next[0]; next < 9; next += 3) {
      yield { items: [next, next + 1, next + 2], position: { next: [next + 3] } };
    }
  }
  async function* slowSteps(options) {
    yield* steps(options);
  }
  const { runner, out } = single({
    source: { open: kind === 'sync' ? steps : slowSteps },
    each: (item, { state, send }) => void (state.push(item), send.out(item)),
  });
  while (runner.state('p').length === 0) await runner.step();
  await runner.move('p', 0);
  expect(runner.state('p')).toEqual(range(3));
  await runner.finished();
  expect([opened, out]).toEqual([[0, 3], range(9)]);
});

function failToSave() {
  throw new Error('disk full');
}

const reading = (step, pinned) => ({
  source: { pinned, open: () => range(9).map(() => step) },
  each() {},
});

test.each([
  ['it is pinned', { pinned: true }],
  ['state.run is a function', { state: () => Object.assign([], { run() {} }) }],
  ['save(state) has a null prototype', { save: () => Object.create(null), restore: () => [] }],
  ["saving its state threw 'disk full'", { save: failToSave, restore: () => [] }],
  ['its source has asked to stay', reading({ items: [1], position: 1 }, true)],
  ['a step of its source has no position', reading({ items: [1] })],
])('a move is refused because %s, and the shard runs on', async (reason, options) => {
  const { runner } = single(options);
  runner.step();
  const state = runner.state('p');
  const error = await runner.move('p', 0).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'MoveRefusedError', code: 'ERR_RAST_MOVE_REFUSED' });
  expect(error.message).toMatch(`Shard 0 of 'p' cannot move: ${reason}`);
  expect([await runner.call.in(7), runner.state('p') === state]).toEqual([1, true]);
});

test('a move rejects with what restore throws', async () => {
  const { runner } = single({ save: () => 1, restore: () => Promise.reject(new Error('torn')) });
  await expect(runner.move('p', 0)).rejects.toThrow('torn');
  await expect(runner.move('p', 0)).rejects.toThrow('torn');
});

test('wrong arguments, and a move after the stop, are refused', async () => {
  const { runner } = single({});
  await expect(runner.move('q', 0)).rejects.toThrow('processor must be one of');
  await expect(runner.move('p', 1)).rejects.toThrow("A shard of 'p' must be an integer");
  await expect(runner.move('p', 0, -1)).rejects.toThrow('thread must be an integer');
  await runner.stop();
  await expect(runner.move('p', 0)).rejects.toThrow('The runner has been stopped');
});
