import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from '@jest/globals';
import * as scanned from '@rast/formats';
import * as fc from 'fast-check';

/** A second copy of the package, which finds no WebAssembly when it first looks. */
export const plain = await import('../dist/index.js?plain');
{
  const { Memory } = WebAssembly;
  WebAssembly.Memory = undefined;
  await plain
    .ndjson(new URL(import.meta.url), scanned.t.struct({ a: scanned.t.u8 }), { onError() {} })
    .batches()
    .next();
  WebAssembly.Memory = Memory;
}

const folder = mkdtempSync(join(tmpdir(), 'rast-formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
export function save(contents) {
  const file = join(folder, `${files++}`);
  writeFileSync(file, contents);
  return file;
}

export const onError = ({ line, reason, text }) => [{ line, reason, text }];

export async function rowsOf(source) {
  const rows = [];
  for await (const batch of source.batches()) for (const row of batch) rows.push(row);
  return rows;
}

/** What `make(formats)` gives, which must be the same with the scanner and without. */
export async function readBothWays(make) {
  const [rows, plainRows] = await Promise.all(
    [scanned, plain].map((formats) => rowsOf(make(formats))),
  );
  expect(rows).toStrictEqual(plainRows);
  return rows;
}

/** Shards, sizes that put a boundary almost anywhere, and how many steps a shard takes before it moves. */
export const division = fc.record({
  shards: fc.integer({ min: 1, max: 6 }),
  firstBytes: fc.integer({ min: 1, max: 40 }),
  chunkBytes: fc.integer({ min: 1, max: 200 }),
  stepsEach: fc.constantFrom(2, 5, Infinity),
});

/** All the shards' rows, in the order of their lines. */
export async function rowsOfShards(
  source,
  { shards, firstBytes, chunkBytes, stepsEach = Infinity },
) {
  if (firstBytes)
    source.settings.layout = {
      splits: 8,
      firstBytes,
      largestBytes: 2 * firstBytes,
      blocksPerSize: 3,
    };
  if (chunkBytes) source.settings.format = { ...source.settings.format, chunkBytes };
  const [found, { signal }] = [[], new AbortController()];
  for (let shard = shards - 1; shard >= 0; shard--) {
    for (let [position, steps] = [undefined, stepsEach]; steps >= stepsEach;) {
      steps = 0;
      for await (const step of source.open({
        shard,
        shards,
        signal,
        position,
        checkpointed: true,
      })) {
        step.items.forEach((row, index) => found.push([step.originOf?.(index).line, row]));
        position = step.position;
        if (step.items.length > 0 && ++steps >= stepsEach) break;
      }
    }
  }
  return found.sort(([a], [b]) => a - b).map(([, row]) => row);
}

/** Text with up to a few bytes replaced, added or taken out. */
export const damaged = (text, pieces) =>
  fc
    .tuple(
      text,
      fc.array(
        fc.tuple(
          fc.nat(),
          fc.nat(2),
          fc.constantFrom('', '\0', '\t', '\r', '\n', '\xff', '\xc3', ...pieces),
        ),
        { maxLength: 5 },
      ),
    )
    .map(([whole, edits]) => {
      let bytes = Buffer.from(whole).toString('latin1');
      for (const [place, length, piece] of edits) {
        const at = place % (bytes.length + 1);
        bytes = bytes.slice(0, at) + piece + bytes.slice(at + length);
      }
      return Buffer.from(bytes, 'latin1');
    });

export const anyText = fc.oneof(
  fc.string({
    unit: fc.constantFrom(
      'a',
      'b',
      ' ',
      ',',
      ';',
      '"',
      '\\',
      '\n',
      '\r',
      '\r\n',
      '\t',
      '\0',
      'é',
      '日',
      '𝄞',
      '=',
    ),
  }),
  fc.stringMatching(/^[a-z]{0,70}$/),
  fc.constantFrom('x'.repeat(300)),
);

/** Numbers as JSON spells them, with any number of digits. */
export const anyNumeral = fc.oneof(
  fc.stringMatching(/^-?(0|[1-9]\d{0,9})(\.\d{1,9})?$/),
  fc.stringMatching(/^-?(0|[1-9]\d{0,24})(\.\d{1,24})?([eE][+-]?\d{1,3})?$/),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
);

export const anyTime = fc
  .tuple(
    fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
    fc.constantFrom('', '.5', '.123', '.123999'),
    fc.constantFrom('Z', '+05:30', '-11:00'),
  )
  .map(([date, fraction, zone]) => date.toISOString().slice(0, 19) + fraction + zone);
