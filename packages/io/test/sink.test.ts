import * as fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { fileSink } from '@rast/io';
import { save } from './support.ts';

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
  await expect(writeOnce(file, ['x\ny'], at)).rejects.toThrow('no line break');
  expect([file, other].map((path) => fs.readFileSync(path, 'utf8'))).toEqual([
    'a\n',
    'another file\n',
  ]);
});

test.each([
  ['renamed, removed or replaced', (file) => (fs.renameSync(file, `${file}.1`), save('', file))],
  ['truncated', (file) => fs.truncateSync(file)],
])('a sink whose file is %s under it fails, and writes nothing more', async (how, rotate) => {
  const file = save('');
  const sink = fileSink(file);
  const position = await sink.write(['earlier'], ONE);
  rotate(file);
  await expect(sink.write(['later'], { ...ONE, position })).rejects.toMatchObject({
    file,
    reason: expect.stringContaining(how),
  });
  sink.close(ONE);
  expect(fs.readFileSync(file, 'utf8')).toBe('');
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
