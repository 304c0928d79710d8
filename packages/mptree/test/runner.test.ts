import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { createRunner, defineTree, edge, sharedValue, t } from '@rast/mptree';
import { runScript, SEEDED } from '@rast/testing';
import * as fc from 'fast-check';

/** A tree of one processor, `p`, that logs `[shard, message]` for its edge `in`. */
function logging(made, shards = 3) {
  const tree = defineTree({ in: made });
  const log = [];
  const receive = { in: (message, { shard }) => (log.push([shard, message]), shard) };
  return { log, runner: createRunner(tree, [tree.processor('p', { shards, receive })]) };
}

function relay(options, hostOptions = {}) {
  const tree = defineTree({
    in: edge('host', 'p', t.any(), { reply: t.u8 }),
    out: edge('p', 'host', t.any()),
  });
  const out = [];
  const receive = { out: (message) => void out.push(message) };
  const runner = createRunner(tree, [tree.processor('p', options)], { receive, ...hostOptions });
  return { runner, out };
}

test('a step handles one message, and a message is copied when it is sent', () => {
  const { runner, log } = logging(edge('host', 'p', t.array(t.u8)), 1);
  const message = [1];
  runner.send.in(message);
  message.push(2);
  runner.send.in(message);
  expect([log.length, runner.step(), log.length]).toEqual([0, true, 1]);
  expect([runner.run(), runner.step()]).toEqual([1, false]);
  expect(log).toEqual([
    [0, [1]],
    [0, [1, 2]],
  ]);
});

test('without a key the shards take turns, and a broadcast reaches each', async () => {
  const spread = logging(edge('host', 'p', t.u8));
  [0, 1, 2, 3].forEach((n) => spread.runner.send.in(n));
  spread.runner.run();
  expect(spread.log.sort()).toEqual([
    [0, 0],
    [0, 3],
    [1, 1],
    [2, 2],
  ]);
  const all = logging(edge('host', 'p', t.u8, { broadcast: true, reply: t.u8 }));
  expect(await all.runner.call.in(9)).toEqual([0, 1, 2]);
});

test('keys reach fixed shards, evenly', async () => {
  const { runner } = logging(edge('host', 'p', t.any(), { key: (key) => key, reply: t.u8 }), 16);
  // A record of where these keys go, so that no release changes it by accident.
  const keys = ['/', 'é', 7, -0, 0, 1.5, 7n, true, new Uint8Array([1])];
  expect((await Promise.all(keys.map(runner.call.in))).join()).toBe('4,9,4,0,0,13,13,1,7');
  for (const keyOf of [(n) => n * 16, (n) => `/page/${n}`]) {
    const counts = new Array(16).fill(0);
    for (let n = 0; n < 3200; n++) counts[await runner.call.in(keyOf(n))]++;
    expect(Math.min(...counts)).toBeGreaterThan(150);
  }
  await expect(runner.call.in({})).rejects.toThrow("The key of the edge 'in' must be a string");
});

test('order holds across edges, batches and sizes, the same way in every run', () => {
  const sends = fc.array(
    fc.tuple(fc.constantFrom('a', 'b'), fc.oneof(fc.nat(40), fc.nat(40_000))),
    { maxLength: 60, size: 'max' },
  );
  const trace = (list) => {
    const tree = defineTree({
      a: edge('host', 'p', t.string),
      b: edge('host', 'p', t.string),
      on: edge('p', 'q', t.string),
    });
    const seen = [];
    const pass =
      (name) =>
      (text, { send }) => (seen.push(name + text.length), send.on(text));
    const runner = createRunner(
      tree,
      [
        tree.processor('p', { receive: { a: pass('a'), b: pass('b') } }),
        tree.processor('q', { shards: 3, receive: { on: (_, { shard }) => seen.push(shard) } }),
      ],
      { memoryBytes: 16 << 20, highWaterBytes: 4096 },
    );
    for (const [name, length] of list) runner.send[name]('x'.repeat(length));
    runner.run();
    return seen;
  };
  fc.assert(
    fc.property(sends, (list) => {
      const seen = trace(list);
      expect(seen.filter((entry) => typeof entry === 'string')).toEqual(
        list.map((send) => send.join('')),
      );
      expect([seen.length, trace(list)]).toEqual([2 * list.length, seen]);
    }),
    { ...SEEDED, numRuns: 50 },
  );
});

test('state is made from the shard and the data, and may be replaced', async () => {
  const { runner } = relay(
    {
      shards: 2,
      state: async ({ shard, data }) => data.base + shard,
      receive: { in: (_, context) => ++context.state },
    },
    { data: { base: 10 } },
  );
  expect([await runner.call.in(0), await runner.call.in(0)]).toEqual([11, 12]);
  expect([runner.state('p'), runner.state('p', 1)]).toEqual([11, 12]);
});

test('a shard waits for its promise before the next message', async () => {
  const { runner, out } = relay({
    receive: {
      async in(ms, { send }) {
        await sleep(ms);
        send.out(ms);
      },
    },
  });
  [20, 1, 5].forEach((ms) => runner.send.in(ms));
  await runner.idle();
  expect(out).toEqual([20, 1, 5]);
});

