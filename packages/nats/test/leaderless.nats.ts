import { expect, jest, test } from '@jest/globals';
import { Unanswered } from '../build/broker/broker.js';
import { Client } from '../build/client/client.js';
import { useServers } from './support.ts';

jest.setTimeout(60_000);
const rig = useServers(3);

test("a replica's state is no answer while its stream has no leader", async () => {
  const client = await Client.connect({ servers: `127.0.0.1:${rig.servers.ports[0]}` });
  try {
    const state = { last_seq: 11 };
    // An election cannot be held open, so these stand for the server's answers during one and after it.
    jest
      .spyOn(client.manager.streams, 'info')
      .mockResolvedValueOnce({ state, cluster: { name: 'c' } })
      .mockResolvedValueOnce({ state, cluster: { name: 'c', leader: 's0' } });
    await expect(client.infoOf('log')).rejects.toBeInstanceOf(Unanswered);
    expect((await client.infoOf('log')).state).toEqual(state);
  } finally {
    await client.close();
  }
});
