import { inspect, types } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { compile, t } from '@rast/codec';
import { SEEDED } from '@rast/testing';
import * as fc from 'fast-check';
import { fromClosures } from '../build/translation/closures.js';
import { Compiled } from '../build/compiled.js';
import { copierOf } from '../build/copier.js';
import { generate } from '../build/generator/generate.js';
import { NO_ROOM, Space } from '../build/bytes/space.js';

const codeUnits = (max) =>
  fc.string({ unit: fc.nat(max).map((n) => String.fromCharCode(n)), maxLength: 150, size: 'max' });
const anyString = fc.oneof(fc.string(), codeUnits(0xff), codeUnits(0xffff));
const HOSTILE = [
  '__proto__',
  'constructor',
  '',
  '0',
  '"]; throw 1; //',
  '`${1}`',
  '\u2028',
  '\\',
  '\ud800',
  '*/',
];
const name = fc.oneof(fc.constantFrom(...HOSTILE), fc.string({ maxLength: 4 }));

const LEAVES = [
  [t.bool, fc.boolean()],
  [t.u8, fc.nat(255)],
  [t.u16, fc.nat(65_535)],
  [t.u32, fc.integer({ min: 0, max: 2 ** 32 - 1 })],
  [t.i32, fc.integer()],
  [t.i64, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
  [t.u64, fc.bigInt({ min: 0n, max: 2n ** 64n - 1n })],
  [t.i8, fc.integer({ min: -128, max: 127 })],
  [t.i16, fc.integer({ min: -32_768, max: 32_767 })],
  [t.f32, fc.float()],
  [t.f64, fc.double()],
  [t.date, fc.date()],
  [t.enum(HOSTILE), fc.constantFrom(...HOSTILE)],
  [t.typedArray(Int16Array), fc.int16Array().map((array) => array.subarray(1))],
  [t.typedArray(Float64Array), fc.float64Array()],
  [t.typedArray(BigUint64Array), fc.bigUint64Array()],
  [t.string, anyString],
  [t.bytes, fc.uint8Array({ maxLength: 300 })],
  [t.any(), fc.oneof(fc.double(), fc.constant(undefined), fc.bigInt(), fc.array(anyString))],
];

/** Pairs of a codec and a generator of its values. */
function described(depth) {
  if (depth === 0) return fc.constantFrom(...LEAVES);
  const inner = described(depth - 1);
  const members = (minLength) =>
    fc.uniqueArray(fc.tuple(name, inner), { selector: ([key]) => key, minLength, maxLength: 4 });
  const codecsOf = (list) => Object.fromEntries(list.map(([key, [codec]]) => [key, codec]));
  const entryOf = ([key, [codec, values]]) => {
    const entry = values.map((value) => [[key, value]]);
    return codec.kind === 'optional' ? fc.oneof(entry, fc.constant([])) : entry;
  };
  return fc.oneof(
    inner,
    inner.map(([codec, values]) => [t.array(codec), fc.array(values, { maxLength: 4 })]),
    inner.map(([codec, values]) => [t.optional(codec), fc.option(values, { nil: undefined })]),
    inner.map(([codec, values]) => [t.nullable(codec), fc.option(values)]),
    inner.map(([codec, values]) => [
      t.record(codec),
      fc.array(fc.tuple(name, values), { maxLength: 4 }).map(Object.fromEntries),
    ]),
    fc
      .tuple(fc.constantFrom(...LEAVES.filter(([codec]) => codec !== t.f32)), inner)
      .map(([[key, keys], [codec, values]]) => [
        t.map(key, codec),
        fc.array(fc.tuple(keys, values), { maxLength: 4 }).map((entries) => new Map(entries)),
      ]),
    fc
      .array(inner, { maxLength: 3 })
      .map((list) => [
        t.tuple(list.map(([codec]) => codec)),
        fc.tuple(...list.map(([, values]) => values)),
      ]),
    members(0).map((list) => [
      t.struct(codecsOf(list)),
      fc.tuple(...list.map(entryOf)).map((entries) => Object.fromEntries(entries.flat())),
    ]),
    members(1).map((list) => [
      t.union(codecsOf(list)),
      fc.oneof(...list.map(([type, [, values]]) => values.map((value) => ({ type, value })))),
    ]),
  );
}

const samples = described(3).chain(([codec, values]) => fc.tuple(fc.constant(codec), values));

/** A form in which own keys, their order, holes and types all count in a comparison. */
function spellOut(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (types.isDate(value)) return ['date', value.getTime()];
  if (types.isMap(value)) return ['map', ...[...value].map(spellOut)];
  const keys = Object.keys(value).flatMap((key) => [key, spellOut(value[key])]);
  return [Object.prototype.toString.call(value), ...keys];
}

describe.each([
  ['generated code', generate],
  ['closures', fromClosures],
])('%s', (_, build) => {
  const compiled = (codec) => new Compiled(codec, build(codec));

  test('every value comes back exactly, from any offset of shared memory', () => {
    const space = new Space(new Uint8Array(new SharedArrayBuffer(1 << 20)));
    fc.assert(
      fc.property(samples, fc.nat(15), ([codec, value], at) => {
        const { write, read } = build(JSON.parse(JSON.stringify(structuredClone(codec))));
        const stop = write(space, at, space.bytes.length, value);
        const copy = read(space, at);
        expect(space.position).toBe(stop);
        space.bytes.fill(0xdd, at, stop);
        expect(spellOut(copy)).toEqual(spellOut(value));
      }),
      { ...SEEDED, numRuns: 1500 },
    );
  });

  test('a writer that lacks room says so, and stays within its bounds', () => {
    fc.assert(
      fc.property(samples, fc.nat(), ([codec, value], cut) => {
        const { length } = compiled(codec).draft(value, 'value');
        fc.pre(length > 0);
        const space = new Space(new Uint8Array(length + 16).fill(0xdd));
        const end = cut % length;
        expect(build(codec).write(space, 0, end, value)).toBe(NO_ROOM);
        expect(space.bytes.subarray(end).every((byte) => byte === 0xdd)).toBe(true);
      }),
      { ...SEEDED, numRuns: 500 },
    );
  });

  test('any value is either written, or refused with a reason', () => {
    const anything = fc.anything({ key: name, withMap: true, withDate: true, maxDepth: 2 });
    const pairs = fc.tuple(
      described(1),
      fc.oneof(
        anything,
        samples.map(([, value]) => value),
      ),
    );
    const space = new Space(new Uint8Array(1 << 20));
    fc.assert(
      fc.property(pairs, ([[codec], value]) => {
        const isWritten = build(codec).write(space, 0, space.bytes.length, value) >= 0;
        const { message } = compiled(codec).misfit(value, 'value');
        expect(message === 'value changed while it was encoded').toBe(isWritten);
      }),
      { ...SEEDED, numRuns: 400 },
    );
  });

  const Order = t.struct({ lines: t.array(t.struct({ 'unit count': t.u8 })) });
  const Shape = t.union({ dot: t.bool, ring: t.f64 });
  test.each([
    [t.u8, 300, 'value must be an integer from 0 to 255, got 300'],
    [t.u16, -1, 'from 0 to 65535, got -1'],
    [t.u32, 2 ** 32, 'got 4294967296'],
    [t.i32, 1.5, 'got 1.5'],
    [t.i32, NaN, 'got NaN'],
    [t.i32, '1', "got '1'"],
    [t.i64, 1, 'must be a BigInt'],
    [t.i64, 2n ** 63n, 'got 9223372036854775808n'],
    [t.i8, 128, 'from -128 to 127, got 128'],
    [t.i16, -32_769, 'from -32768 to 32767, got -32769'],
    [t.u64, -1n, 'got -1n'],
    [t.u64, 2n ** 64n, 'must be a BigInt from 0n'],
    [t.f32, 1e39, 'within the range of a 32-bit float, got 1e+39'],
    [t.date, 0, 'must be a Date, got 0'],
    [t.enum(['a', 'b']), 'toString', "must be one of [ 'a', 'b' ], got 'toString'"],
    [t.nullable(t.u8), undefined, 'got undefined'],
    [t.struct({ a: t.nullable(t.any()) }), {}, 'value.a is missing'],
    [t.tuple([t.u8]), [1, 2], 'must be an array of length 1'],
    [t.tuple([t.u8, t.bool]), [1, 2], 'value[1] must be a boolean'],
    [t.record(t.u8), new Map(), 'must be a plain object'],
    [t.record(t.u8), { 'a b': -1 }, "value['a b'] must"],
    [t.map(t.string, t.u8), {}, 'must be a Map'],
    [t.map(t.string, t.u8), new Map([[1, 1]]), 'value.keys()[0] must be a string'],
    [t.map(t.string, t.u8), new Map([['a', -1]]), "value.get('a') must"],
    [t.typedArray(Int32Array), new Uint32Array(1), 'must be an Int32Array'],
    [t.f64, 1n, 'must be a number'],
    [t.bool, 1, 'must be a boolean'],
    [t.string, null, 'must be a string, got null'],
    [t.bytes, [1], 'must be a Uint8Array'],
    [t.optional(t.u8), null, 'got null'],
    [t.array(t.u8), new Uint8Array(1), 'must be an array'],
    [Order, {}, 'value.lines is missing'],
    [Order, [], 'value must be an object'],
    [
      Order,
      { lines: [{ 'unit count': 1 }, { 'unit count': 256 }] },
      "value.lines[1]['unit count'] must",
    ],
    [t.struct({ extra: t.any() }), {}, 'value.extra is missing'],
    [t.struct({ toString: t.any() }), {}, 'value.toString is missing'],
    [Shape, { type: 'box' }, "value.type must be one of [ 'dot', 'ring' ], got 'box'"],
    [Shape, { type: 'ring', value: true }, 'value.value must be a number'],
    [t.struct({ hook: t.any() }), { hook: { run() {} } }, 'value.hook cannot be copied'],
  ])('a misfit is refused by name (%#)', (codec, value, message) => {
    expect(() => compiled(codec).draft(value, 'value')).toThrow(
      expect.objectContaining({
        code: 'ERR_RAST_CODEC',
        message: expect.stringContaining(message),
      }),
    );
  });
});

describe.each(['fresh', 'either'])('a copier with %s strings', (strings) => {
  const copy = (codec, value, meter = { bytes: 0 }) =>
    copierOf(Compiled.of(codec), 'value', strings)(value, meter);

  test('gives what encoding would, and counts no fewer bytes', () => {
    fc.assert(
      fc.property(samples, ([codec, value]) => {
        const meter = { bytes: 0 };
        expect(spellOut(copy(codec, value, meter))).toEqual(spellOut(value));
        expect(meter.bytes).toBeGreaterThanOrEqual(compile(codec).encode(value).length);
      }),
      SEEDED,
    );
  });

  test('rounds, drops -0, shares no Date, and names a misfit', () => {
    const codec = t.tuple([t.f32, t.i8, t.i16, t.nullable(t.date), t.enum(['a'])]);
    const value = [0.1, -0, -0, new Date(5), 'a'];
    expect(copy(codec, value)).toStrictEqual([Math.fround(0.1), 0, 0, new Date(5), 'a']);
    expect(copy(codec, value)[3]).not.toBe(value[3]);
    expect(() => copy(codec, value.with(4, 'b'))).toThrow('value[4] must be one of');
    expect(() => copy(codec, [...value, 1])).toThrow('an array of length 5');
  });
});

describe('t.any', () => {
  const coder = compile(t.any());
  const cross = (value) => coder.decode(coder.encode(value));

  test('gives what structuredClone gives', () => {
    const anything = fc.anything({
      key: name,
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      maxDepth: 3,
    });
    fc.assert(
      fc.property(fc.oneof(anything, fc.jsonValue()), (value) => {
        const [ours, theirs] = [cross(value), structuredClone(value)];
        expect(spellOut(ours)).toEqual(spellOut(theirs));
        expect(inspect(ours, { depth: null })).toBe(inspect(theirs, { depth: null }));
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });

  test('keeps cycles, shared references, holes, -0 and shared buffers', () => {
    const leaf = {};
    const twice = cross([leaf, leaf]);
    expect(twice[0]).toBe(twice[1]);
    leaf.self = leaf;
    const loop = cross(leaf);
    expect(loop.self).toBe(loop);
    expect(Object.keys(cross(Object.assign(new Array(2), { 1: 1, named: 2 })))).toEqual([
      '1',
      'named',
    ]);
    expect(cross({ zero: -0 }).zero).toBe(-0);
    const bytes = Buffer.alloc(8);
    const views = cross([bytes, new Int32Array(bytes.buffer)]);
    expect([Buffer.isBuffer(views[0]), views[0].buffer === views[1].buffer]).toEqual([false, true]);
  });

  test.each([Symbol('s'), () => {}, new Proxy({}, {}), new WeakMap(), new SharedArrayBuffer(8)])(
    'refuses what cannot be copied (%#)',
    (value) => expect(() => cross({ value })).toThrow('cannot be copied'),
  );

  test('nests 1,000 deep, and refuses more on the writing side', () => {
    const nest = (depth) => Array.from({ length: depth }).reduce((next) => ({ next }), 0);
    expect(JSON.stringify(cross(nest(1000)))).toBe(JSON.stringify(nest(1000)));
    expect(() => coder.encode(nest(1001))).toThrow('the limit is 1000');
    expect(() => coder.encode(nest(100_000))).toThrow('cannot be copied');
  });
});
