// The trees that the cluster's cases run.
import { jetStreamSource } from '@rast/nats';
import { defineNode, defineTree, edge, t } from '@rast/node';

export const PARTITIONS = 8;
const Sample = t.struct({ id: t.u32, time: t.f64, value: t.f64 });
const same = (key: number): number => key;

const relayTree = defineTree({
  samples: edge('sender', 'adder', Sample, { key: ({ id }) => id }),
  go: edge('host', 'sender', t.struct({ count: t.u32, ids: t.array(t.u32) })),
  sums: edge('host', 'adder', t.bool, { broadcast: true, reply: t.f64 }),
  place: edge('host', 'adder', t.u32, { key: same, reply: t.u32 }),
  detour: edge('host', 'sender', t.u32, { reply: t.u32 }),
  onward: edge('sender', 'adder', t.u32, { key: same, reply: t.u32 }),
});

/** The sender is in partition 0, so ids whose `place` is another never stay in shared memory. */
export const relay = defineNode(import.meta.url, relayTree, [
  relayTree.processor('sender', {
    state: () => ({ next: 0, count: 0, ids: [0] }),
    receive: {
      go: ({ count, ids }, { state }) => void Object.assign(state, { next: 0, count, ids }),
      detour: (key, { forward }) => forward.onward(key),
    },
    pingMs: 1,
    ping({ state, send }) {
      const { ids, count } = state;
      for (const end = Math.min(state.next + 100, count); state.next < end; state.next++)
        send.samples({ id: ids[state.next % ids.length]!, time: 0.5, value: state.next });
      return state.next < count;
    },
  }),
  relayTree.processor('adder', {
    shards: PARTITIONS,
    state: () => ({ sum: 0 }),
    receive: {
      samples: ({ value }, { state }) => void (state.sum += value),
      sums: (_, { state }) => [state.sum, (state.sum = 0)][0]!,
      place: (_, { shard }) => shard,
      onward: (_, { shard }) => shard,
    },
  }),
]);

const readerTree = defineTree(
  { total: edge('host', 'counter', t.bool, { reply: t.struct({ sum: t.f64, ms: t.f64 }) }) },
  { data: t.struct({ servers: t.array(t.string), last: t.u32 }) },
);

export const reader = defineNode(import.meta.url, readerTree, [
  readerTree.processor('counter', {
    source: ({ data: { servers } }) =>
      jetStreamSource({ servers, stream: 'numbers', follow: false }),
    state: () => ({ sum: 0, ms: 0 }),
    each({ data, sequence }, { state, data: { last } }) {
      if (sequence === 1 || sequence === last) state.ms = Date.now() - state.ms;
      state.sum += data[0]! | (data[1]! << 8) | (data[2]! << 16);
    },
    receive: { total: (_, { state }) => state },
  }),
]);
