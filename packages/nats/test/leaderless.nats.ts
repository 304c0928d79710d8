import { expect, jest, test } from '@jest/globals';
import { until } from '@rast/testing';
import { Unanswered } from '../build/broker/broker.js';
import { Client } from '../build/client/client.js';
import { later, useServers } from './support.ts';

jest.setTimeout(120_000);
const rig = useServers(3);

/** Repeats a request until the servers answer it. */
async function answerTo(request) {
  let answer;
  await until(async () => (answer = await request().catch(() => undefined)), 40_000);
  return answer;
}

test('a replica that is behind does not speak for a stream that has no leader', async () => {
  const { servers, manager, js } = rig;
  const name = await rig.stream();
  const replicas = async () => (await manager.streams.info(name)).cluster.replicas;
  await js.publish(`${name}.first`);
  await until(async () => (await replicas()).filter(({ current }) => current).length === 2);
  const behind = Number((await replicas())[0].name.slice(1));
  await servers.kill(behind, 'SIGINT');
  const { seq } = await answerTo(() => js.publish(`${name}.second`, '', { msgID: 'second' }));
  await servers.killAll('SIGINT');
  await servers.startOne(behind);
  const client = await Client.connect({ servers: servers.urls[behind] });
  later(() => client.close());

  // After ten seconds without a leader, the server answers with what it has.
  const stale = await answerTo(() => client.manager.streams.info(name));
  expect(stale.state.last_seq).toBeLessThan(seq);
  await expect(client.infoOf(name)).rejects.toBeInstanceOf(Unanswered);
  await expect(client.messageOf(name, { seq })).rejects.toBeInstanceOf(Unanswered);

  await servers.startAll();
  expect((await answerTo(() => client.messageOf(name, { seq }))).subject).toBe(`${name}.second`);
  expect((await answerTo(() => client.infoOf(name))).state.last_seq).toBe(seq);
});
