import { expect, test } from '@jest/globals';
import { compile, t } from '@rast/codec';

test('refuses things that are not codecs', () => {
  expect(() => t.struct({ id: t.any })).toThrow("The member 'id' must be a codec");
  expect(() => t.array('string')).toThrow('The argument of t.array must be a codec');
  expect(() => t.union({})).toThrow('from 1 to 65536, got 0');
  expect(() => compile({ kind: 'u8(); throw 1' })).toThrow('must be a codec');
  expect(() => Array.from({ length: 100 }).reduce(t.array, t.u8)).toThrow('100 deep, got 101');
});

test.each([
  [() => t.nullable(), 'The argument of t.nullable must be a codec'],
  [() => t.enum('a', 'b'), "must be an array, as in t.enum(['a', 'b'])"],
  [() => t.enum([]), 'from 1 to 65536, got 0'],
  [() => t.enum(['a', 1]), 'Each value of t.enum must be a string, got 1'],
  [() => t.enum(['a', 'a']), "t.enum has 'a' twice"],
  [() => t.tuple(t.u8, t.u8), 'must be an array, as in t.tuple([codec, codec])'],
  [() => t.tuple([t.u8, t.any]), 'Element 1 of t.tuple must be a codec'],
  [() => t.tuple([t.u8], t.u8), 't.tuple has no use for the argument'],
  [() => t.array(t.u8, { max: 3 }), 't.array has no use for the argument { max: 3 }'],
  [() => t.optional(t.string, 'default'), "t.optional has no use for the argument 'default'"],
  [() => t.any(t.string), 'Write t.any()'],
  [() => t.struct({ a: t.u8 }, { b: t.u8 }), 't.struct has no use for the argument'],
  [() => t.union({ a: t.u8 }, { b: t.u8 }), 't.union has no use for the argument'],
  [() => t.record(t.string, t.u8), 'Write t.record(valueCodec)'],
  [() => t.map(t.u8), 'The second argument of t.map(keyCodec, valueCodec) must be a codec'],
  [() => t.map(t.nullable(t.f32), t.u8), 'could round two keys'],
  [() => t.typedArray(Buffer), 'one of the classes Int8Array'],
  [() => t.typedArray(t.f64), 'one of the classes Int8Array'],
  [() => t.struct(new Map([['a', t.u8]])), 'an object with a codec for each name'],
  [() => t.struct({ [Symbol('a')]: t.u8 }), 'whose keys are strings'],
  [() => t.struct({ __proto__: t.u8 }), "Write ['__proto__']: codec"],
  [() => compile({ kind: 'typedArray', type: 'Function' }), 'a codec made by t'],
  [() => compile({ kind: 'struct', members: [null] }), 'a codec made by t'],
])('a call of the wrong shape is refused (%#)', (call, message) => {
  expect(call).toThrow(
    expect.objectContaining({
      name: 'InvalidArgumentError',
      message: expect.stringContaining(message),
    }),
  );
});

test('the makers of codecs serve as callbacks, and keep no hold on their arguments', () => {
  expect([t.u8].map(t.optional)).toEqual([t.optional(t.u8)]);
  expect(Array.from([t.u8], t.array)).toEqual([t.array(t.u8)]);
  expect(Array.from(['a'], t.any)).toEqual([t.any()]);
  const values = ['a'];
  const codec = t.enum(values);
  values.push('b');
  expect(codec).toEqual(t.enum(['a']));
});
