import { expect, jest, test } from '@jest/globals';
import { createRunner, defineTree, edge, t } from '@rast/mptree';
import { gates, settle } from './support.ts';

const reply = t.string;
const tree = defineTree({
  ask: edge('host', 'front', t.u32, { key: (n) => n, reply }),
  askAll: edge('host', 'front', t.u32, { broadcast: true, reply }),
  on: edge('front', 'back', t.u32, { key: (n) => n, reply }),
  task: edge('front', 'back', t.u32, { dispatch: 'free', reply }),
  other: edge('front', 'back', t.u32, { reply: t.u8 }),
  plain: edge('front', 'back', t.u32),
  again: edge('back', 'back', t.u32, { key: (n) => n, reply }),
});

function start(ask, { on, concurrency = 1, shards = 3, ...options } = {}) {
  const heard = [];
  const hear = on ?? ((n) => (heard.push(n), `back ${n}`));
  const runner = createRunner(
    tree,
    [
      tree.processor('front', { shards, concurrency, receive: { ask, askAll: ask } }),
      tree.processor('back', {
        shards: 4,
        concurrency,
        receive: { on: hear, task: hear, other: hear, plain: hear, again: hear },
      }),
    ],
    { memoryBytes: 4 << 20, ...options },
  );
  return { runner, heard };
}

const passOn = (n, { forward }) => forward.on(n);

test.each([1, 4])(
  'a call passes any number of hops in a full cycle (concurrency %i)',
  async (concurrency) => {
    const on = (n, { forward }) =>
      n % 1000 === 0
        ? `${n}`
        : n % 3
          ? forward.again(n - 1)
          : Promise.resolve().then(() => forward.again(n - 1));
    const { runner } = start(passOn, { on, concurrency, highWaterBytes: 256 });
    const calls = Array.from({ length: 12 }, (_, n) => runner.call.ask(1000 * n + 60));
    await runner.move('back', 1);
    expect(await Promise.all(calls)).toEqual(calls.map((_, n) => `${1000 * n}`));
  },
);

test('concurrent handlers each pass on their own call, whenever they made the forward', async () => {
  const gate = gates();
  const { runner } = start(
    async (n, { forward }) => {
      await gate.pass(`make ${n}`);
      const forwarded = forward.task(n);
      await gate.pass(`return ${n}`);
      return forwarded;
    },
    { concurrency: 8 },
  );
  const calls = [1, 2, 3, 4, 5, 6].map((n) => runner.call.ask(n));
  for (await settle(runner); gate.waiting.length > 0; await settle(runner))
    gate.release(gate.waiting.at(-(gate.waiting.length >> 1)));
  expect(await Promise.all(calls)).toEqual([1, 2, 3, 4, 5, 6].map((n) => `back ${n}`));
});

test("a broadcast's replies keep the order of the shards that were called", async () => {
  const { runner } = start((n, { forward, shard }) =>
    shard === 1 ? 'own' : forward.on(n + shard),
  );
  expect(await runner.call.askAll(10)).toEqual(['back 10', 'own', 'back 12']);
});

test("the last handler's error rejects the call, or goes to onError if there is none", async () => {
  const errors = [];
  const on = async (n) => Promise.reject(Object.assign(new Error('far'), { code: n }));
  const { runner } = start(passOn, {
    on,
    onError: ({ code }, { edge, message }) => errors.push([code, edge, message]),
  });
  await expect(runner.call.ask(1)).rejects.toMatchObject({ message: 'far', code: 1 });
  runner.send.ask(2);
  await runner.idle();
  expect(errors).toEqual([[2, 'on', 2]]);
});

test('an aborted call is still handled to the end, and its answer reaches no other', async () => {
  const gate = gates();
  const { runner } = start(passOn, { on: (n) => gate.pass(n), concurrency: 2 });
  const aborting = new AbortController();
  const aborted = runner.call.ask(1, { signal: aborting.signal });
  aborting.abort(new Error('enough'));
  await expect(aborted).rejects.toThrow('enough');
  const next = runner.call.ask(2);
  await settle(runner);
  gate.release(1, 'late');
  await settle(runner);
  gate.release(2, 'own');
  expect(await next).toBe('own');
});

test('with no call it is a plain send, in its place among the others', () => {
  const { runner, heard } = start(
    (n, { forward, send }) => (forward.on(n), send.on(n), send.on(n), forward.on(n)),
  );
  runner.send.ask(7);
  runner.run();
  expect(heard).toEqual([7, 7, 7, 7]);
});

test.each([1, 4])(
  'one that is not returned is sent without the call (concurrency %i)',
  async (concurrency) => {
    const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const { runner, heard } = start(
      async (n, { forward }) => {
        forward.on(n);
        await 0;
        forward.on(n + 10);
        if (n === 2) throw new Error('after');
        return 'own';
      },
      { concurrency },
    );
    const outcomes = await Promise.allSettled([1, 2].map((n) => runner.call.ask(n)));
    await runner.idle();
    expect(outcomes.map(({ value, reason }) => value ?? reason.message)).toEqual(['own', 'after']);
    expect(heard.sort((a, b) => a - b)).toEqual([1, 2, 11, 12]);
    expect(warn.mock.calls.map(([, { code }]) => code)).toEqual(['RAST_FORWARD_NOT_RETURNED']);
    warn.mockRestore();
  },
);

test.each([
  [(n, { forward }) => forward.other(n), 'their replies have different codecs'],
  [(n, { forward }) => forward.plain(n), "'plain' cannot forward a call: it has no reply codec"],
  [(n, { forward }) => forward.again(n), "'front' cannot send on the edge 'again'"],
  [(_, { forward }) => forward.on(-1), "Edge 'on': message must be an integer"],
])('a mistake rejects the call, and sends nothing (%#)', async (ask, message) => {
  const { runner, heard } = start(ask);
  await expect(runner.call.ask(1)).rejects.toThrow(message);
  await runner.idle();
  expect(heard).toEqual([]);
});

test('a forward answers one call, and the host cannot call its edge', async () => {
  let kept;
  const { runner } = start((n, { forward }) => (kept ??= forward.on(n)));
  expect(await runner.call.ask(1)).toBe('back 1');
  await expect(runner.call.ask(1)).rejects.toThrow('a forward that it has made itself');
  await expect(runner.call.on(1)).rejects.toThrow("it leaves 'front', not the host");
});

test('beside a call that waits, a forward with no call leaves at once', async () => {
  const gate = gates();
  const ask = async (n, context) => {
    context.state = await n;
    return n === 0 ? gate.pass('call').then(() => `${context.state}`) : void context.forward.on(n);
  };
  const { runner, heard } = start(ask, { concurrency: 4, shards: 1 });
  const calling = runner.call.ask(0);
  runner.send.ask(5);
  await settle(runner);
  expect(heard).toEqual([5]);
  gate.release('call');
  expect(await calling).toBe('5');
  void runner.call.ask(0);
  await settle(runner);
  expect(runner.state('front')).toBe(0);
});
