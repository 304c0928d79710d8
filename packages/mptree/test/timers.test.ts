import { expect, test } from '@jest/globals';
import { createRunner, defineTree, edge, t, table } from '@rast/mptree';
import { SEEDED } from '@rast/testing';
import fc from 'fast-check';
import { gates, settle } from './support.ts';

const tree = defineTree({
  order: edge('host', 'clock', t.any(), { key: ({ key }) => key }),
  rang: edge('clock', 'host', t.any()),
});

function start(options = {}, hostOptions = {}) {
  const rang = [];
  const clock = tree.processor('clock', {
    receive: {
      order: ({ key, at }, { timers }) =>
        at === undefined ? timers.delete(key) : timers.set(key, at),
    },
    onTimer: (key, { send, now }) => send.rang([key, now()]),
    ...options,
  });
  const runner = createRunner(tree, [clock], {
    receive: { rang: (ring) => rang.push(ring) },
    memoryBytes: 4 << 20,
    ...hostOptions,
  });
  return { runner, rang };
}

test('timers fire once each, at their time and in order, through moves', async () => {
  const key = fc.constantFrom('a', '\0ba', 1, '1', 1n, true, Uint8Array.of(97));
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.record({ key, inMs: fc.option(fc.nat(30), { nil: undefined }) }) },
    fc.record({ advance: fc.nat(15) }),
    fc.record({ move: fc.constant(0) }),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 20, maxLength: 60 }),
      fc.constantFrom(1, 3),
      async (steps, concurrency) => {
        const { runner, rang } = start({ concurrency });
        const [model, expected] = [new Map(), []];
        let now = 0;
        for (const { key, inMs, advance = 0, move } of [...steps, { advance: 100 }]) {
          if (move !== undefined) await runner.move('clock', move);
          if (key !== undefined) {
            runner.send.order({ key, at: inMs === undefined ? undefined : now + inMs });
            model.delete(key);
            if (inMs !== undefined) model.set(key, now + inMs);
          }
          runner.advance(advance);
          now += advance;
          const due = [...model]
            .filter(([, at]) => at <= now)
            .sort(([, one], [, other]) => one - other);
          for (const [key] of due) model.delete(key);
          expected.push(...due);
          expect(rang).toEqual(expected);
        }
      },
    ),
    { ...SEEDED, numRuns: 60 },
  );
});

test('advance stops at each timer of every shard, and waits for an async onTimer', async () => {
  const { runner, rang } = start({
    shards: 4,
    async onTimer(key, { send, now, timers }) {
      await new Promise(setImmediate);
      send.rang([key, now()]);
      timers.set(key, now() + key);
    },
  });
  for (const key of [30, 40]) runner.send.order({ key, at: key });
  await runner.advance(100);
  expect(rang).toEqual([
    [30, 30],
    [40, 40],
    [30, 60],
    [40, 80],
    [30, 90],
  ]);
});

test.each([1, 4])(
  'advance lets handlers that await only promises finish (concurrency %i)',
  async (concurrency) => {
    const order = async ({ key }, { timers, now }) => timers.set(key, (await (await now)()) + 100);
    const { runner, rang } = start({ concurrency, receive: { order } });
    for (const key of 'abb') runner.send.order({ key });
    await runner.advance(1000);
    expect(rang).toEqual([
      ['a', 100],
      ['b', 100],
    ]);
  },
);

test('idle waits for an advance that nobody awaits', async () => {
  const onTimer = async (key, { send, now }) => send.rang([await key, now()]);
  const { runner, rang } = start({ onTimer });
  for (const at of [10, 20]) runner.send.order({ key: at, at });
  void runner.advance(20);
  await runner.idle();
  expect(rang).toEqual([
    [10, 10],
    [20, 20],
  ]);
});

test('idle and stop fire what is due, and do not wait for the rest', async () => {
  const { runner, rang } = start();
  for (const at of [0, 1]) runner.send.order({ key: at, at });
  await runner.idle();
  runner.send.order({ key: 'past', at: -5 });
  await runner.stop();
  expect(rang).toEqual([
    [0, 0],
    ['past', 0],
  ]);
  expect(() => runner.advance(1)).toThrow('has been stopped');
});

