import { expect, test } from '@jest/globals';
import { createRunner, defineTree, edge, t } from '@rast/mptree';
import { runScript, SEEDED } from '@rast/testing';
import * as fc from 'fast-check';

const Count = t.struct({ key: t.any(), count: t.u8 });
const adding = {
  key: ({ key }) => key,
  combine: (held, next) => ((held.count += next.count), held),
};

/** Runs `script(send)` as one handler, and gives what the receiver's shards then hear. */
function merged(codec, options, script, hostOptions = {}) {
  const tree = defineTree({
    go: edge('host', 'sender', t.bool),
    merging: edge('sender', 'receiver', codec, options),
    plain: edge('sender', 'receiver', codec, { key: options.key }),
    aside: edge('sender', 'host', t.bool),
  });
  const [heard, errors] = [[], []];
  const hear =
    (edge) =>
    (message, { shard }) =>
      void heard.push({ edge, message, shard });
  const runner = createRunner(
    tree,
    [
      tree.processor('sender', { receive: { go: (_, { send }) => script(send) } }),
      tree.processor('receiver', {
        shards: 3,
        receive: { merging: hear('merging'), plain: hear('plain') },
      }),
    ],
    {
      receive: { aside() {} },
      onError: ({ message }, info) => errors.push({ message, ...info }),
      ...hostOptions,
    },
  );
  runner.send.go(true);
  runner.run();
  return { heard, errors, messages: heard.map(({ message }) => message) };
}

test('equal keys of every kind merge, unequal ones do not, and each reaches its usual shard', () => {
  const keys = [
    7,
    '7',
    7n,
    0.5,
    NaN,
    true,
    '',
    'a',
    'a much longer key',
    Uint8Array.of(97),
    Uint8Array.of(),
  ];
  const { heard } = merged(Count, adding, (send) => {
    for (const key of [...keys, ...keys]) send.merging({ key: key?.slice?.() ?? key, count: 1 });
    for (const key of keys) send.plain({ key, count: 2 });
  });
  const on = (name) =>
    heard
      .filter(({ edge }) => edge === name)
      .map(({ message, shard }) => [shard, `${message.key}`, typeof message.key, message.count])
      .sort();
  expect(on('merging')).toHaveLength(keys.length);
  expect(on('merging')).toEqual(on('plain'));
});

test("a key's messages keep their order, among themselves and against another edge", () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom('merging', 'merging', 'merging', 'plain'), fc.nat(4)), {
        size: 'medium',
      }),
      (sends) => {
        const List = t.struct({ key: t.string, list: t.array(t.u32) });
        const combine = (held, next) => (held.list.push(...next.list), held);
        const { messages } = merged(List, { ...adding, combine }, (send) =>
          sends.forEach(([edge, key], serial) => send[edge]({ key: `${key}`, list: [serial] })),
        );
        for (const key of [0, 1, 2, 3, 4]) {
          expect(
            messages.filter((message) => message.key === `${key}`).flatMap(({ list }) => list),
          ).toEqual([...sends.keys()].filter((serial) => sends[serial][1] === key));
        }
      },
    ),
    { ...SEEDED, numRuns: 60 },
  ));

test('an edge to another processor does not end the merging', () => {
  const { messages } = merged(Count, adding, (send) => {
    for (let n = 0; n < 3; n++) void (send.merging({ key: 1, count: 1 }), send.aside(true));
  });
  expect(messages).toEqual([{ key: 1, count: 3 }]);
});

test.each([t.array(t.u8), t.any()])(
  "the sender's objects are neither changed nor kept (%#)",
  (list) => {
    const mine = { key: 'k', list: [1] };
    const combine = (held, next) => (held.list.push(9), next);
    const { messages } = merged(
      t.struct({ key: t.string, list }),
      { ...adding, combine },
      (send) => {
        for (let n = 0; n < 3; n++) void (send.merging(mine), mine.list[0]++);
      },
    );
    expect([messages, mine.list]).toEqual([[{ key: 'k', list: [3] }], [4]]);
  },
);

test('a merged message that does not fit is an error with its edge, and the others arrive', () => {
  const { messages, errors } = merged(Count, adding, (send) => {
    for (const [key, count] of [
      [1, 200],
      [1, 100],
      [2, 5],
    ])
      send.merging({ key, count });
  });
  expect(messages).toEqual([{ key: 2, count: 5 }]);
  const message = "Edge 'merging': merged message.count must be an integer from 0 to 255, got 300";
  expect(errors).toEqual([{ message, processor: 'sender', shard: 0, edge: 'merging' }]);
});

