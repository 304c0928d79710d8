import assert from 'node:assert/strict';
import { isDeepStrictEqual, inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { t, Table, table } from '@rast/table';
import { runScript, SEEDED } from '@rast/testing';
import fc from 'fast-check';

const anyText = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map(String.fromCharCode) });
const KEYS = {
  string: [
    t.string,
    fc.oneof(
      fc.string({ unit: fc.constantFrom('\0', 'a', 'ÿ', 'Ā'), maxLength: 6 }),
      anyText,
      fc
        .tuple(fc.constantFrom('a', 'Ā'), fc.constantFrom(64, 65, 511, 512, 1023, 1024, 70_000))
        .map(([unit, n]) => unit.repeat(n)),
    ),
  ],
  bytes: [
    t.bytes,
    fc.oneof(
      fc.uint8Array({ max: 1, maxLength: 6 }),
      fc.uint8Array({ minLength: 1020, maxLength: 1030 }),
    ),
  ],
  bool: [t.bool, fc.boolean()],
  u8: [t.u8, fc.nat(255)],
  i32: [t.i32, fc.integer()],
  u32: [t.u32, fc.integer({ min: 0, max: 2 ** 32 - 1 })],
  f64: [t.f64, fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN, 1, 2 ** 31, -Infinity))],
  i64: [t.i64, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  u64: [t.u64, fc.bigInt(0n, 2n ** 64n - 1n)],
  enum: [t.enum(['a', 'b', 'c']), fc.constantFrom('a', 'b', 'c')],
  mixed: [
    t.any(),
    fc.constantFrom(
      1,
      '1',
      1n,
      true,
      Uint8Array.of(49),
      Uint8Array.of(1, 0, 0, 0),
      '',
      new Uint8Array(),
      0,
      false,
      0n,
      10n ** 30n,
      `${10n ** 30n}`,
      -(10n ** 30n),
    ),
  ],
};

/** A Map tells byte arrays apart by identity. */
const idOf = (key) =>
  typeof key === 'object' ? `bytes ${key.join()}` : typeof key === 'string' ? `text ${key}` : key;
const entryOf = ([key, value]) => [idOf(key), value];
const stepOf = ({ done, value }, map = (entry) => entry) => (done ? undefined : map(value));

function expectSame(actual, expected) {
  if (!isDeepStrictEqual(actual, expected)) expect(actual).toStrictEqual(expected);
}

/** Does each step to a table and to a Map, with iterators left open on both. */
function compare(key, steps) {
  const ours = Table.create({ key, value: t.string });
  const model = new Map();
  const iterators = [];
  let copy = new Map();
  const actions = {
    set: (key, value) => (ours.set(key, value), model.set(idOf(key), value)),
    get: (key) =>
      expectSame([ours.get(key), ours.has(key)], [model.get(idOf(key)), model.has(idOf(key))]),
    delete: (key) => expectSame(ours.delete(key), model.delete(idOf(key))),
    clear: () => (ours.clear(), model.clear()),
    open: () => iterators.push([ours.entries(), model.entries()]),
    next() {
      for (const [one, other] of iterators.slice(-4))
        expectSame(stepOf(one.next(), entryOf), stepOf(other.next()));
    },
    catchUp() {
      const { cleared, deleted, set } = ours.changes();
      if (cleared) copy = new Map();
      for (const key of deleted) expectSame(copy.delete(idOf(key)), true);
      for (const [key, value] of set) copy.set(idOf(key), value);
      expectSame([...copy], [...model]);
      ours.mark();
    },
  };
  for (const [action, key, value] of steps) {
    actions[action](key, value);
    expectSame(ours.size, model.size);
  }
  actions.catchUp();
  expect([...ours].map(entryOf)).toStrictEqual([...model]);
}

const ACTIONS = [
  ...Array(30).fill('set'),
  ...Array(14).fill('delete'),
  ...Array(8).fill('get'),
  ...Array(8).fill('next'),
  'open',
  'open',
  'catchUp',
  'catchUp',
];

