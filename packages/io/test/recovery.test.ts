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
    await writeOnce(file, lines, position);
  expect(fs.readFileSync(file, 'utf8')).toBe('é\n\nb\nc\n');
});

test('a job that has nothing more to write leaves what was added to its file', async () => {
  const file = save('');
  const options = { ...ONE, position: await writeOnce(file, ['a']) };
  fs.appendFileSync(file, 'a note\n');
  const sink = fileSink(file);
  sink.open(options);
  sink.close(options);
  expect(fs.readFileSync(file, 'utf8')).toBe('a\na note\n');
});

test('a sink refuses a file that is not as it left it, one path for two shards, and a number', async () => {
  const [file, other, two] = [save(''), save('another file\n'), { shard: 1, shards: 2 }];
  const at = await writeOnce(file, ['a']);
  await expect(writeOnce(save('a'), ['x'], at)).rejects.toThrow('it has 1 bytes, and 2 had been');
  await expect(writeOnce(other, ['x'], at)).rejects.toThrow('not the file that this job');
  await expect(writeOnce(`${file}-gone`, ['x'], at)).rejects.toThrow(/-gone.*it is missing/);
  for (const path of [file, () => file])
    await expect(writeOnce(path, ['x'], at, two)).rejects.toThrow('one path for 2 shards');
  await expect(writeOnce(file, [7], at)).rejects.toThrow('must be a string');
  expect([file, other].map((path) => fs.readFileSync(path, 'utf8'))).toEqual([
    'a\n',
    'another file\n',
  ]);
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
    [expect.stringContaining(paths[0]), { code: 'RAST_FILE_SKIPPED' }],
    [expect.stringContaining(paths[1]), { code: 'RAST_FILE_GREW' }],
  ]);
  await expect(read(paths.slice(1), position)).rejects.toThrow(
    'from 3 files, and this one names 2',
  );
});

test('a last line that was finished after it had been read counts once, with a warning', async () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const file = save('one\ntw');
  const { position } = await read([file]);
  fs.appendFileSync(file, 'o\nthree\n');
  expect((await read([file], position)).lines).toEqual(['three']);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('had no ending'), expect.anything());
});

test("in a cluster, a fileSink that is far behind leaves its successor's lines alone", async () => {
  const file = save('');
  const options = { shard: 0, shards: 1, checkpointed: true, clustered: true };
  const start = { ...options, position: fileSink(file).firstPosition(options) };
  for (const lines of [['a', 'b'], ['a']]) {
    const sink = fileSink(file);
    sink.open(start);
    sink.close({ ...start, position: await sink.write(lines, start) });
  }
  expect(() => fileSink(file).firstPosition(options)).toThrow('is not empty');
  expect(fs.readFileSync(file, 'utf8')).toBe('a\nb\n');
});