test('a ping runs while it has work, when it is due, and before idleness after a message', async () => {
  let pings = 0;
  const { runner, out } = relay({
    state: () => ({ left: 2 }),
    receive: { in: (count, { state }) => void (state.left = count) },
    ping: ({ state, send }) => (pings++, state.left > 0 && (send.out(state.left--), true)),
  });
  runner.run();
  expect([out, pings]).toEqual([[2, 1], 3]);
  runner.ping();
  runner.run();
  runner.send.in(1);
  runner.run();
  expect(pings).toBe(4);
  await runner.idle();
  expect([out, pings]).toEqual([[2, 1, 1], 6]);
});

test('stop ends pings, and what a stop hook sends is handled before the next hook', async () => {
  const tree = defineTree({
    total: edge('late', 'host', t.u32),
    part: edge('early', 'late', t.u32),
  });
  const totals = [];
  const runner = createRunner(
    tree,
    [
      tree.processor('late', {
        state: () => 0,
        receive: { part: (part, context) => (context.state += part) },
        stop: ({ state, send }) => send.total(state),
      }),
      tree.processor('early', {
        shards: 3,
        ping: () => true,
        stop: async ({ send }) => send.part(await sleep(2, 5)),
      }),
    ],
    { receive: { total: (total) => totals.push(total) } },
  );
  await runner.stop();
  expect(totals).toEqual([15]);
});

test('a full inbox holds its sender back, and a cycle under pressure still finishes', () => {
  const tree = defineTree({
    in: edge('host', 'a', t.u32),
    there: edge('a', 'b', t.u32),
    back: edge('b', 'a', t.u32),
    out: edge('b', 'c', t.u32),
  });
  let [sent, received, worstLead] = [0, 0, 0];
  const bounce = (hops, { send }) => [0, 1].forEach(() => send.there(hops));
  const runner = createRunner(
    tree,
    [
      tree.processor('a', { receive: { in: bounce, back: bounce } }),
      tree.processor('b', {
        receive: {
          there(hops, { send }) {
            if (hops > 0) send.back(hops - 1);
            for (let copy = 0; copy < 20; copy++) send.out(sent++);
          },
        },
      }),
      tree.processor('c', {
        receive: { out: () => (worstLead = Math.max(worstLead, sent - ++received)) },
      }),
    ],
    { highWaterBytes: 1024 },
  );
  const accepted = Array.from({ length: 300 }, () => runner.send.in(2));
  runner.run();
  expect([accepted[0], accepted.at(-1), received]).toEqual([true, false, 300 * 14 * 20]);
  expect(worstLead).toBeLessThan(400);
});

test('an error rejects its call, or reaches onError, or is thrown', async () => {
  const receive = {
    in(value) {
      if (value === 'throw') throw new Error('bad');
      return value;
    },
  };
  const errors = [];
  const { runner } = relay(
    { receive },
    { onError: (error, info) => errors.push([error.message, info]) },
  );
  await expect(runner.call.in('throw')).rejects.toThrow('bad');
  await expect(runner.call.in(300)).rejects.toThrow(
    "Edge 'in': reply must be an integer from 0 to 255",
  );
  runner.send.in('throw');
  expect(await runner.call.in(7)).toBe(7);
  expect(errors).toEqual([['bad', { processor: 'p', shard: 0, edge: 'in' }]]);
  const bare = relay({ receive }).runner;
  bare.send.in('throw');
  expect(() => bare.run()).toThrow('bad');
  expect(() => relay({ receive, state: () => JSON.parse('{') })).toThrow(SyntaxError);
});

test.each([false, true])('sending from outside a handler (pinned: %s)', async (pinned) => {
  let kept;
  const { runner, out } = relay({ pinned, receive: { in: (_, { send }) => void (kept = send) } });
  runner.send.in(0);
  runner.run();
  expect(kept.out('late')).toBe(true);
  await sleep(1);
  await runner.idle();
  await runner.stop();
  expect([kept.out('too late'), out]).toEqual([false, ['late']]);
});

test('a refused message leaves nothing behind', () => {
  const { runner, log } = logging(
    edge('host', 'p', t.struct({ a: t.string, b: t.u8 }), { key: (m) => m.a.length }),
    1,
  );
  runner.send.in({ a: 'first', b: 1 });
  expect(() => runner.send.in({ a: 'x', b: 300 })).toThrow(
    "Edge 'in': message.b must be an integer",
  );
  expect(() => runner.send.in({ b: 1 })).toThrow('message.a is missing');
  const sneaky = {
    a: 'x',
    get b() {
      return Number(runner.send.in({ a: 'inner', b: 0 }));
    },
  };
  expect(() => runner.send.in(sneaky)).toThrow('A getter in a message cannot send');
  runner.send.in({ a: 'last', b: 2 });
  runner.run();
  expect(log.map(([, { a }]) => a)).toEqual(['first', 'last']);
});