describe('it behaves as a Map does', () => {
  test.each(Object.keys(KEYS))('with %s keys', (kind) => {
    const [codec, keys] = KEYS[kind];
    const step = fc.tuple(
      fc.constantFrom(...ACTIONS, 'clear'),
      fc.nat(11),
      fc.constantFrom(0, 1, 5, 40, 3000, 30_000, 66_000),
    );
    fc.assert(
      fc.property(
        fc.array(keys, { minLength: 12, maxLength: 12 }),
        fc.array(step, { minLength: 60, maxLength: 120 }),
        (pool, steps) =>
          compare(
            codec,
            steps.map(([action, key, length], n) => [
              action,
              pool[key],
              `${n}`.padEnd(length, 'x').slice(0, length),
            ]),
          ),
      ),
      { ...SEEDED, numRuns: 25 },
    );
  });

  test.each([
    [1, 300, 900],
    [2, 3000, 60],
    [3, 60_000, 8],
  ])('as it grows and shrinks over many pages (seed %i, %i keys)', (seed, keys, longest) => {
    const random = (below) =>
      Math.floor(((seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32) * below);
    const perPhase = Math.max(2 * keys, 10_000);
    function* steps() {
      for (const isGrowing of [true, false, true]) {
        for (let n = 0; n < perPhase; n++) {
          const length = random(2000) === 0 ? random(100_000) : random(longest);
          if (isGrowing)
            yield [
              random(5) > 0 ? 'set' : 'delete',
              `k${random(keys)}`,
              `${n}`.padEnd(length, 'x'),
            ];
          else yield [random(50) > 0 ? 'delete' : 'get', `k${(n * 7919) % keys}`];
          if (n % 7 === 0) yield ['next'];
          if (random(perPhase / 8) === 0) yield [random(4) > 0 ? 'open' : 'catchUp'];
        }
      }
    }
    compare(t.string, steps());
  });
});

test('values are copies, of any codec', () => {
  const value = t.struct({ tags: t.array(t.string), bytes: t.bytes, more: t.any() });
  const users = Table.create({ key: t.bytes, value });
  const [key, user] = [Uint8Array.of(1), { tags: ['a'], bytes: Uint8Array.of(7), more: [1] }];
  users.set(key, user);
  user.tags.push('b');
  users.get(key).bytes[0] = 9;
  [...users.keys()][0][0] = 5;
  key[0] = 2;
  expect(users.has(key)).toBe(false);
  expect([...users]).toEqual([
    [Uint8Array.of(1), { tags: ['a'], bytes: Uint8Array.of(7), more: [1] }],
  ]);
});

test('forEach, keys, values and printing are those of a Map', () => {
  const counts = Table.create({ key: t.string, value: t.optional(t.u8) })
    .set('a', 1)
    .set('b', undefined);
  const seen = [];
  counts.forEach(function (...args) {
    this.push(args);
  }, seen);
  expect(seen).toEqual([
    [1, 'a', counts],
    [undefined, 'b', counts],
  ]);
  expect([[...counts.keys()], [...counts.values()], counts.has('b')]).toEqual([
    ['a', 'b'],
    [1, undefined],
    true,
  ]);
  expect(inspect(counts)).toBe("Table(2) { 'a' => 1, 'b' => undefined }");
  expect(inspect(counts, { maxArrayLength: 1 })).toBe("Table(2) { 'a' => 1 } and 1 more");
});

test('assert tells tables apart by their entries', () => {
  const [one, same, other] = [1, 1, 2].map((n) =>
    Table.create({ key: t.u8, value: t.u8 }).set(0, n),
  );
  assert.deepEqual(one, same);
  assert.notDeepEqual(one, other);
});

test('changes lists each key once, and forgets one that came and went', () => {
  const counts = Table.create({ key: t.string, value: t.f64 }).set('a', 1).set('b', 2).set('c', 3);
  counts.mark();
  counts.set('c', 4).set('c', 5).set('brief', 0).delete('brief');
  counts.delete('a');
  expect(counts.changes()).toEqual({ cleared: false, deleted: ['a'], set: [['c', 5]] });
  counts.mark();
  expect(counts.changes()).toEqual({ cleared: false, deleted: [], set: [] });
});

describe('a set that fails changes nothing', () => {
  const failing = {
    get text() {
      throw new Error('no');
    },
    n: 1,
  };
  test.each([
    [t.u8, 1, 256, 'Table: value must be an integer from 0 to 255'],
    [t.struct({ n: t.u8, m: t.u8 }), { n: 1, m: 1 }, { n: 2, m: -1 }, 'Table: value.m must be'],
    [t.struct({ n: t.u8, text: t.string }), { n: 2, text: 'a' }, failing, 'no'],
  ])('for a value that does not fit (%#)', (value, good, bad, message) => {
    const ours = Table.create({ key: t.string, value }).set('a', good);
    ours.mark();
    for (const key of ['a', 'b']) expect(() => ours.set(key, bad)).toThrow(message);
    expect([[...ours], ours.changes().set]).toEqual([[['a', good]], []]);
  });

  test('for lack of memory, at whichever allocation', () => {
    const [ours, model] = [Table.create({ key: t.u32, value: t.string }), new Map()];
    const { ArrayBuffer: Real } = globalThis;
    let [allowed, failures] = [Infinity, 0];
    globalThis.ArrayBuffer = new Proxy(Real, {
      construct: (_, [bytes]) => new Real(allowed-- > 0 ? bytes : -1),
    });
    const attempt = (change, changeModel) => {
      for (let allowance = 0; ; allowance++, failures++) {
        allowed = allowance;
        try {
          change();
          return changeModel();
        } catch (error) {
          expect(error.code).toBe('ERR_RAST_OUT_OF_MEMORY');
          expectSame([...ours].join(), [...model].join());
        }
      }
    };
    try {
      for (let n = 0; n < 25_000; n++) {
        const [key, value] = [n % 97 === 0 ? n >> 1 : n, 'x'.repeat(n % 97 === 0 ? 300 : 1)];
        attempt(
          () => ours.set(key, value),
          () => model.set(key, value),
        );
      }
      for (let n = 0; n < 24_000; n++)
        attempt(
          () => ours.delete(n),
          () => model.delete(n),
        );
    } finally {
      globalThis.ArrayBuffer = Real;
    }
    expect(failures).toBeGreaterThan(30);
    expect([...ours]).toEqual([...model]);
  });
});

test('a getter in a value may use the table', () => {
  const ours = Table.create({ key: t.string, value: t.struct({ n: t.u8 }) }).set('a', { n: 0 });
  ours.set('a', {
    get n() {
      return (ours.delete('a'), ours.set('other', { n: 1 }), 2);
    },
  });
  expect([...ours]).toEqual([
    ['other', { n: 1 }],
    ['a', { n: 2 }],
  ]);
});

test.each([
  [() => table(t.struct({}), t.u8), 'cannot have t.struct for its key'],
  [() => table(t.f32, t.u8), 'cannot have t.f32 for its key'],
  [() => table(t.string), 'its value must be a codec'],
  [() => table(t.string, t.u8, {}, {}), 'The number of arguments of table'],
  [() => Table.create({ key: t.u8, values: t.u8 }), "has no option 'values'"],
  [() => Table.create(t.u8, t.u8), 'must be { key, value }'],
  [() => new Table(), 'Table.create'],
  [() => Table.create({ key: t.string, value: t.u8 }).get(7), 'Table: key must be a string, got 7'],
  [() => Table.create({ key: t.u8, value: t.u8 }).set(256, 1), 'from 0 to 255'],
  [() => Table.create({ key: t.any(), value: t.u8 }).delete({}), 'a string, number, bigint'],
])('a mistake is explained (%#)', (mistake, message) => {
  expect(mistake).toThrow(message);
});

test.each(['dead space', 'largest step'])('%s', async (name) => {
  const script = new URL('fixtures/sizes.js', import.meta.url);
  expect(await runScript(script, { args: [name], nodeFlags: ['--expose-gc'] })).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
});
