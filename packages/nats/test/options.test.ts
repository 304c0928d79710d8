import { expect, test } from '@jest/globals';
import { jetStreamSink, jetStreamSource, jetStreamStore, natsCluster } from '@rast/nats';
import { app } from './fixtures/pipe.js';

const cluster = (options) => () => natsCluster({ name: 'a', ...options });
const source = (options) => () => jetStreamSource({ stream: 'a', ...options });

test.each([
  ['takes an object of options', () => natsCluster('nats://me:hunter2@a')],
  ["no option 'password'", cluster({ password: 'hunter2' })],
  ["no option 'debug'", cluster({ debug: true })],
  ['pass must be a string', cluster({ pass: ['hunter2'] })],
  ['servers must be', cluster({ servers: 'nats://me:hunter2/x@a' })],
  ['servers must be', cluster({ servers: 'http://me:hunter2@a' })],
  ['servers must be', cluster({ servers: [] })],
  ['percent-encoded', cluster({ servers: 'nats://me:hunter2%@a' })],
  ['name must be', cluster({ name: 'a.>' })],
  ['name must be', () => jetStreamStore({})],
  ['partitions must be', cluster({ partitions: 0 })],
  ['leaseMs must be', cluster({ leaseMs: 5 })],
  ['stream must be', source({ stream: 'a b' })],
  ['"a.*" and "*.b" overlap', source({ subjects: ['a.*', 'a.b.c', '*.b'] })],
  ['each of subjects must be', source({ subjects: ['a.>.b'] })],
  ['no spaces or wildcards', () => jetStreamSink({ stream: 'a', subject: 'a.*' })],
  ['what natsCluster() of @rast/nats returns', () => app.start({ cluster: { pass: 'hunter2' } })],
  [
    'keeps its own checkpoints',
    () => app.start({ cluster: cluster()(), checkpoints: { directory: 'a' } }),
  ],
])('a wrong option is refused with "%s", and no secret is shown', async (words, use) => {
  const error = await (async () => use())().catch((error) => error);
  expect(error).toMatchObject({
    name: 'InvalidArgumentError',
    message: expect.stringContaining(words),
  });
  expect(error.message).not.toMatch('hunter2');
});
