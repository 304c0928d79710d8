// The examples, killed and started again.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, expect, test } from '@jest/globals';
import { runScript, until } from '@rast/testing';
import { Redis } from 'ioredis';
import { storedLog } from './fixtures/stored-log.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'rast-recovery-'));
const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const mainOf = (name) => new URL(`../dist/${name}/main.js`, import.meta.url);

function launch(name, args) {
  const child = spawn(process.execPath, [fileURLToPath(mainOf(name)), ...args]);
  const exited = once(child, 'exit');
  children.push(child);
  return { child, kill: () => (child.kill('SIGKILL'), exited) };
}

test('logstats goes on after each kill, and prints the summary of an undisturbed run', async () => {
  const [file, directory] = ['log', 'logstats'].map((name) => join(folder, name));
  const line = (n) => `::1 - - [01/Jan/2026:00:00:00 +0000] "GET /${n % 97}" 200 ${n}\n`;
  const text = Array.from({ length: 30_000 }, (_, n) => line(n)).join('');
  fs.writeFileSync(file, text);
  const summary = (...args) =>
    runScript(mainOf('logstats'), { args: ['--json', ...args], input: line(1) });
  const expected = await summary(file, '-');
  expect(JSON.parse(expected.stdout).requests).toBe(30_001);

  // Standard input stays open, so the job cannot end before its kill.
  const args = ['--checkpoint', directory, file, '-'];
  for (const ms of [100, 300]) await sleep(ms, launch('logstats', args)).then(({ kill }) => kill());
  const last = launch('logstats', args);
  const log = join(directory, 'checkpoints.log');
  await until(() => fs.existsSync(log) && /"position".*SEAL/s.test(fs.readFileSync(log, 'latin1')));
  await last.kill();
  expect(await summary(...args)).toMatchObject({ code: 0, stdout: expected.stdout });

  expect(await summary(...args)).toEqual(expected);
  expect((await summary('--checkpoint', directory)).stderr).toMatch('a job that read files');
  fs.writeFileSync(file, text.slice(0, 1000));
  expect(await summary(...args)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching('has shrunk'),
  });
});

test('logstats goes on from a checkpoint whose readers counted spans of bytes', async () => {
  const [file, directory] = ['stored.log', 'stored'].map((name) => join(folder, name));
  fs.writeFileSync(file, storedLog());
  fs.cpSync(new URL('fixtures/logstats-1', import.meta.url), directory, { recursive: true });
  const summary = (...args) => runScript(mainOf('logstats'), { args: ['--json', ...args, file] });
  const expected = await summary();
  expect(expected.stderr).toContain('stored.log:2001: not a log line');
  expect(await summary('--checkpoint', directory)).toEqual(expected);
});

test('kv has every write that it acknowledged before kill -9', async () => {
  const acknowledged = new Array(20).fill(0);
  for (const writes of [1, 2000, 0]) {
    const { child, kill } = launch('kv', ['--port', '0', '--dir', join(folder, 'kv')]);
    const port = Number(/:(\d+)\./.exec((await once(child.stdout, 'data'))[0])[1]);
    const redis = new Redis({ host: '127.0.0.1', port, retryStrategy: null }).on('error', () => {});
    const found = await redis.mget(acknowledged.map((_, key) => key));
    // Each key had at most one write that was not answered.
    found.forEach((value, key) => expect([0, 1]).toContain(value - acknowledged[key]));
    if (writes === 1) await redis.set('session', 'x', 'EX', 1000);
    expect(await redis.ttl('session')).toBeGreaterThan(900);
    let count = 0;
    const writers = found.map(async (value, key) => {
      for (acknowledged[key] = Number(value); ; count++) acknowledged[key] = await redis.incr(key);
    });
    const ended = Promise.allSettled(writers);
    await until(() => count >= writes);
    await kill();
    await ended;
  }
});
