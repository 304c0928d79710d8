import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { until } from '@rast/testing';
import { LOOKS_MS, compress, rig } from './following.ts';
import { save } from './support.ts';

test.concurrent('files that grow and appear are read, and a line waits for its end', async () => {
  const { at, items, written, start, write, expectAll, end } = rig((at) => at('*.log'));
  start();
  await sleep(150);
  write('a.log');
  fs.appendFileSync(at('a.log'), 'paid 12');
  save('first li', at('b.log'));
  await sleep(LOOKS_MS);
  await expectAll();
  fs.appendFileSync(at('a.log'), '345\r');
  await sleep(LOOKS_MS);
  fs.appendFileSync(at('a.log'), '\n');
  fs.appendFileSync(at('b.log'), 'ne\n');
  written.push('paid 12345', 'first line');
  write('a.log');
  await end();
  expect(items).not.toContain('');
});

const ROTATIONS = {
  renaming: (at, n) => fs.renameSync(at('app.log'), at(`app.log.${n}`)),
  'renaming to another name': (at, n) => fs.renameSync(at('app.log'), at(`old-${n}`)),
  'moving to another directory': (at, n) => {
    fs.mkdirSync(at(`.${n}`));
    fs.renameSync(at('app.log'), at(`.${n}/app.log`));
  },
  removing: (at) => fs.rmSync(at('app.log')),
  'copying and truncating': (at, n) => {
    fs.copyFileSync(at('app.log'), at(`app.log.${n}`));
    fs.truncateSync(at('app.log'));
  },
};

for (const pattern of ['app.log', 'app.log*']) {
  test.concurrent.each(Object.keys(ROTATIONS))(
    `${pattern} loses no line to rotation by %s`,
    async (kind) => {
      const { at, start, write, expectAll, end } = rig((at) => at(pattern));
      write('app.log');
      start();
      for (let n = 1; n <= 3; n++) {
        await expectAll();
        await sleep(250);
        write('app.log');
        ROTATIONS[kind](at, n);
        write('app.log', 5 * n);
      }
      await end();
    },
  );

  test.concurrent.each(['renaming', 'copying and truncating'])(
    `${pattern} is read whole after two rotations by %s while the job was stopped`,
    async (kind) => {
      const { at, start, stop, write, expectAll, end } = rig((at) => at(pattern));
      write('app.log');
      start();
      await expectAll();
      await sleep(50).then(stop);
      for (const n of [2, 1]) {
        write('app.log');
        ROTATIONS[kind](at, n);
      }
      write('app.log');
      start();
      await end();
    },
  );

  test.concurrent(
    `${pattern} takes no copy that is being made, and no compressed one, for a new file`,
    async () => {
      const { at, start, write, expectAll, end } = rig((at) => at(pattern));
      write('app.log', 150);
      start();
      await expectAll();
      fs.copyFileSync(at('app.log'), at('app.log.1'));
      // These lines reach the reader and not the copy.
      write('app.log', 2);
      await sleep(LOOKS_MS);
      await expectAll();
      fs.truncateSync(at('app.log'));
      write('app.log');
      await sleep(LOOKS_MS);
      save(gzipSync(fs.readFileSync(at('app.log.1'))), at('app.log.1.gz'));
      await sleep(LOOKS_MS);
      fs.rmSync(at('app.log.1'));
      await sleep(2000);
      await end();
    },
  );
}

test.concurrent.each([0, 1, 2])(
  'shard %d may first meet a file when the others have read it, and it is compressed',
  async (late) => {
    const { at, start, stop, write, end } = rig((at) => at('app.log'));
    start();
    await sleep(150).then(stop);
    write('app.log', 60);
    start([0, 1, 2].filter((shard) => shard !== late));
    await sleep(LOOKS_MS).then(stop);
    save(gzipSync(fs.readFileSync(at('app.log'))), at('app.log.1.gz'));
    fs.rmSync(at('app.log'));
    await sleep(2000);
    start();
    await end();
  },
);

test.concurrent.each([
  ['a node', [1], false],
  ['a node', [0, 1, 2], false],
  ['a cluster', [0, 1, 2], true],
])(
  'in %s, files that come and go while shards %j are held up are read or reported',
  async (_, held, isClustered) => {
    const onError = ({ file, reason }) => [{ file, reason }];
    const { at, items, start, stop, holdUp, linesOf } = rig((at) => at(), { onError, isClustered });
    const release = holdUp(held);
    start();
    await sleep(250);
    const files = Array.from({ length: 9 }, (_, n) => [at(`${n}`), linesOf(20)]);
    for (const [file, lines] of files) save(`${lines.join('\n')}\n`, file);
    await sleep(2 * LOOKS_MS);
    for (const [file] of files) fs.rmSync(file);
    await sleep(LOOKS_MS).then(release);
    const isRead = ([, lines]) => lines.every((line) => items.includes(line));
    const isReported = ([file]) => items.some((item) => item.file === file);
    await until(() => files.every((one) => isRead(one) || isReported(one))).finally(stop);
    expect(files.filter(isReported)).toEqual(files.filter((one) => !isRead(one)));
    expect(items.find(({ file }) => file).reason).toContain('had not read all of it');
  },
);

