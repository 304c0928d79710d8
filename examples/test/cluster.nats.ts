// The examples as three processes on one NATS server, while some of those die.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, test } from '@jest/globals';
import { until } from '@rast/testing';
import { FaultyLink, NatsServers } from '@rast/testing/nats';
import { Redis } from 'ioredis';

let servers;
const children = [];
beforeAll(async () => void (servers = await NatsServers.start()));
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));
afterAll(() => servers?.close());

function launch(name, ...args) {
  const child = spawn(process.execPath, [
    fileURLToPath(new URL(`../dist/${name}/main.js`, import.meta.url)),
    '--threads',
    '1',
    ...args,
  ]);
  const output = { stdout: '', stderr: '' };
  for (const stream of Object.keys(output))
    child[stream].on('data', (text) => (output[stream] += text));
  children.push(child);
  return { child, output, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

test('when one of three logstats is killed midway, the others print the exact summary', async () => {
  const file = join(servers.folder, 'access.log');
  // The scanner leaves a name with a space to the plain reader, so the job lasts long enough to be cut short.
  const line = (n) =>
    `::1 - a b [01/Jan/2026:00:00:00 +0000] "GET /${(n * n) % 9973}" ${200 + (n % 3)} ${n}\n`;
  const text = Array.from({ length: 100_000 }, (_, n) => line(n)).join('');
  for (let copy = 0; copy < 15; copy++) fs.appendFileSync(file, text);
  const expected = await launch('logstats', '--json', file).ended;
  expect(JSON.parse(expected.stdout).requests).toBe(1_500_000);

  const link = await FaultyLink.to(servers.ports[0]);
  const [victim, ...others] = [link.url, servers.urls[0], servers.urls[0]].map((url) =>
    launch('logstats', '--json', '--nats', url, file),
  );
  // By then it has committed counts, and sent some to other partitions.
  await until(() => link.bytesToServer > 300_000).finally(
    () => (victim.child.kill('SIGKILL'), link.close()),
  );
  expect(await victim.ended).toMatchObject({ code: null, stdout: '' });
  expect(await Promise.all(others.map(({ ended }) => ended))).toEqual([expected, expected]);
});

test('three kv serve one set of keys, and lose no acknowledged write as they die', async () => {
  const members = await Promise.all(
    [0, 1, 2].map(async () => {
      const member = launch('kv', '--port', '0', '--nats', servers.urls[0]);
      await until(() => member.output.stdout);
      const port = Number(/:(\d+)\./.exec(member.output.stdout)[1]);
      return {
        ...member,
        redis: new Redis({ host: '127.0.0.1', port, retryStrategy: null }).on('error', () => {}),
      };
    }),
  );
  const acknowledged = Array.from({ length: 16 }, () => []);
  let isOver = false;
  const writers = members.flatMap(({ redis }) =>
    acknowledged.map(async (values, key) => {
      while (!isOver) values.push(await redis.incr(key));
    }),
  );
  const ended = Promise.allSettled(writers);
  for (const [index, signal] of ['SIGKILL', 'SIGTERM', undefined].entries()) {
    const before = acknowledged.map(({ length }) => length);
    await until(() => acknowledged.every(({ length }, key) => length > before[key] + 20));
    if (signal) members[index].child.kill(signal);
    if (signal) expect((await members[index].ended).code).toBe(signal === 'SIGTERM' ? 0 : null);
  }
  isOver = true;
  await ended;
  const found = await members[2].redis.mget(acknowledged.map((_, key) => key));
  acknowledged.forEach((values, key) => {
    expect(new Set(values).size).toBe(values.length);
    expect(Number(found[key])).toBe(Math.max(...values));
    // Each member that went had at most one write for the key that was not answered.
    expect([0, 1, 2]).toContain(found[key] - values.length);
  });
});
