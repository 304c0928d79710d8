// What the file sink and the file sources do with a position from an earlier run.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, afterEach, expect, jest, test } from '@jest/globals';
import { fileLines, fileSink } from '@rast/io';

const folder = fs.mkdtempSync(join(tmpdir(), 'rast-io-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
afterEach(() => void jest.restoreAllMocks());

let files = 0;
function save(contents) {
  const file = join(folder, `${files++}`);
  fs.writeFileSync(file, contents);
  return file;
}

const ONE = { shard: 0, shards: 1, checkpointed: true };

async function writeOnce(path, lines, position, options = ONE) {
  const sink = fileSink(path);
  const next = await sink.write(lines, { ...options, position });
  sink.close({ ...options, position: next });
  return next;
}

test('a new job starts its file afresh, and a repeated write changes nothing', async () => {
  const file = save('an older and longer file\n');
  const position = await writeOnce(file, ['é', '']);
  for (const lines of [
    ['b', 'c', 'from a later checkpoint'],
    ['b', 'c'],
    ['b', 'c'],
  ])
    expect(await writeOnce(file, lines, position)).toBeGreaterThan(position);
  expect(fs.readFileSync(file, 'utf8')).toBe('é\n\nb\nc\n');
});

test('a sink refuses a file that has lost what was written, one path for two shards, and a number', async () => {
  const [file, two] = [save('a\n'), { shard: 1, shards: 2 }];
  await expect(writeOnce(file, ['x'], 9)).rejects.toThrow('it has 2 bytes, and 9 had been written');
  await expect(writeOnce(`${file}-gone`, ['x'], 9)).rejects.toThrow(/Cannot write .*-gone/);
  for (const path of [file, () => file])
    await expect(writeOnce(path, ['x'], 2, two)).rejects.toThrow('one path for 2 shards');
  await expect(writeOnce(file, [7], 2)).rejects.toThrow('must be a string');
  expect(fs.readFileSync(file, 'utf8')).toBe('a\n');
});

async function read(paths, position, mostSteps = Infinity) {
  const { signal } = new AbortController();
  const lines = [];
  for await (const step of fileLines(paths).open({ ...ONE, signal, position })) {
    for (const line of step.items) lines.push(line);
    position = step.position ?? position;
    if (--mostSteps === 0) break;
  }
  return { lines, position: structuredClone(position) };
}

const LINES = Array.from({ length: 40_000 }, (_, n) => `line ${n}`);
const TEXT = `${LINES.join('\n')}\n`;

test.each([
  ['plain', TEXT],
  ['gzipped', gzipSync(TEXT)],
])('a half-read %s file is read on, also in a copy', async (_, contents) => {
  const first = await read([save(contents)], undefined, 2);
  const rest = await read([save(contents)], first.position);
  expect(Math.min(first.lines.length, rest.lines.length)).toBeGreaterThan(0);
  expect([...first.lines, ...rest.lines].join()).toBe(LINES.join());
});

test.each([
  ['has shrunk', TEXT.slice(0, 1000)],
  ['was replaced', TEXT.replaceAll('line', 'LINE')],
  ['was replaced', `first\n${TEXT}`],
])('a file that %s is refused, half read or finished', async (how, contents) => {
  for (const steps of [1, Infinity]) {
    const paths = [save(TEXT), save('last\n')];
    const { position } = await read(paths, undefined, steps);
    fs.writeFileSync(paths[0], contents);
    await expect(read(paths, position)).rejects.toMatchObject({
      file: paths[0],
      reason: expect.stringContaining(how),
    });
  }
});

test('a finished job reads only added files, and what was added to its last', async () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const paths = [save('a\n'), save('b\n'), save('c\n')];
  const { position } = await read(paths);
  fs.rmSync(paths[0]);
  expect((await read(paths, position)).lines).toEqual([]);
  for (const path of paths.slice(1)) fs.appendFileSync(path, 'more\n');
  expect((await read([...paths, save('d\n')], position)).lines).toEqual(['more', 'd']);
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining(paths[1]), { code: 'RAST_FILE_GREW' }],
  ]);
  await expect(read(paths.slice(1), position)).rejects.toThrow(
    'from 3 files, and this one names 2',
  );
});