test.concurrent.each([false, true])(
  'shards that are held up through two rotations with compression read each line once (cluster: %s)',
  async (isClustered) => {
    const { at, start, holdUp, write, end } = rig((at) => at('app.log*'), { isClustered });
    write('app.log', 30);
    const release = holdUp([0, 2]);
    start();
    for (const n of [1, 2]) {
      await sleep(LOOKS_MS);
      fs.renameSync(at('app.log'), at(`app.log.${n}`));
      write('app.log', 30);
      await sleep(LOOKS_MS);
      compress(at(`app.log.${n}`));
    }
    await sleep(2000).then(release);
    await end();
  },
);

test.concurrent(
  'a shard that missed the first run reports a file that has gone since',
  async () => {
    const { at, start, stop, write, failure } = rig((at) => at('*.log'));
    write('a.log');
    start([0, 1]);
    await sleep(LOOKS_MS).then(stop);
    fs.rmSync(at('a.log'));
    start();
    await until(failure).finally(stop);
    expect(failure().message).toMatch(/a\.log.*had not read all of it/);
  },
);

test.concurrent(
  'a shard that was held up at a stop reports a file that grew and has gone',
  async () => {
    const { at, start, stop, holdUp, write, expectAll, failure } = rig((at) => at('*.log'));
    write('a.log', 30);
    start();
    await expectAll();
    holdUp([1]);
    write('b.log');
    await sleep(LOOKS_MS);
    write('a.log', 30);
    await sleep(LOOKS_MS).then(stop);
    fs.rmSync(at('a.log'));
    start();
    await until(failure).finally(stop);
    expect(failure().message).toMatch(/a\.log.*had not read all of it/);
  },
);

test.concurrent.each([0, 1, 2])(
  'a file that shard %d meets a run before the others counts once',
  async (early) => {
    const { at, start, stop, write, end } = rig((at) => at('*.log'));
    const others = [0, 1, 2].filter((shard) => shard !== early);
    start();
    await sleep(250).then(stop);
    start();
    await sleep(250).then(stop);
    write('a.log');
    for (const shards of [[early], others]) {
      start(shards);
      await sleep(LOOKS_MS).then(stop);
      fs.renameSync(at(fs.readdirSync(at())[0]), at(`${shards.length}.log`));
    }
    start();
    await end();
  },
);

test.concurrent.each([
  [
    'is compressed at once',
    async (at) => (fs.truncateSync(at('app.log')), compress(at('app.log.1'))),
  ],
  ['is compressed while the log goes on', async (at) => compress(at('app.log.1'))],
  [
    'is made anew later',
    async (at) => (await sleep(2500), fs.copyFileSync(at('app.log'), at('app.log.1'))),
  ],
  ['outlives the log', async (at) => (await sleep(2500), fs.rmSync(at('app.log')))],
  [
    'stays when the log is compressed',
    async (at) => {
      fs.renameSync(at('app.log'), at('app.log.2'));
      await sleep(250);
      compress(at('app.log.2'));
    },
  ],
])('a copy that lacks the last lines, and %s, does not count again', async (_, rotate) => {
  const { at, start, write, expectAll, end } = rig((at) => at('app.log'));
  write('app.log', 150);
  start();
  await expectAll();
  fs.copyFileSync(at('app.log'), at('app.log.1'));
  write('app.log', 2);
  await expectAll();
  await sleep(250);
  await rotate(at);
  write('app.log');
  await sleep(2500);
  await end();
});

test.concurrent(
  'a log that begins again with all that it had is new, if the old one lies compressed beside it',
  async () => {
    const { at, written, start, stop, expectAll, end } = rig((at) => at('app.log'));
    const beat = (count) => {
      written.push(...new Array(count).fill('alive'));
      return save('alive\n'.repeat(count), at('.new'));
    };
    fs.renameSync(beat(5), at('app.log'));
    await sleep(50);
    start();
    await expectAll();
    await sleep(250).then(stop);
    const next = beat(8);
    fs.renameSync(at('app.log'), at('app.log.1'));
    compress(at('app.log.1'));
    fs.renameSync(next, at('app.log'));
    start();
    await end();
  },
);

test.concurrent(
  'a log that was rotated out of reach while the job was stopped is an error',
  async () => {
    const { at, start, stop, write, expectAll, failure } = rig((at) => at('app.log'));
    write('app.log');
    start();
    await expectAll();
    await sleep(250).then(stop);
    fs.mkdirSync(at('old'));
    fs.renameSync(at('app.log'), at('old/app.log.1'));
    write('app.log');
    start();
    await until(failure).finally(stop);
    expect(failure().message).toMatch(/app\.log.*rotated or replaced while the job was stopped/);
  },
);

