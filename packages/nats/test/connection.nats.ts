import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { jetStreamStore, natsCluster } from '@rast/nats';
import { freePort, NatsServers } from '@rast/testing/nats';
import { app } from './fixtures/pipe.js';
import { started } from './support.ts';

const SECRET = 'hunter2/@secret';
const folder = mkdtempSync(join(tmpdir(), 'rast-tls-'));
const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(folder, name));
let servers, connection;

beforeAll(async () => {
  const request =
    'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], {
    stdio: 'ignore',
  });
  const users = [
    { user: 'rast', password: SECRET },
    { user: 'deaf', password: SECRET, permissions: { subscribe: ['_INBOX.>'] } },
    { user: 'reader', password: SECRET, permissions: { publish: { deny: ['rast.>'] } } },
  ];
  servers = await NatsServers.start(
    1,
    `tls ${JSON.stringify({ cert_file: certificate, key_file: key })}\nauthorization ${JSON.stringify({ users })}`,
  );
  connection = { servers: servers.urls, user: 'rast', pass: SECRET, tls: { caFile: certificate } };
});
afterAll(async () => (await servers?.close(), rmSync(folder, { recursive: true })));

test('credentials and TLS work, and nothing that is stored has them', async () => {
  const client = await connect(connection);
  const manager = await jetstreamManager(client);
  for (const name of ['in', 'out']) await manager.streams.add({ name, subjects: [`${name}.>`] });
  await jetstream(client).publish('in.a', 'hello');
  const inUrl = {
    servers: servers.urls[0].replace('//', `//rast:${encodeURIComponent(SECRET)}@`),
    tls: connection.tls,
  };
  const cluster = natsCluster({ ...inUrl, name: 'secure', partitions: 2 });
  const node = await started(app, {
    cluster,
    data: {
      connection,
      source: { stream: 'in', follow: false },
      sink: { stream: 'out', subject: 'out.a' },
    },
  });
  await node.finished();
  expect((await manager.streams.getMessage('out', { seq: 1 })).string()).toBe('0 a hello');
  const shown = inspect([cluster, node, node.stats()], { depth: Infinity, showHidden: true });
  await node.stop();
  await client.close();
  const files = readdirSync(join(servers.folder, 's0'), { recursive: true }).filter((file) =>
    /\.(blk|inf)$/.test(file),
  );
  const stored = files
    .map((file) => readFileSync(join(servers.folder, 's0', file), 'latin1'))
    .join();
  expect(stored).toMatch('["position","pipe",0]');
  expect(`${stored} ${shown}`.includes('hunter2')).toBe(false);
});

test.each([
  ['a wrong password', 'REFUSED', /Authorization Violation/, () => ({ pass: `${SECRET}!` })],
  ['a user who may not write', 'REFUSED', /Permissions Violation/, () => ({ user: 'reader' })],
  ['an unknown certificate', 'UNREACHABLE', /self.signed certificate/, () => ({ tls: {} })],
  [
    'no server',
    'UNREACHABLE',
    /Cannot connect to the NATS server at 127.0.0.1:\d+: connection refused/,
    async () => ({ servers: `nats://rast:hunter2@127.0.0.1:${await freePort()}` }),
  ],
])('%s is a clear error at the start, with no secret in it', async (_, code, message, change) => {
  const cluster = natsCluster({ ...connection, ...(await change()), name: 'refused' });
  const error = await started(app, { cluster }).catch((error) => error);
  expect(error).toMatchObject({
    code: `ERR_RAST_NATS_${code}`,
    message: expect.stringMatching(message),
  });
  expect(inspect(error, { depth: Infinity, showHidden: true })).not.toMatch('hunter2');
});

test('a store is not opened by a user who could not keep others out', async () => {
  await expect(
    jetStreamStore({ ...connection, user: 'deaf', name: 'deaf' }).open(),
  ).rejects.toThrow('Permissions Violation for Subscription to "rast.deaf.user.');
});
