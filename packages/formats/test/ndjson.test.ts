import { expect, test } from '@jest/globals';
import { ndjson, t } from '@rast/formats';
import { SEEDED } from '@rast/testing';
import * as fc from 'fast-check';
import {
  anyNumeral,
  anyText,
  anyTime,
  damaged,
  division,
  onError,
  readBothWays,
  rowsOf,
  rowsOfShards,
  save,
} from './support.ts';

const Row = t.struct({
  name: t.string,
  time: t.timestamp,
  share: t.f64,
  count: t.optional(t.i32),
  done: t.nullable(t.bool),
  'a key that is too long to be remembered': t.any(),
});

const json = (arbitrary) => arbitrary.map((value) => JSON.stringify(value));
const anyJson = json(fc.jsonValue({ maxDepth: 3 }));
const line = fc
  .record(
    {
      name: json(anyText),
      time: json(anyTime),
      share: anyNumeral,
      count: json(fc.integer()),
      done: fc.constantFrom('true', 'false', 'null'),
      'a key that is too long to be remembered': anyJson,
      names: anyJson,
      nam: anyNumeral,
    },
    { requiredKeys: Row.members.map(([name]) => name).filter((name) => name !== 'count') },
  )
  .chain((fields) =>
    fc.tuple(
      fc.shuffledSubarray(Object.entries(fields), { minLength: Object.keys(fields).length }),
      fc.constantFrom('', '', ' ', '\t'),
    ),
  )
  .map(([entries, space]) =>
    [
      '',
      '{',
      ...entries.flatMap(([key, value], at) => [at ? ',' : '', `"${key}"`, ':', value]),
      '}',
      '',
    ].join(space),
  );
const text = fc
  .tuple(fc.array(line), fc.constantFrom('\n', '\r\n', '\n\n'))
  .map(([lines, ending]) => lines.join(ending));

test('rows are those of JSON.parse, to the last bit, on any shards and wherever the boundaries fall', () =>
  fc.assert(
    fc.asyncProperty(text, division, async (contents, how) => {
      const expected = contents
        .split(/\r?\n/)
        .filter(Boolean)
        .map((one) => {
          const row = JSON.parse(one);
          delete row.names;
          delete row.nam;
          return { ...row, time: Date.parse(row.time) };
        });
      const file = save(contents);
      expect(await readBothWays((formats) => formats.ndjson(file, Row))).toStrictEqual(expected);
      expect(await rowsOfShards(ndjson(file, Row), how)).toEqual(expected);
    }),
    SEEDED,
  ));

test('damaged lines give the same rows and errors from both readers', () =>
  fc.assert(
    fc.asyncProperty(damaged(text, [...'"\\{}[],:-.0eu ', 'null', '\\u00']), async (bytes) => {
      const file = save(bytes);
      await readBothWays((formats) => formats.ndjson(file, Row, { onError }));
    }),
    { ...SEEDED, numRuns: 400 },
  ));

test('a value that is skipped must be JSON all the same', async () => {
  const pieces = [
    '[',
    ']',
    '{',
    '}',
    ',',
    ':',
    '"a"',
    '"\\x"',
    '"\\u12ab"',
    '1',
    '-',
    '0',
    '.',
    'e',
    'true',
    'nul',
    ' ',
  ];
  const values = fc.sample(fc.array(fc.constantFrom(...pieces), { maxLength: 6 }), {
    ...SEEDED,
    numRuns: 20_000,
  });
  // After many bad lines in a row, the scanner would not be asked.
  const lines = values.flatMap((parts) => [`{"x":${parts.join('')},"a":1}`, '{"a":1}']);
  const isJson = (one) => {
    try {
      return JSON.parse(one).a === 1;
    } catch {
      return false;
    }
  };
  const rows = await rowsOf(
    ndjson(save(lines.join('\n')), t.struct({ a: t.u8 }), { onError: () => [{ a: 0 }] }),
  );
  expect(lines.filter((one, at) => isJson(one) !== (rows[at].a === 1))).toEqual([]);
});

async function valueOf(codec, text) {
  const file = save(`{"v":${text}}\n`);
  const [row] = await readBothWays((formats) =>
    formats.ndjson(file, t.struct({ v: codec }), { onError }),
  );
  return 'reason' in row ? row.reason : row.v;
}

test.each([
  [t.u64, '18446744073709551615', 2n ** 64n - 1n],
  [t.array(t.i64), '[1, "2", -9007199254740993]', [1n, 2n, -9007199254740993n]],
  [t.u8, '2e1', 20],
  [t.optional(t.string), 'null', undefined],
  [t.optional(t.nullable(t.f64)), 'null', null],
  [t.optional(t.any()), 'null', null],
  [t.string, '"a", "v": "\\ud800"', '\ud800'],
  [t.enum(['a', 'b']), '"b"', 'b'],
  [
    t.struct({ at: t.date, n: t.optional(t.u8) }),
    '{"at":1772619300000,"x":1}',
    { at: new Date(1772619300000) },
  ],
  [t.tuple([t.string, t.f32]), '["a",0.1]', ['a', Math.fround(0.1)]],
  [t.record(t.u8), '{"__proto__":1}', JSON.parse('{"__proto__":1}')],
  [t.map(t.u8, t.bool), '{"1":true}', new Map([[1, true]])],
  [t.bytes, '"AQI="', Uint8Array.of(1, 2)],
  [t.typedArray(Int16Array), '[-1]', Int16Array.of(-1)],
  [t.union({ a: t.u8, b: t.string }), '{"type":"b","value":"x"}', { type: 'b', value: 'x' }],
])('%j reads %s', async (codec, text, value) => {
  expect(await valueOf(codec, text)).toEqual(value);
});

test.each([
  [t.u8, '"1"', "the field v must be an integer from 0 to 255, got '1'"],
  [t.string, 'null', 'the field v must be a string, got null'],
  [t.u64, '18446744073709551616', 'must be an integer from 0'],
  [t.enum(['a']), '"b"', "must be one of [ 'a' ], got 'b'"],
  [t.array(t.struct({ n: t.u8 })), '[{"n":1},{}]', 'the field v[1].n is missing'],
  [t.any(), `${'['.repeat(1000)}${']'.repeat(1000)}`, 'nests deeper than the limit of 1000'],
  [t.any(), '\x1b', 'it is not JSON'],
])('%j refuses a value (%#)', async (codec, text, reason) => {
  expect(await valueOf(codec, text)).toContain(reason);
});

test('a line may be any value', async () => {
  expect(await rowsOf(ndjson(save('1\n[2]\nnull\n"a"'), t.any()))).toEqual([1, [2], null, 'a']);
});

test('strings stay right as the dictionary fills, empties and is passed by, and rows are for keeping', async () => {
  const rows = Array.from({ length: 300_000 }, (_, n) => ({
    few: `f${n % 7}`,
    many: `m${n >> 1}`,
    all: `${n}`.padEnd(n % 70, 'x'),
  }));
  const file = save(rows.map((row) => JSON.stringify(row)).join('\n'));
  const found = await rowsOf(
    ndjson(file, t.struct({ few: t.string, many: t.string, all: t.string })),
  );
  expect(JSON.stringify(found) === JSON.stringify(rows)).toBe(true);
});

test('each of many bad lines gets its own number, on many shards', async () => {
  const source = ndjson(save('{}\n'.repeat(100_000)), Row, { onError: ({ line }) => [line] });
  const lines = await rowsOfShards(source, { shards: 3 });
  expect([lines.length, lines.every((line, index) => line === index + 1)]).toEqual([100_000, true]);
});
