import { expect, jest, test } from '@jest/globals';
import { runScript, SEEDED } from '@rast/testing';
import * as fc from 'fast-check';
import { cloneHere } from '../build/clone/realm.js';
import { Numbering } from '../build/packing/numbering.js';
import { pack } from '../build/packing/pack.js';
import { TextTable } from '../build/packing/text-table.js';
import { unpack } from '../build/packing/unpack.js';

function findObstacle(name, state) {
  try {
    pack(state, 'thread');
  } catch (obstacle) {
    return obstacle.describe(name);
  }
}

const moved = (state) => unpack(cloneHere(pack(state, 'thread')));
const range = (length) => [...new Array(length).keys()];
const ordinary = { writable: true, enumerable: true, configurable: true };

test('any plain data arrives equal', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
    stringUnit: 'binary',
  });
  fc.assert(
    fc.property(anything, (state) => void expect(moved(state)).toStrictEqual(state)),
    SEEDED,
  );
});

test('a graph arrives with its cycles and shared objects', () => {
  const KINDS = [() => ({}), () => [], () => new Map()];
  const get = (from, key) => (from instanceof Map ? from.get(key) : from[key]);
  const nodes = fc.array(fc.tuple(fc.nat(2), fc.array(fc.nat(), { maxLength: 15, size: 'max' })));
  fc.assert(
    fc.property(nodes, (plan) => {
      const all = plan.map(([kind]) => KINDS[kind]());
      const links = plan.flatMap(([, targets], from) =>
        targets.map((target, key) => [from, key, target % plan.length]),
      );
      for (const [from, key, to] of links) {
        if (all[from] instanceof Map) all[from].set(key, all[to]);
        else all[from][key] = all[to];
      }
      const copy = moved(all);
      expect(new Set([...copy, ...all]).size).toBe(2 * all.length);
      expect(links.filter(([from, key, to]) => get(copy[from], key) !== copy[to])).toEqual([]);
    }),
    SEEDED,
  );
});

test.each([
  ['integers at the edges', [0, -1, 2 ** 28 - 2, 2 ** 28 - 1, 2 ** 28, 2 ** 31 - 1, -(2 ** 31)]],
  ['numbers among other values', ['', -0, -1, 2 ** 28 - 1, 2 ** 31, -(2 ** 31), NaN, -Infinity]],
  ['a negative zero among integers', [...range(100), -0]],
  ['long arrays', [range(20_000), range(16_384).map((n) => n / 3), range(9000).map(String)]],
  ['a long array with a hole', Object.assign(range(500), { 501: undefined })],
  ['a long array with properties', Object.assign(range(500), { a: [1], 'b-c': 2, "d'\n": 3 })],
  ['keys that are nearly indices', Object.assign(range(500), { '-1': 1, '01': 2, 4294967295: 3 })],
  ['a dictionary', Object.fromEntries(range(300).map((n) => [n % 2 ? n * 2e7 : `0${n}`, n]))],
  ['patterns', [/\/\n/dgimsuy, new RegExp('')]],
])('%s arrive equal', (_, state) => expect(moved(state)).toStrictEqual(state));

test('the longest array there can be keeps its few elements', () => {
  const copy = moved(Object.assign(new Array(2 ** 32 - 1), { 7: 'a', [2 ** 32 - 3]: 'b' }));
  expect([copy.length, Object.entries(copy).join()]).toEqual([2 ** 32 - 1, '7,a,4294967293,b']);
});

test.each([3, 20, 200])('records of %d keys keep odd keys, in order', (count) => {
  const keys = ['__proto__', 'toString', '"\\\u2028', ...range(count - 3).map((n) => `k${n}`)];
  const records = range(100).map((n) => Object.fromEntries(keys.map((key) => [key, { n }])));
  const copy = moved(records);
  expect(JSON.stringify(copy)).toBe(JSON.stringify(records));
  expect(copy.every((record) => Object.getPrototypeOf(record) === Object.prototype)).toBe(true);
});

test.each([
  ['records', (inner) => ({ inner })],
  ['arrays', (inner) => [inner]],
  ['sparse arrays', (inner) => Object.assign([], { 1: inner })],
  ['maps', (inner) => new Map([[1, inner]])],
])('%s nested to the limit move, and no deeper', (_, wrap) => {
  const copy = moved(range(1000).reduce(wrap, 'core'));
  const unwrap = (outer) => [...(outer instanceof Map ? outer.values() : Object.values(outer))][0];
  expect(range(1000).reduce(unwrap, copy)).toBe('core');
  expect(findObstacle('a', wrap(copy))).toContain('is nested more than 1000 deep');
});

test('views keep their one buffer, and go on following its length', () => {
  const buffer = new ArrayBuffer(16, { maxByteLength: 32 });
  const [whole, part, copy] = moved([new Uint8Array(buffer), new DataView(buffer, 4, 4), buffer]);
  copy.resize(32);
  part.setUint8(0, 9);
  expect([whole.length, whole[4], part.byteLength]).toEqual([32, 9, 4]);
});

