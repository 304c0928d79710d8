import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { until } from '@rast/testing';
import { LOOKS_MS, compress, rig, SETTLED_MS } from './following.ts';
import { save } from './support.ts';

const copyAndTruncate = (at, name) => {
  fs.copyFileSync(at('app.log'), at(name));
  fs.truncateSync(at('app.log'));
};

/** As logrotate's `extension`, Log4j and winston name them. */
const ROTATIONS = {
  'app.N.log': (at, n) => fs.renameSync(at('app.log'), at(`app.${n}.log`)),
  'appN.log': (at, n) => fs.renameSync(at('app.log'), at(`app${n}.log`)),
  'app-DATE.log.gz': (at, n) => {
    fs.renameSync(at('app.log'), at(`app-2026-03-0${n}-1.log`));
    compress(at(`app-2026-03-0${n}-1.log`));
  },
  'a copy, app.N.log': (at, n) => copyAndTruncate(at, `app.${n}.log`),
};

test.concurrent.each(Object.keys(ROTATIONS))(
  'a log that is seen to be rotated to %s is read once, and other logs are left alone',
  async (name) => {
    const { at, start, stop, write, expectAll, end } = rig((at) => at('app.log'));
    write('app.log');
    start();
    for (let n = 1; n <= 3; n++) {
      await expectAll();
      await sleep(250);
      if (n === 3) await stop();
      write('app.log', 150 * (n - 1) + 1);
      ROTATIONS[name](at, n);
      write('app.log');
      fs.appendFileSync(at('app-7.log'), 'of another process\n');
      if (n === 3) start();
    }
    await sleep(SETTLED_MS).then(expectAll).then(stop);
    start();
    await end();
  },
);

test.concurrent.each([
  ['app.N.log', 'while the job runs'],
  ['appN.log', 'while the job runs'],
  ['app-DATE.log.gz', 'while the job runs'],
  ['a copy, app.N.log', 'while the job runs'],
  ['appN.log', 'while the job is stopped'],
  ['app-DATE.log.gz', 'while the job is stopped'],
  ['app.N.log', 'after a stop at an empty log'],
])('a log that is rotated unseen to %s %s is an error until it is followed', async (name, when) => {
  const errors = [];
  const more = [];
  const { at, start, stop, write, expectAll, end } = rig((at) => [at('app.log'), ...more], {
    onError: (error) => void errors.push(error),
  });
  const [isRunning, isEmpty] = [when.endsWith('runs'), when.endsWith('empty log')];
  const missed = () => errors.find(({ file }) => /2(-1)?\.log(\.gz)?$/.test(file));
  if (isEmpty) save('', at('app.log'));
  else write('app.log');
  start();
  await sleep(LOOKS_MS).then(expectAll);
  if (!isRunning) await stop();
  if (!isEmpty) ROTATIONS[name](at, 1);
  write('app.log');
  ROTATIONS[name](at, 2);
  write('app.log');
  if (!isRunning) start();
  await until(missed).finally(stop);
  errors.length = 0;
  start();
  await until(missed).finally(stop);
  more.push(/like a rotated .*app\.log.* follow "(.*)" too/.exec(missed().reason)[1]);
  errors.length = 0;
  start();
  await end();
  expect(errors).toEqual([]);
});

test.concurrent.each([
  ['app-8080.log', 'app-8080.1.log', 'app-8081.log'],
  ['10.0.0.1.log', '10.0.0.1-2026-03-04.log', '10.0.0.12.log'],
  ['app-2026-03-04.log', 'app-2026-03-04.1.log', 'app-2026-03-05.log'],
  ['app-out-0.log', 'app-out-0__2026-03-04_00-00-00.log', 'app-out-1__2026-03-04_00-00-00.log'],
  ['worker.log', 'worker-2026-03-04.log', 'worker-10.log'],
  ['a[b]{c,d}.log', 'a[b]{c,d}.1.log', 'abc.1.log'],
])(
  'a %s that was missed as %s is an error, whose pattern leaves out %s',
  async (log, missed, other) => {
    const more = [];
    const { at, start, stop, write, expectAll, end, failure, forgive } = rig((at) => [
      at(log),
      ...more,
    ]);
    write(log);
    start();
    await expectAll();
    await sleep(250);
    write(missed);
    save('of another process\n', at(other));
    await until(failure).finally(stop);
    expect(failure().file).toBe(at(missed));
    more.push(/ follow "(.*)" too/.exec(failure().reason)[1]);
    forgive();
    start();
    await end();
  },
);

test.concurrent('a missed log is an error, however often it is renamed', async () => {
  const { at, start, stop, write, expectAll, failure } = rig((at) => at('app.log'));
  write('app.log');
  start();
  await expectAll();
  await sleep(250);
  write('app.1.log');
  let n = 1;
  const shift = setInterval(() => fs.renameSync(at(`app.${n}.log`), at(`app.${++n}.log`)), 500);
  await until(failure).finally(() => (clearInterval(shift), stop()));
  expect(failure().reason).toMatch(/may have lines that the job has not read/);
});

test.concurrent('a compressed log with more than the job has read of it is an error', async () => {
  const { at, start, stop, write, expectAll, failure } = rig((at) => at('app.log'));
  write('app.log', 1000);
  start();
  await expectAll();
  await sleep(250).then(stop);
  write('app.log');
  ROTATIONS['app-DATE.log.gz'](at, 1);
  start();
  await until(failure).finally(stop);
  expect(failure().message).toMatch(
    /app-2026-03-01-1\.log\.gz.*may have lines that the job has not/,
  );
});

test.concurrent('archives from before the job began are no error, as they move on', async () => {
  const { at, start, stop, write, expectAll, end } = rig((at) => at('app.log'));
  save(gzipSync('of last year\n'), at('app.1.log.gz'));
  write('app.log');
  await sleep(50);
  start();
  await expectAll();
  await sleep(250).then(stop);
  fs.renameSync(at('app.1.log.gz'), at('app.2.log.gz'));
  ROTATIONS['app.N.log'](at, 1);
  compress(at('app.1.log'));
  write('app.log');
  start();
  await sleep(SETTLED_MS).then(end);
});

test.concurrent('a copy named app.1.log does not count, however late the truncation', async () => {
  const { at, start, write, expectAll, end } = rig((at) => at('app*.log'));
  write('app.log', 150);
  start();
  await expectAll();
  fs.copyFileSync(at('app.log'), at('app.1.log'));
  await sleep(SETTLED_MS + LOOKS_MS);
  fs.truncateSync(at('app.log'));
  write('app.log');
  await end();
});

test.concurrent.each([10, 200, Infinity])(
  'a log does not count again while %d bytes of its compressed copy lie beside it',
  async (bytes) => {
    const { at, start, stop, write, expectAll, end } = rig((at) => at('app.log*'));
    write('app.log', 1000);
    start();
    await expectAll().then(stop);
    write('app.log');
    fs.renameSync(at('app.log'), at('app.log.1'));
    write('app.log');
    save(gzipSync(fs.readFileSync(at('app.log.1'))).subarray(0, bytes), at('app.log.1.gz'));
    start();
    await sleep(SETTLED_MS + LOOKS_MS).then(expectAll);
    compress(at('app.log.1'));
    await end();
  },
);

test.concurrent(
  'a compressed file with other lines counts beside a plain one of its name',
  async () => {
    const { at, start, write, linesOf, end } = rig((at) => at('app.log*'));
    write('app.log');
    save(gzipSync(`${linesOf(12).join('\n')}\n`), at('app.log.gz'));
    start();
    await end();
  },
);
