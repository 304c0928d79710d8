import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { until } from '@rast/testing';
import { LOOKS_MS, compress, rig, SETTLED_MS } from './following.ts';
import { save } from './support.ts';

/** A rig whose logs begin with a banner of so many lines, and whose errors are passed over. */
function bannerRig(pathsOf, lines = 1) {
  const errors = [];
  const made = rig(pathsOf, { onError: (error) => void errors.push(error) });
  const banner = Array.from({ length: lines }, (_, n) => `banner ${n}`);
  const text = `${banner.join('\n')}\n`;
  const begin = (name) => (made.written.push(...banner), fs.appendFileSync(made.at(name), text));
  return { ...made, errors, begin, banner: text };
}

test.concurrent('logs with one first line are told apart as each is compressed', async () => {
  const { at, start, begin, write, expectAll, end, errors } = bannerRig((at) => at('app.log'));
  begin('app.log');
  write('app.log');
  start();
  await expectAll();
  fs.renameSync(at('app.log'), at('app.1.log'));
  compress(at('app.1.log'));
  await sleep(LOOKS_MS);
  begin('app.log');
  write('app.log', 400);
  await sleep(SETTLED_MS).then(end);
  expect(errors).toEqual([]);
});

test.concurrent.each(['app.2.log', 'app.2.log.gz'])(
  'a missed %s is an error, though it has the long banner and the length of another',
  async (name) => {
    const { at, start, stop, begin, write, expectAll, errors } = bannerRig(
      (at) => at('app.log'),
      150,
    );
    const fill = () => (begin('app.log'), write('app.log'));
    fill();
    start();
    await expectAll();
    await sleep(250).then(stop);
    const text = fs.readFileSync(at('app.log'), 'utf8').replace(/line 1/g, 'line 2');
    fs.renameSync(at('app.log'), at('app.1.log'));
    save(name.endsWith('.gz') ? gzipSync(text) : text, at(name));
    fill();
    start();
    await until(() => errors.length > 0);
    await sleep(LOOKS_MS).then(expectAll).finally(stop);
    expect(errors.map(({ file }) => file)).toEqual([at(name)]);
  },
);

test.concurrent.each([
  ['app.1.log', 'runs'],
  ['app.1.log', 'is stopped'],
  ['app-1.log.gz', 'runs'],
])(
  '%s is not taken for the copy of a banner that is truncated while the job %s',
  async (name, when) => {
    const { at, start, stop, begin, write, banner, expectAll, end } = bannerRig((at) =>
      at('app.log'),
    );
    const text = `${banner}of another process\n`;
    save('', at('app.log'));
    start();
    await sleep(LOOKS_MS);
    if (when === 'runs') begin('app.log');
    save(name.endsWith('.gz') ? gzipSync(text) : text, at(name));
    await sleep(SETTLED_MS);
    if (when !== 'runs') begin('app.log');
    await sleep(LOOKS_MS).then(expectAll);
    if (when !== 'runs') await stop();
    fs.truncateSync(at('app.log'));
    write('app.log');
    if (when !== 'runs') start();
    await end();
  },
);

test.concurrent('a numbered log that is followed casts no doubt on the next one', async () => {
  const { at, start, write, end } = rig((at) => [at('app.log'), at('app-1.log')]);
  write('app.log');
  write('app-1.log');
  start();
  await sleep(LOOKS_MS);
  save('of another process\n', at('app-2.log'));
  await sleep(SETTLED_MS).then(end);
});

test.concurrent('a compressed copy of the start of a short log is no error', async () => {
  const { at, start, write, expectAll, end } = rig((at) => at('app.log'));
  write('app.log');
  start();
  await expectAll();
  await sleep(250);
  save(gzipSync(fs.readFileSync(at('app.log'))), at('app.1.log.gz'));
  write('app.log');
  await sleep(SETTLED_MS).then(end);
});

test.concurrent.each([12, 400])(
  'a compressed copy of %d lines does not count when the file beside it has grown since',
  async (lines) => {
    const { at, start, write, expectAll, end } = rig((at) => at('app.log*'));
    write('app.log', lines);
    fs.utimesSync(save(gzipSync(fs.readFileSync(at('app.log'))), at('app.log.gz')), 1, 1);
    write('app.log');
    start();
    await expectAll();
    write('app.log');
    await sleep(SETTLED_MS).then(end);
  },
);

test.concurrent(
  'an earlier compressed log counts beside one with the same long banner',
  async () => {
    const { at, start, begin, write, end } = bannerRig((at) => at('app.log*'), 150);
    begin('app.log');
    write('app.log');
    fs.utimesSync(at('app.log'), 1, 1);
    compress(at('app.log'));
    begin('app.log');
    write('app.log', 20);
    start();
    await end();
  },
);

test.concurrent(
  'a compressed log that has been read does not count again when decompressed',
  async () => {
    const { at, start, linesOf, expectAll, end } = rig((at) => at('app.log*'));
    const text = `${linesOf(400).join('\n')}\n`;
    fs.utimesSync(save(gzipSync(text), at('app.log.1.gz')), 1, 1);
    start();
    await expectAll();
    save(text, at('app.log.1'));
    await sleep(SETTLED_MS).then(end);
  },
);