test("a full inbox holds back timers, and the shard's messages get their turns", () => {
  const handled = [];
  const { runner, rang } = start({
    receive: {
      order: ({ key }, { timers }) =>
        key === 'set'
          ? Array.from({ length: 500 }, (_, n) => timers.set(n, 0))
          : handled.push(timers.size),
    },
  });
  runner.send.order({ key: 'set' });
  for (let n = 0; n < 20; n++) runner.step();
  runner.send.order({ key: 'look' });
  runner.run();
  expect([rang.length, handled[0] > 400]).toEqual([500, true]);

  let fired = 0;
  const stuck = start(
    { onTimer: (key, { send }) => (fired++, send.rang(key)) },
    { highWaterBytes: 1024, receive: { rang: () => new Promise(() => {}) } },
  );
  for (let key = 0; key < 500; key++) stuck.runner.send.order({ key, at: 1 });
  stuck.runner.advance(1);
  expect(fired).toBeGreaterThan(0);
  expect(fired).toBeLessThan(50);
});

test("with concurrency a timer waits for its key's handler, which may still delete it", async () => {
  const gate = gates();
  const { runner, rang } = start({
    concurrency: 8,
    receive: {
      async order({ key }, { timers }) {
        timers.set(key, 10);
        if (key !== 'free' && (await gate.pass(key)))
          expect([timers.get(key), timers.delete(key)]).toEqual([10, true]);
      },
    },
  });
  for (const key of ['kept', 'deleted', 'free']) runner.send.order({ key });
  await settle(runner);
  runner.advance(10);
  expect(rang).toEqual([['free', 10]]);
  const moving = runner.move('clock', 0);
  await settle(runner);
  gate.release('deleted', true);
  gate.release('kept', false);
  await moving;
  await runner.idle();
  expect(rang).toEqual([
    ['free', 10],
    ['kept', 10],
  ]);
});

test('what onTimer throws goes to onError with its key, and the next timer fires', () => {
  const errors = [];
  const { runner } = start(
    {
      onTimer(key) {
        throw new Error(key);
      },
    },
    { onError: (error, { message, edge }) => errors.push([error.message, message, edge]) },
  );
  for (const key of 'ab') runner.send.order({ key, at: 5 });
  runner.advance(5);
  expect(errors).toEqual([
    ['a', 'a', undefined],
    ['b', 'b', undefined],
  ]);
});

test('tables and timers go with their shard, and the old context refuses them', async () => {
  let old;
  const { runner } = start({
    tables: { times: table(t.string, t.f64) },
    receive: { order: ({ key, at }, context) => (old = context).tables.times.set(key, at) },
  });
  runner.send.order({ key: 'a', at: 1 });
  runner.run();
  const [{ tables, timers }, keys] = [old, old.tables.times.keys()];
  tables.times.mark();
  tables.times.set('b', 2).delete('a');
  await runner.move('clock', 0);
  expect(runner.tables('clock').times.changes()).toEqual({
    cleared: false,
    deleted: ['a'],
    set: [['b', 2]],
  });
  for (const use of [() => tables.times.set('c', 1), () => keys.next(), () => timers.set('c', 1)])
    expect(use).toThrow('has moved to another thread');
});

test('a shard that cannot move keeps its tables and timers', async () => {
  const { runner, rang } = start({ state: () => () => {}, tables: { times: table(t.u8, t.u8) } });
  runner.tables('clock').times.set(1, 2);
  runner.send.order({ key: 'a', at: 1 });
  runner.run();
  await expect(runner.move('clock', 0)).rejects.toThrow('state is a function');
  runner.advance(1);
  expect([rang, [...runner.tables('clock').times]]).toEqual([[['a', 1]], [[1, 2]]]);
});

test.each(
  [
    [{ onTimer: undefined }, 1, 'needs the option onTimer'],
    [{}, NaN, "A timer's time must be a finite number"],
    [{}, '5', "A timer's time must be a finite number"],
    [{ receive: { order: (_, { timers }) => timers.set({}, 1) } }, 1, "A timer's key must be"],
    [
      { onTimer: (key, { timers }) => timers.set(key, 0) },
      0,
      "The timer 'a' of 'clock' has set itself",
    ],
    [{ receive: { order: (_, { timers }) => timers.set(1, 1, {}) } }, 1, 'only a key and a time'],
    [{ tables: { a: t.string } }, 1, "its table 'a' must be made by table("],
    [{ tables: new Map() }, 1, 'a table for each name'],
    [{ concurrency: 0 }, 1, 'concurrency must be an integer from 1'],
    [{}, 1, 'The argument of advance must be', -1],
  ].map(([options, at, message, ms = 0]) => [message, options, at, ms]),
)('a mistake is explained: %s', (message, options, at, ms) => {
  expect(() => {
    const { runner } = start(options);
    runner.send.order({ key: 'a', at });
    runner.advance(ms);
  }).toThrow(message);
});
