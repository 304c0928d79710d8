// Stored bytes and schemas depend on everything here. Add to it, and change nothing.
import { describe, expect, test } from '@jest/globals';
import { compile, t } from '@rast/codec';
import { fromClosures } from '../build/translation/closures.js';
import { generate } from '../build/generator/generate.js';
import { Space } from '../build/bytes/space.js';

const bytesOf = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');

describe.each([
  ['generated code', generate],
  ['closures', fromClosures],
])('%s', (_, build) => {
  test.each([
    [t.bool, true, '01'],
    [t.u8, 255, 'ff'],
    [t.u16, 258, '0201'],
    [t.u32, 258, '02010000'],
    [t.u64, 2n ** 63n, '0000000000000080'],
    [t.i8, -2, 'fe'],
    [t.i16, -2, 'feff'],
    [t.i32, -2, 'feffffff'],
    [t.i64, -2n, 'feffffffffffffff'],
    [t.f32, 1.5, '0000c03f'],
    [t.f64, 1.5, '000000000000f83f'],
    [t.date, new Date(2), '0000000000000040'],
    [t.string, 'é', '02000000 e9'],
    [t.string, '€', '03000000 ac20'],
    [t.bytes, Uint8Array.of(7), '01000000 03 000000 07'],
    [t.typedArray(Int16Array), Int16Array.of(258), '02000000 03 000000 0201'],
    [t.enum(['a', 'b']), 'b', '0100'],
    [t.array(t.nullable(t.u8)), [null, 7], '02000000 00 0107'],
    [t.tuple([t.optional(t.u8), t.optional(t.u8)]), [undefined, 7], '01 0207'],
    [t.struct({ a: t.optional(t.u8), b: t.u8 }), { b: 7 }, '00 07'],
    [t.record(t.u8), { a: 7 }, '01000000 0200000061 07'],
    [t.map(t.u8, t.bool), new Map([[7, true]]), '01000000 07 01'],
    [t.union({ a: t.u8, b: t.u8 }), { type: 'b', value: 7 }, '0100 07'],
    [t.any(), { a: [null, 7] }, '0801 0200000061 0702 01 0407000000'],
  ])('the bytes of %j are fixed, whatever lay there before', (codec, value, hex) => {
    const { write, read } = build(codec);
    const space = new Space(new Uint8Array(64).fill(0xdd));
    expect(space.bytes.subarray(0, write(space, 0, 64, value))).toEqual(bytesOf(hex));
    expect(read(new Space(bytesOf(hex)), 0)).toStrictEqual(value);
  });

  test.each([
    [t.enum(['a']), '0100'],
    [t.nullable(t.u8), '02 07'],
    [t.typedArray(Int16Array), '01000000 00 07'],
    [t.record(t.u8), 'ffffffff 0200000061 07'],
    [t.map(t.u8, t.u8), 'ffffffff 07 07'],
  ])('bytes that are no %j are refused', (codec, hex) => {
    expect(() => build(codec).read(new Space(bytesOf(hex)), 0)).toThrow();
  });

  test("a record's keys are only keys", () => {
    const { write, read } = build(t.record(t.struct({ isAdmin: t.bool })));
    const space = new Space(new Uint8Array(64));
    write(space, 0, 64, { ['__proto__']: { isAdmin: true } });
    const copy = read(space, 0);
    expect([Object.keys(copy), copy.isAdmin]).toEqual([['__proto__'], undefined]);
  });
});

test('the JSON of schemas is fixed', () => {
  const codec = t.struct({
    a: t.tuple([t.enum(['x']), t.typedArray(Int8Array)]),
    b: t.map(t.date, t.record(t.nullable(t.f32))),
  });
  expect(JSON.stringify(codec)).toBe(
    '{"kind":"struct","members":[' +
      '["a",{"kind":"tuple","elements":[{"kind":"enum","values":["x"]},' +
      '{"kind":"typedArray","type":"Int8Array"}]}],' +
      '["b",{"kind":"map","key":{"kind":"date"},' +
      '"value":{"kind":"record","of":{"kind":"nullable","of":{"kind":"f32"}}}}]]}',
  );
});

test('a trimmed view in t.any stays readable', () => {
  const stored = bytesOf('09 0a000000 02 0000 ff0f 5c 010002 42020102');
  expect(compile(t.any()).decode(stored)).toStrictEqual(Uint8Array.of(1, 2));
});

test('large typed arrays and records come through', () => {
  const coder = compile(t.tuple([t.record(t.u32), t.typedArray(Float32Array)]));
  const floats = Float32Array.from({ length: 5001 }, (_, index) => index / 3).subarray(1);
  const value = [Object.fromEntries([...floats.keys()].map((key) => [`k${key}`, key])), floats];
  const copy = coder.decode(coder.encode(value));
  expect(copy).toStrictEqual(value);
  expect(copy[1].buffer.byteLength).toBe(floats.byteLength);
});
