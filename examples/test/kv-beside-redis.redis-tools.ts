// Needs redis-server, so it is not part of `npm test`: run `npm run test:redis`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { SEEDED, until } from '@rast/testing';
import fc from 'fast-check';
import { Redis } from 'ioredis';
import { kv, whileMoving } from './kv-support.ts';

let folder, server, ours, theirs;

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'rast-redis-'));
  const path = join(folder, 'socket');
  server = spawn(
    'redis-server',
    ['--port', '0', '--unixsocket', path, '--save', '', '--dir', folder],
    { stdio: 'ignore' },
  );
  await once(server, 'spawn');
  await until(() => existsSync(path));
  theirs = new Redis({ path, stringNumbers: true });
  ours = new Redis({ host: '127.0.0.1', port: kv.address.port, stringNumbers: true });
});

afterEach(async () => {
  for (const client of [ours, theirs]) client.disconnect();
  server.kill();
  await once(server, 'exit');
  rmSync(folder, { recursive: true });
});

const answer = (client, command) => client.call(...command).catch(({ message }) => message);

/**
 * The servers read their clocks at different moments, so times to live are multiples of 1,000 seconds
 * here, and are compared as such. The last test is about the seconds.
 */
async function expectSameAnswers(commands) {
  for (const command of commands) {
    const answers = await Promise.all([ours, theirs].map((client) => answer(client, command)));
    const [one, other] = answers.map((reply) =>
      command[0] === 'TTL' && reply > 0 ? Math.round(reply / 1000) : reply,
    );
    expect({ command, reply: one }).toEqual({ command, reply: other });
  }
}

const key = fc.nat(30).map((n) => `k${n}`);
const value = fc.constantFrom(
  '',
  'text',
  '0',
  '-1',
  '41',
  '007',
  '9223372036854775807',
  'x'.repeat(5000),
);
const seconds = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom('1000', '2000', '86000', '4000000000') },
  fc.constantFrom(
    '0',
    '-5',
    '',
    '1.5',
    '+1',
    '01',
    'soon',
    '9223372036854775807',
    '-9223372036854775808',
    '9223372036854775',
    '9223372036854775808',
  ),
);
const command = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)));
const anyCommand = fc.oneof(
  { weight: 2, arbitrary: command('SET', key, value) },
  { weight: 3, arbitrary: command('SET', key, value, fc.constantFrom('EX', 'ex'), seconds) },
  { weight: 3, arbitrary: command('EXPIRE', key, seconds) },
  { weight: 4, arbitrary: command('TTL', key) },
  ...['GET', 'INCR', 'DEL'].map((name) => command(name, key)),
  ...['MGET', 'EXISTS', 'DEL'].map((name) => command(name, key, key)),
  command('DBSIZE'),
  fc.oneof(
    command('SET', key, value, 'EX'),
    command('SET', key, value, 'EX', seconds, 'EX', seconds),
    command('SET', key, value, 'EX', seconds, 'NOPE'),
    command('EXPIRE', key, seconds, 'NOPE'),
    command('EXPIRE', key),
    command('TTL', key, key),
  ),
);

test('seeded commands get the same answers as from Redis, while shards move', async () => {
  await whileMoving(expectSameAnswers(fc.sample(anyCommand, { ...SEEDED, numRuns: 6000 })));
  expect(kv.node.stats().moves).toBeGreaterThan(16);
});

test('the same keys expire, also those that nobody reads', async () => {
  const keys = Array.from({ length: 50 }, (_, n) => `k${n}`);
  const brief = (key) => ['SET', key, '1', 'EX', '2'];
  const ways = [
    (key) => [brief(key)],
    (key) => [
      ['SET', key, '1'],
      ['EXPIRE', key, '2'],
    ],
    (key) => [brief(key), ['INCR', key]],
    (key) => [brief(key), ['SET', key, 'kept']],
    (key) => [brief(key), ['EXPIRE', key, '1000']],
    (key) => [brief(key), ['DEL', key], ['INCR', key]],
  ];
  await expectSameAnswers(keys.flatMap((key, n) => ways[n % ways.length](key)));
  await whileMoving(sleep(2010));
  await until(async () => (await theirs.dbsize()) === '24' && (await ours.dbsize()) === '24');
  await expectSameAnswers([['MGET', ...keys], ...keys.map((key) => ['TTL', key])]);
});

test('a time to live is rounded to the nearest second', async () => {
  for (const client of [ours, theirs]) {
    const beforeSet = Date.now();
    await client.set('a', '1', 'EX', 10);
    const afterSet = Date.now();
    for (const ms of [0, 700, 500]) {
      await sleep(ms);
      const least = Date.now() - afterSet;
      const ttl = Number(await client.ttl('a'));
      expect(ttl).toBeLessThanOrEqual(Math.round(10 - least / 1000));
      expect(ttl).toBeGreaterThanOrEqual(Math.round(10 - (Date.now() - beforeSet + 1) / 1000));
    }
  }
});