let stashed;
test.each([
  [adding, { key: 'k', count: '1' }, /Edge 'merging': message.count must be/],
  [
    { ...adding, key: ({ key }) => key || null },
    { key: '', count: 1 },
    /The key of the edge 'merging'/,
  ],
  [
    { ...adding, combine() {} },
    { key: 'k', count: 1 },
    /combine of the edge 'merging' must return/,
  ],
  [
    { ...adding, combine: () => stashed.plain({ key: 'k', count: 1 }) },
    { key: 'k', count: 1 },
    /nor can combine/,
  ],
])('a send that throws leaves what is held alone (%#)', (options, bad, message) => {
  const { messages, errors } = merged(t.struct({ key: t.string, count: t.u8 }), options, (send) => {
    (stashed = send).merging({ key: 'k', count: 1 });
    send.merging(bad);
  });
  expect([messages, errors.length]).toEqual([[{ key: 'k', count: 1 }], 1]);
  expect(errors[0].message).toMatch(message);
});

test('held messages leave when they grow past their share of memory, but not for being many', () => {
  const Text = t.struct({ key: t.u8, text: t.string });
  const script = (letter) => (send) => {
    for (let n = 0; n < 3000; n++) send.merging({ key: 0, text: letter.repeat(1000) });
  };
  const sizes = (combine, letter = 'x') =>
    merged(Text, { ...adding, combine }, script(letter), { memoryBytes: 8 << 20 }).messages.map(
      ({ text }) => text.length,
    );
  const joining = (held, next) => ((held.text += next.text), held);
  const growing = sizes(joining);
  expect(growing.reduce((a, b) => a + b)).toBe(3_000_000);
  expect(Math.max(...growing)).toBeLessThan(2.1 * 2 ** 20);
  expect(2 * Math.max(...sizes(joining, 'я'))).toBeLessThan(2.1 * 2 ** 20);
  expect(sizes((_, next) => next)).toEqual([1000]);
});

test('combine sees integers as a receiver would, with no negative zero', () => {
  const seen = [];
  const combine = (held, next) => (seen.push({ ...held }, { ...next }), held);
  const message = { key: -0, count: -0, ratio: -0 };
  merged(t.struct({ key: t.u8, count: t.i32, ratio: t.f64 }), { ...adding, combine }, (send) => {
    send.merging(message);
    send.merging(message);
  });
  expect(seen).toEqual(new Array(2).fill({ key: 0, count: 0, ratio: -0 }));
});

test('a held string keeps nothing alive of the longer one that it was cut from', async () => {
  const { stdout } = await runScript(new URL('fixtures/held-slices.js', import.meta.url), {
    nodeFlags: ['--expose-gc'],
  });
  const { heldMib, heard } = JSON.parse(stdout);
  const noteOf = (_, n) => ({
    key: `${n}\ud800é`.padEnd(20, '.'),
    tags: [`${n}\ud800é`.padEnd(13, '.')],
  });
  expect(heard).toEqual(Array.from({ length: 100 }, noteOf));
  // The long strings come to 150 MiB.
  expect(heldMib).toBeLessThan(10);
});

test('keys that never repeat bypass the merging, which comes back when they do', () => {
  const Hit = t.struct({ key: t.u32, count: t.u32 });
  const { messages } = merged(Hit, adding, (send) => {
    for (let key = 1; key <= 100_000; key++) send.merging({ key, count: 1 });
    for (let n = 0; n < 200_000; n++) send.merging({ key: 0, count: 1 });
  });
  const hot = messages.filter(({ key }) => key === 0);
  expect([messages.length - hot.length, hot.reduce((sum, { count }) => sum + count, 0)]).toEqual([
    100_000, 200_000,
  ]);
  expect([hot[0].count, hot.at(-1).count > 150_000]).toEqual([1, true]);
});

test('many keys that are equally likely are still merged', () => {
  let seed = 1;
  const { messages } = merged(t.struct({ key: t.string, count: t.u32 }), adding, (send) => {
    for (let n = 0; n < 300_000; n++)
      send.merging({ key: `${(seed = (seed * 48_271) % 2_147_483_647) % 50_000}`, count: 1 });
  });
  expect(messages.length).toBeLessThanOrEqual(50_000);
  expect(messages.reduce((sum, { count }) => sum + count, 0)).toBe(300_000);
});

test("the host's messages merge too, and leave before its call", async () => {
  const tree = defineTree({
    add: edge('host', 'p', Count, adding),
    heard: edge('host', 'p', t.bool, { reply: t.any() }),
  });
  const receive = {
    add: ({ count }, { state }) => state.push(count),
    heard: (_, { state }) => state,
  };
  const runner = createRunner(tree, [tree.processor('p', { state: () => [], receive })]);
  for (const count of [1, 2, 3]) runner.send.add({ key: 'k', count });
  expect(await runner.call.heard(true)).toEqual([6]);
});

test.each([
  [{ combine: adding.combine }, /combine, but no key/],
  [{ ...adding, reply: t.u8 }, /calls cannot merge/],
  [{ ...adding, combine: true }, /combine must be a function/],
  [{ ...adding, holdMs: -1 }, /holdMs must be/],
  [{ holdMs: 5 }, /holdMs, but no combine/],
])('options that make no sense are refused (%#)', (options, message) => {
  expect(() => edge('host', 'p', Count, options)).toThrow(message);
});