test('a broadcast that runs out of memory reaches no shard', () => {
  const tree = defineTree({ in: edge('host', 'p', t.bytes, { broadcast: true }) });
  const lengths = [];
  const p = tree.processor('p', {
    shards: 4,
    receive: { in: ({ length }) => lengths.push(length) },
  });
  const runner = createRunner(tree, [p], { memoryBytes: 1 << 20 });
  expect(() => runner.send.in(new Uint8Array(300_000))).toThrow('Cannot allocate');
  runner.run();
  runner.send.in(new Uint8Array(200_000));
  runner.run();
  expect(lengths).toEqual([200_000, 200_000, 200_000, 200_000]);
});

test('handlers read shared values, which the host replaces with copies', async () => {
  const shared = { limits: sharedValue(t.array(t.u8), [1]) };
  const tree = defineTree({ in: edge('host', 'p', t.u8, { reply: t.u8 }) }, { shared });
  const runner = createRunner(tree, [
    tree.processor('p', { receive: { in: (at, { shared }) => shared.limits[at] } }),
  ]);
  expect(await runner.call.in(0)).toBe(1);
  const next = [2];
  runner.shared.limits.store(next);
  next[0] = 3;
  for (const bad of [[300], undefined])
    expect(() => runner.shared.limits.store(bad)).toThrow('must be');
  expect([await runner.call.in(0), runner.shared.limits.get()]).toEqual([2, [2]]);
  expect(() => sharedValue(t.u8, -1)).toThrow('The initial value must be');
  expect(() => defineTree({ in: tree.edges[0] }, { shared: { limits: t.u8 } })).toThrow(
    'made by sharedValue()',
  );
});

test('handlers that resume together are each held back only by their own receivers', async () => {
  const tree = defineTree({
    in: edge('host', 'a', t.u8),
    ab: edge('a', 'b', t.string),
    bc: edge('b', 'c', t.u8),
  });
  let gate;
  const together = () => (gate ??= sleep(0).then(() => (gate = undefined)));
  const runner = createRunner(
    tree,
    [
      tree.processor('a', {
        receive: {
          in: (_, { send }) =>
            together()
              .then(() => null)
              .then(() => send.ab('x'.repeat(600))),
        },
      }),
      tree.processor('b', { receive: { ab: (_, { send }) => together().then(() => send.bc(0)) } }),
      tree.processor('c', { state: () => 0, receive: { bc: (_, context) => context.state++ } }),
    ],
    { highWaterBytes: 1024 },
  );
  for (let sent = 0; sent < 50; sent++) runner.send.in(0);
  await runner.idle();
  expect(runner.state('c')).toBe(50);
});

test('a processor with very many edges and shards has a send like any other', () => {
  const names = Array.from({ length: 300 }, (_, index) => `e${index}`);
  const wide = defineTree({
    in: edge('host', 'p', t.u32, { broadcast: true }),
    ...Object.fromEntries(names.map((name) => [name, edge('p', 'host', t.u32)])),
  });
  const got = [];
  let kept;
  const p = wide.processor('p', {
    shards: 300,
    receive: { in: (_, { send, shard }) => (kept = send)[names[shard]](shard) },
  });
  const handlers = names.map((name) => [name, (shard) => got.push(`${name} ${shard}`)]);
  const runner = createRunner(wide, [p], { receive: Object.fromEntries(handlers) });
  runner.send.in(0);
  runner.run();
  expect(got.sort()).toEqual(names.map((name, shard) => `${name} ${shard}`).sort());
  expect([Object.keys(kept), Object.keys({ ...kept }), kept.e7]).toEqual([names, names, kept.e7]);
  expect(() => kept.in(0)).toThrow("'in'");
  expect(() => (kept.e0 = undefined)).toThrow(TypeError);
});

test('runners that are dropped without stop leave nothing on later promises', async () => {
  const tree = defineTree({ in: edge('host', 'p', t.u32), out: edge('p', 'host', t.u32) });
  const p = tree.processor('p', { receive: { in: (n, { send }) => void send.out(n) } });
  // Before Node 24, each AsyncLocalStorage that is running marks every promise.
  const marks = () => Object.getOwnPropertySymbols(Promise.resolve()).length;
  const before = marks();
  for (let made = 0; made < 20; made++) {
    const runner = createRunner(tree, [p], { receive: { out: (n) => (n ? sleep(0) : 0) } });
    for (const n of [1, made % 2]) runner.send.in(n);
    await runner.idle();
  }
  expect(marks()).toBe(before);
});

test('idle waits for a send that a timer has just made', async () => {
  const tree = defineTree({ in: edge('host', 'p', t.u32), out: edge('p', 'host', t.u32) });
  let kept;
  const p = tree.processor('p', {
    pinned: true,
    receive: { in: (_, { send }) => void (kept = send) },
  });
  const got = [];
  const runner = createRunner(tree, [p], { receive: { out: (n) => got.push(n) } });
  runner.send.in(0);
  runner.run();
  await null;
  kept.out(7);
  await runner.idle();
  expect(got).toEqual([7]);
});

test('a process that has made many runners can still start another', async () => {
  const { stdout, stderr } = await runScript(new URL('fixtures/many-runners.js', import.meta.url));
  expect([stdout, stderr]).toEqual(['started\n', '']);
});
