import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from '@jest/globals';
import { fileLines } from '@rast/io';
import { freshDirectory, Job, save } from './support.ts';

const at = freshDirectory();
for (const name of [
  'a.csv',
  'b.csv',
  'b.log',
  '.hidden.csv',
  '[x].csv',
  'x.csv',
  'sub/c.csv',
  'sub/deep/d.csv',
  'sub/.git/e.csv',
]) {
  fs.mkdirSync(dirname(at(name)), { recursive: true });
  save(`${name}\n`, at(name));
}
fs.symlinkSync(at('b.log'), at('current.log'));
fs.symlinkSync(at('sub'), at('sub/deep/loop'));

const read = (paths) => new Job(1).run(fileLines(paths.map((path) => at(path))));

test.each([
  [['*.csv'], '[x].csv a.csv b.csv x.csv'],
  [['?.{csv,log}'], 'a.csv b.csv b.log x.csv'],
  [['[a-b].c*'], 'a.csv b.csv'],
  [['[!a-b].csv'], 'x.csv'],
  [['.*.csv'], '.hidden.csv'],
  [['[x].csv'], '[x].csv'],
  [['sub'], 'sub/c.csv sub/deep/d.csv'],
  [['s*/c.csv'], 'sub/c.csv'],
  [['**/[c-e].csv'], 'sub/c.csv sub/deep/d.csv'],
  [['b.*', '*.log', 'sub', 'sub/*'], 'b.csv b.log sub/c.csv sub/deep/d.csv'],
  [['[ab].csv', 'a.csv', 'a.csv'], 'b.csv a.csv a.csv'],
])('%j reads %s', async (paths, names) => {
  expect((await read(paths)).join(' ')).toBe(names);
});

test('a pattern that matches nothing is an error, also beside one that matches', async () => {
  await expect(read(['*.csv', '*.cvs'])).rejects.toMatchObject({
    file: at('*.cvs'),
    reason: 'no file matches this pattern',
  });
});
