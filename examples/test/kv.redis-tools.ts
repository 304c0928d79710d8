// Needs redis-cli and redis-benchmark, so it is not part of `npm test`: run `npm run test:redis`.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { kv, whileMoving } from './kv-support.ts';

function run(tool, args, input) {
  const running = promisify(execFile)(tool, [
    '-h',
    '127.0.0.1',
    '-p',
    `${kv.address.port}`,
    ...args.split(' '),
  ]);
  running.child.stdin.end(input);
  return running.then(({ stdout }) => stdout.trim());
}

test('redis-cli', async () => {
  expect([await run('redis-cli', 'set a 1'), await run('redis-cli', 'mget a a')]).toEqual([
    'OK',
    '1\n1',
  ]);
  expect(await run('redis-cli', '--pipe', 'INCR a\r\n'.repeat(1000))).toContain(
    'errors: 0, replies: 1000',
  );
  expect(await run('redis-cli', 'get a')).toBe('1001');
});

test('redis-benchmark: a million INCRs add up while shards move', async () => {
  expect(await run('redis-benchmark', '-q -n 5000 -t ping,set,get')).toMatch(
    /GET: [\d.]+ requests per second/,
  );
  await whileMoving(run('redis-benchmark', '-q -n 1000000 -c 50 -P 20 -r 100 -t incr'));
  const keys = Array.from({ length: 100 }, (_, n) => `counter:${`${n}`.padStart(12, '0')}`);
  const counts = (await run('redis-cli', `mget ${keys.join(' ')}`)).split('\n');
  expect(counts.reduce((sum, count) => sum + Number(count), 0)).toBe(1_000_000);
  expect(kv.node.stats().moves).toBeGreaterThan(16);
}, 180_000);
