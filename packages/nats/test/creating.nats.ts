import { expect, test } from '@jest/globals';
import { Client } from '../build/client/client.js';
import { JetStreamBroker } from '../build/client/jetstream-broker.js';
import { freshName, later, useServers } from './support.ts';

const rig = useServers();

async function brokerOf(name) {
  const client = await Client.connect({ servers: rig.urls });
  later(() => client.close());
  return new JetStreamBroker(client, name, undefined);
}

test('members may all create the same stream at once', async () => {
  const name = freshName();
  const brokers = await Promise.all(Array.from({ length: 8 }, () => brokerOf(name)));
  for (let stream = 0; stream < 200; stream++)
    await Promise.all(brokers.map((broker) => broker.create(`log-${stream}`, {})));
  expect(await rig.streamsOf(name)).toHaveLength(200);
});

test("another stream that takes a cluster's subjects is refused", async () => {
  const name = freshName();
  await rig.stream({ subjects: [`rast.${name}.>`] });
  await expect((await brokerOf(name)).create('log-0', {})).rejects.toMatchObject({
    code: 'ERR_RAST_NATS_REFUSED',
    message: expect.stringContaining('subjects overlap'),
  });
});