const ARRAYS = {
  short: () => range(10),
  packed: () => range(1000),
  preallocated: () => new Array(1000).fill(0.5),
  sparse: () => Object.assign(new Array(1e8), { 5: 1 }),
};

test.each(Object.keys(ARRAYS))('every oddity of a %s array is found', (kind) => {
  const found = (key, property) =>
    findObstacle('a', Object.defineProperty(ARRAYS[kind](), key, property));
  const get = () => expect('a getter').toBe('never run');
  expect(found(0, { get })).toBe('a[0] is a getter or setter');
  expect(found(5, { get })).toBe('a[5] is a getter or setter');
  expect(found(5, { writable: false })).toBe('a[5] is read-only');
  expect(found(5, { configurable: false })).toBe('a[5] is read-only');
  expect(found(5, { enumerable: false })).toBe('a[5] is not enumerable');
  expect(found(5, { value: get })).toBe('a[5] is a function');
  expect(found('length', { writable: false })).toBe('a has a fixed length');
  expect(found('x', { get, enumerable: true })).toBe('a.x is a getter or setter');
  expect(found('x', { ...ordinary, value: new Error('a\nb: c') })).toContain('a.x is an instance');
  expect(found('x', { value: 1 })).toBe('a.x is not enumerable');
  expect(found('x]: y', { value: 1 })).toBe("a['x]: y'] is not enumerable");
  expect(found('length]: y', { value: 1 })).toBe("a['length]: y'] is not enumerable");
  expect(found(Symbol('s'), { value: 1 })).toBe('a[Symbol(s)] has a symbol for its key');
});

test.each([10, 1000])('a property on a typed array of %d is found, even if hidden', (length) => {
  expect(findObstacle('a', new Float32Array(length))).toBeUndefined();
  for (const key of ['x', 'byteOffset', Symbol('s')]) {
    const view = Object.defineProperty(new Float32Array(length), key, { value: 1 });
    expect(findObstacle('a', view)).toBe('a has properties of its own');
  }
});

test('the indices of a long array or typed array are not listed', () => {
  const arrays = [
    range(100),
    Object.assign(range(100), { 150: 1, unit: 'ms', of: {} }),
    new Int8Array(100),
  ];
  const listing = jest.spyOn(Reflect, 'ownKeys');
  pack(arrays, 'thread');
  const listed = listing.mock.calls.map(([object]) => object);
  listing.mockRestore();
  expect(listed).toContain(arrays);
  expect(arrays.filter((array) => listed.includes(array))).toEqual([]);
});

test('numbering goes on past the size of one map', () => {
  const numbering = new Numbering(3);
  const keys = range(10).map(() => ({}));
  const numbers = [...keys, ...keys].map((key, next) => numbering.numberOf(key, next));
  expect(numbers).toEqual([...range(10), ...range(10)]);
});

test('equal strings and bigints are listed once, and no others', () => {
  const edit = fc.tuple(fc.constantFrom(40, 300, 17_000), fc.nat(5), fc.nat(2), fc.boolean());
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 40, size: 'max' }), (edits) => {
      const values = edits.map(([length, fifths, digit, isBigint]) => {
        const text = `${'1'.repeat(((length - 1) * fifths) / 5)}${digit}`.padEnd(length, '1');
        return isBigint ? BigInt(`0x${text}`) : text;
      });
      const table = new TextTable();
      expect(values.every((value) => table.texts[table.indexOf(value)] === value)).toBe(true);
      expect(table.texts.length).toBe(new Set(values).size);
    }),
    SEEDED,
  );
});

test('state takes about the memory that it took before, and arrays of numbers arrive packed', async () => {
  const { stdout, stderr } = await runScript(new URL('fixtures/footprints.js', import.meta.url), {
    // A function that is being compiled in the background keeps garbage alive.
    nodeFlags: ['--expose-gc', '--no-concurrent-recompilation'],
  });
  expect(stderr).toBe('');
  const { records, arePacked, ...growth } = JSON.parse(stdout);
  expect(arePacked).toEqual([true, true]);
  expect(Object.keys(growth)).toHaveLength(11);
  // An object that starts empty has room for four properties, and these have one.
  expect(records).toBeLessThan(1.75);
  expect(Object.entries(growth).filter(([, times]) => times > 1.25)).toEqual([]);
});

test('keys that many large Maps share are carried at most twice', () => {
  const words = range(5000).map((n) => `word ${n}`);
  const days = range(10).map((day) => new Map(words.map((word, n) => [word, day + n])));
  expect(pack(days, 'thread').texts.length).toBeLessThanOrEqual(2 * words.length);
  expect(moved(days).map((day) => [...day].join())).toEqual(days.map((day) => [...day].join()));
});