test.concurrent(
  'a copy that a pattern finds does not count, however late the truncation',
  async () => {
    const { at, start, write, expectAll, end } = rig((at) => at('app.log*'));
    write('app.log', 150);
    start();
    await expectAll();
    fs.copyFileSync(at('app.log'), at('app.log.1'));
    await sleep(2500);
    fs.truncateSync(at('app.log'));
    write('app.log');
    await end();
  },
);

test.concurrent(
  'while the job is stopped, a directory may get a new file under the name of one that was read',
  async () => {
    const { at, start, stop, write, expectAll, end } = rig((at) => at());
    write('orders');
    start();
    await expectAll();
    await sleep(250).then(stop);
    fs.rmSync(at('orders'));
    write('orders');
    start();
    await end();
  },
);

test.concurrent('the copy of a truncated log may be missing from one listing', async () => {
  const { at, items, start, write, expectAll, end } = rig((at) => at('app.log'), { shards: 1 });
  write('app.log', 150);
  start([0]);
  await expectAll();
  const [copy, before] = [fs.readFileSync(at('app.log')), items.length];
  fs.truncateSync(at('app.log'));
  write('app.log');
  await until(() => items.length > before);
  save(copy, at('app.log.1'));
  await sleep(2500);
  await end();
});

test.concurrent(
  'a compressed file may come in parts, and its only line needs no ending',
  async () => {
    const { at, start, linesOf, end } = rig((at) => at());
    const compressed = gzipSync(linesOf(1)[0]);
    start();
    save(compressed.subarray(0, 10), at('a.gz'));
    await sleep(LOOKS_MS);
    fs.appendFileSync(at('a.gz'), compressed.subarray(10));
    await end();
  },
);

test.concurrent('a file that goes with half of its first line is an error', async () => {
  const { at, start, stop, failure } = rig((at) => at('app.log'));
  save('half a li', at('app.log'));
  start();
  await sleep(LOOKS_MS);
  fs.rmSync(at('app.log'));
  await until(failure).finally(stop);
  expect(failure().reason).toContain('had not read all of it');
});

test.concurrent('a rotated file is read although it begins with all that another has', async () => {
  const { at, written, start, stop, write, expectAll, end } = rig((at) => at('app.log'));
  const begin = () => (save('header\n', at('app.log')), written.push('header'));
  begin();
  start();
  await expectAll();
  await sleep(250).then(stop);
  fs.renameSync(at('app.log'), at('app.log.2'));
  begin();
  write('app.log');
  fs.renameSync(at('app.log'), at('app.log.1'));
  start();
  await end();
});

test.concurrent('a line that is over the limit is an error before it has ended', async () => {
  const { at, start, stop, failure } = rig((at) => at('app.log'), { maxLineBytes: 20 });
  save(`short\n${'x'.repeat(100)}`, at('app.log'));
  start();
  await until(failure).finally(stop);
  expect(failure()).toMatchObject({ line: 2, reason: expect.stringContaining('maxLineBytes') });
});

test.concurrent('a writer may go on in a renamed file', async () => {
  const { at, start, write, expectAll, end } = rig((at) => at('app.log'));
  write('app.log');
  start();
  await expectAll();
  fs.renameSync(at('app.log'), at('yesterday'));
  write('app.log');
  await sleep(LOOKS_MS);
  write('yesterday', 30);
  await end();
});

test.concurrent(
  'a file that is truncated is read from its start, also if it begins as before',
  async () => {
    const { at, written, start, write, expectAll, end } = rig((at) => at('app.log'));
    start();
    for (const count of [20, 3]) {
      save('header\n', at('app.log'));
      written.push('header');
      write('app.log', count);
      await expectAll();
      await sleep(250);
    }
    await end();
  },
);

test.concurrent('UTF-16 is followed, also through half a character', async () => {
  const { at, start, linesOf, end } = rig((at) => at('wide'));
  const bytes = Buffer.from(`\ufeff${linesOf(20).join('\r\n')}\r\n`, 'utf16le');
  start();
  for (let from = 0; from < bytes.length; from += 75) {
    fs.appendFileSync(at('wide'), bytes.subarray(from, from + 75));
    await sleep(150);
  }
  await end();
});

test.concurrent('a line that is corrected in a followed file is an error', async () => {
  const { at, start, stop, write, expectAll, failure } = rig((at) => at('app.log'));
  write('app.log');
  start();
  await expectAll();
  await sleep(250);
  fs.renameSync(
    save(fs.readFileSync(at('app.log'), 'utf8').replace('line 7', 'LINE 7')),
    at('app.log'),
  );
  await until(failure).finally(stop);
  expect(failure()).toMatchObject({
    file: at('app.log'),
    reason: expect.stringContaining('replaced or changed'),
  });
});

test.concurrent('bytes that were seen and are gone unread are an error', async () => {
  const { at, start, stop, write, expectAll, failure } = rig((at) => at('app.log'));
  write('app.log');
  fs.appendFileSync(at('app.log'), 'half a li');
  start();
  await expectAll();
  await sleep(250);
  fs.truncateSync(at('app.log'));
  await until(failure).finally(stop);
  expect(failure().reason).toContain('had not read all of it');
});
