// One message goes back and forth between processors on two threads.
import assert from 'node:assert/strict';
import { defineNode, defineTree, edge, t } from '@rast/node';
import { type Figures, latenciesOf } from '../measure.js';

const TRIPS = 300_000;

const tree = defineTree({
  go: edge('host', 'server', t.bool),
  there: edge('server', 'wall', t.u32),
  back: edge('wall', 'server', t.u32),
  times: edge('host', 'server', t.bool, { reply: t.array(t.f64) }),
});

const app = defineNode(import.meta.url, tree, [
  tree.processor('server', {
    pinned: true,
    state: () => ({ last: performance.now(), times: [] as number[] }),
    receive: {
      go: (_, { send }) => send.there(0),
      back(serial, { state, send }) {
        const now = performance.now();
        assert.equal(serial, state.times.push(now - state.last) - 1);
        state.last = now;
        if (serial + 1 < TRIPS) send.there(serial + 1);
      },
      times: (_, { state }) => state.times,
    },
  }),
  tree.processor('wall', {
    pinned: true,
    receive: { there: (serial, { send }) => send.back(serial) },
  }),
]);

export async function roundTrip(): Promise<Figures> {
  const node = await app.start({ threads: 2 });
  node.send.go(true);
  await node.idle();
  const times = await node.call.times(true);
  assert.deepEqual(
    [times.length, node.stats().shards.map(({ thread }) => thread)],
    [TRIPS, [0, 1]],
  );
  return latenciesOf(times);
}
