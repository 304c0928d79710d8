import { expect, test } from '@jest/globals';
import { addAll, all, shop } from './shop-run.ts';
import { useServers } from './support.ts';

const rig = useServers(3);

test('a member can join while one of three servers is shut down', async () => {
  const { join } = shop(rig);
  const first = await join();
  await addAll(first);
  await rig.servers.kill(0, 'SIGINT');
  await addAll(first);
  expect(await addAll(await join())).toEqual(all(3));
});
