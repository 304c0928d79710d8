// A stream that has lost something is an error. The cases wait side by side for the server to confirm that.
import { expect, test } from '@jest/globals';
import { natsCluster } from '@rast/nats';
import { first } from './fixtures/shop.js';
import { addAll } from './shop-run.ts';
import { freshName, useServers } from './support.ts';

const rig = useServers();
const remove = (stream) => rig.manager.streams.delete(stream);
const purge = (stream) => rig.manager.streams.purge(stream);
const gap = (stream) => ({ code: 'ERR_RAST_NATS_GAP', message: expect.stringContaining(stream) });
const join = (name) =>
  first.start({
    threads: 1,
    receive: { news() {} },
    cluster: natsCluster({ servers: rig.urls, name, partitions: 2 }),
  });

test.concurrent.each([
  ['log-1', 'deleted', remove],
  ['log-1', 'purged', purge],
  ['inbox-1', 'deleted', remove],
  [
    'inbox-1',
    'purged past what was read',
    async (stream, name) => (await rig.js.publish(`rast.${name}.inbox-1`, ''), purge(stream)),
  ],
  ['board', 'deleted', remove],
  ['board', 'purged', purge],
  ['joins', 'deleted', remove],
])('a cluster does not start again with %s %s', async (id, _, spoil) => {
  const name = freshName();
  const node = await join(name);
  await addAll(node);
  await node.stop();
  await spoil(`RAST_${name}_${id}`, name);
  const again = join(name).then((member) => member.closed);
  await expect(again).rejects.toMatchObject(gap(`RAST_${name}_${id}`));
});

test.concurrent.each([
  ['log-1', 'deleted', remove],
  ['log-1', 'purged', purge],
  ['inbox-1', 'deleted', remove],
  ['answers-1', 'deleted', remove],
  ['board', 'deleted', remove],
])('a running member fails when %s is %s', async (id, _, spoil) => {
  const name = freshName();
  const node = await join(name);
  await addAll(node);
  await spoil(`RAST_${name}_${id}`);
  await expect(node.closed).rejects.toMatchObject(gap(`RAST_${name}_${id}`));
});
