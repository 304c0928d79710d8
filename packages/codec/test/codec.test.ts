import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { compile, t } from '@rast/codec';
import { runScript, SEEDED } from '@rast/testing';
import * as fc from 'fast-check';
import { fromClosures } from '../build/closures.js';
import { Compiled } from '../build/compiled.js';
import { generate } from '../build/generate.js';
import { NO_ROOM, Space } from '../build/space.js';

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
  [t.f64, fc.double()],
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
        const { write, read } = build(structuredClone(codec));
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

test('large values and getters that encode come through', () => {
  const coder = compile(t.struct({ text: t.string, numbers: t.array(t.f64) }));
  const numbers = Array.from({ length: 100_000 }, (_, index) => index / 3);
  const text = '€'.repeat(3_000_000);
  const value = {
    text,
    get numbers() {
      coder.encode({ text: 'inner', numbers: [] });
      return numbers;
    },
  };
  expect(coder.decode(coder.encode(value))).toEqual({ text, numbers });
});

test('byte arrays of every size and alignment come back whole, and stay so', () => {
  const coder = compile(t.bytes);
  const noise = Uint8Array.from({ length: 10_000 }, (_, index) => (index * 7919) >> 3);
  const lengths = [0, 1, 64, 65, 255, 256, 1001, 2048, 2049, 4095, 4096, 9000];
  const originals = lengths.flatMap((length) =>
    [0, 3, 8].map((at) => noise.subarray(at, at + length)),
  );
  const copies = originals.map((bytes) => coder.decode(coder.encode(bytes)));
  expect(copies.map((bytes) => [...bytes])).toEqual(originals.map((bytes) => [...bytes]));
  expect(copies.filter((bytes) => bytes.byteOffset % 8 !== 0 || Buffer.isBuffer(bytes))).toEqual(
    [],
  );
});

test('encodeInto is all or nothing, and decode refuses bytes that are cut short', () => {
  const coder = compile(t.string);
  const target = new Uint8Array(new SharedArrayBuffer(16), 3, 9);
  expect(() => coder.encodeInto('too long', target)).toThrow(
    'needs 12 bytes, and the target has 9',
  );
  expect(target.some(Boolean)).toBe(false);
  expect(coder.encodeInto('short', target)).toBe(9);
  expect(coder.decode(target)).toBe('short');
  expect(() => coder.decode(target.subarray(0, 8))).toThrow('hold no value');
});

test('refuses things that are not codecs', () => {
  expect(() => t.struct({ id: t.any })).toThrow("The member 'id' must be a codec");
  expect(() => t.array('string')).toThrow('The argument of t.array must be a codec');
  expect(() => t.union({})).toThrow('from 1 to 65536, got 0');
  expect(() => compile({ kind: 'u8(); throw 1' })).toThrow('must be a codec');
  expect(() => Array.from({ length: 100 }).reduce(t.array, t.u8)).toThrow('100 deep, got 101');
});

test('works where code generation is forbidden', async () => {
  const { stdout } = await runScript(new URL('fixtures/no-eval.js', import.meta.url), {
    nodeFlags: ['--disallow-code-generation-from-strings'],
  });
  expect(JSON.parse(stdout)).toEqual({ tags: ['a', 'é'], size: 3 });
});

test('a value that could be written but not read back is refused', () => {
  const job = {};
  job.error = new Error('failed', { cause: job });
  const coder = compile(t.any());
  // Newer versions of V8 can read it.
  const outcome = (copy) => {
    try {
      return copy(job.error).message;
    } catch {
      return 'refused';
    }
  };
  expect(outcome((error) => (coder.encode(error), error))).toBe(outcome(structuredClone));
});

test('decoding survives a detached slab, and refuses a negative length', () => {
  const coder = compile(t.bytes);
  const bytes = coder.encode(new Uint8Array(100).fill(7));
  new ReadableStream({
    type: 'bytes',
    start(controller) {
      try {
        controller.enqueue(coder.decode(bytes));
      } catch {
        // Newer versions of Node refuse to take the slab.
      }
    },
  });
  expect(coder.decode(bytes)[99]).toBe(7);
  const corrupt = Uint8Array.of(255, 255, 255, 255, 248, 255, 255, 255);
  expect(() => compile(t.array(t.string)).decode(corrupt)).toThrow('hold no value');
});
