import { randomBytes } from 'node:crypto';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { RequestReader } from '../dist/kv/protocol.js';
import { client, kv } from './kv-support.ts';

const exchange = (request) => text(connect(kv.address.port, '127.0.0.1').end(request));

test('it listens on loopback, and answers each command', async () => {
  const redis = client();
  expect(kv.address.address).toBe('127.0.0.1');
  expect([await redis.ping(), await redis.ping('hi'), await redis.get('a')]).toEqual([
    'PONG',
    'hi',
    null,
  ]);
  expect([await redis.set('a', ''), await redis.incr('n'), await redis.incr('n')]).toEqual([
    'OK',
    1,
    2,
  ]);
  expect(await redis.mget('n', 'absent', 'a')).toEqual(['2', null, '']);
  expect([await redis.exists('a', 'a', 'b'), await redis.dbsize()]).toEqual([2, 2]);
  expect([await redis.del('a', 'b', 'n'), await redis.dbsize(), await redis.quit()]).toEqual([
    2,
    0,
    'OK',
  ]);
});

test('keys and values are binary', async () => {
  const redis = client();
  const [key, value] = [Buffer.from([0, 255, 13, 10]), randomBytes(1 << 20)];
  await redis.set(key, value);
  expect((await redis.getBuffer(key)).equals(value)).toBe(true);
});

test('a pipeline is answered in order, errors included', async () => {
  const pipeline = client().pipeline();
  for (let n = 0; n < 1000; n++) pipeline.set(`k${n % 7}`, n).incr(`k${n % 7}`);
  pipeline
    .set('k', 'x')
    .incr('k')
    .set('k', '9223372036854775807')
    .incr('k')
    .call('NOPE\r\n')
    .call('GET')
    .get('k0');
  const replies = (await pipeline.exec()).map(([error, reply]) => error?.message ?? reply);
  expect(replies).toEqual([
    ...Array.from({ length: 1000 }, (_, n) => ['OK', n + 1]).flat(),
    ...[
      'OK',
      'ERR value is not an integer or out of range',
      'OK',
      'ERR increment or decrement would overflow',
    ],
    ...["ERR unknown command 'nope??'", "ERR wrong number of arguments for 'get' command", '995'],
  ]);
});

test.each(
  [
    ['*x\r\n', "expected '*' and a count"],
    ['*1\r\n$-1\r\n', "expected '$' and a count"],
    ['*1\r\n$2\r\nPING\r\n', 'longer than announced'],
    ['*99999999999\r\n', '99999999999 arguments, and the limit is 10000'],
    [
      `*2\r\n$3\r\nGET\r\n$3000000\r\n${'x'.repeat(3e6)}\r\n`,
      '3000000 bytes in an argument, and the limit is 1048576',
    ],
    [`*20\r\n${`$1000000\r\n${'x'.repeat(1e6)}\r\n`.repeat(20)}`, 'bytes in a request'],
    ['x'.repeat(100_000), 'bytes in a line'],
    ['POST / HTTP/1.1\r\n\r\nDEL kept\r\n', 'not an HTTP server'],
  ].map(([request, message]) => [message, request]),
)('a bad request (%s) gets an error and harms nobody', async (message, request) => {
  const bystander = client();
  await bystander.set('kept', 'yes');
  const [pong, error] = (await exchange(`PING\r\n${request}`)).split('\r\n');
  expect([pong, error]).toEqual(['+PONG', expect.stringContaining(message)]);
  expect(await bystander.get('kept')).toBe('yes');
});

test('clients that vanish, or never read, hold up nobody', async () => {
  const redis = client();
  await redis.set('big', 'x'.repeat(100_000));
  const flood = () => connect(kv.address.port, '127.0.0.1').on('error', () => {});
  const [deaf, gone] = [flood(), flood()];
  for (const socket of [deaf, gone])
    await new Promise((done) => socket.write('GET big\r\n'.repeat(50_000), done));
  gone.resetAndDestroy();
  for (let n = 1; n <= 200; n++) expect(await redis.incr('n')).toBe(n);
  expect(kv.node.stats().threads.reduce((sum, { messages }) => sum + messages, 0)).toBeLessThan(
    5000,
  );
  deaf.destroy();
});

test('a request may arrive a byte at a time', () => {
  const reader = new RequestReader();
  const bytes = [...Buffer.from('*2\r\n$3\r\nGET\r\n$2\r\n\r\n\r\n\r\nPING  x\n')];
  expect(bytes.flatMap((byte) => [...reader.read(Buffer.of(byte))])).toEqual([
    ['GET', '\r\n'],
    ['PING', 'x'],
  ]);
});
