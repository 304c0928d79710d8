// host → relay (with a self-edge) → account → host. Every hop checks each sender's numbering.
import { defineNode, defineTree, edge, type Infer, sharedValue, t } from '@rast/node';

export const SHARDS = { relay: 6, account: 10 } as const;
export const KEYS = 64;

const Item = t.struct({
  id: t.f64,
  key: t.u8,
  from: t.i32,
  serial: t.f64,
  epoch: t.u32,
  load: t.bytes,
});
export type Item = Infer<typeof Item>;

/** What is to become of a message follows from its id, so the host knows what to expect. */
export function fateOf(id: number): 'thrown by relay' | 'rejected by account' | 'echoed' | 'kept' {
  if (id % 10_007 === 0) return 'thrown by relay';
  if (id % 20_011 === 0) return 'rejected by account';
  return id % 101 === 0 ? 'echoed' : 'kept';
}

/** A count and an order-free checksum of ids. */
export interface Tally {
  count: number;
  checksum: number;
}

export function addTo(tally: Tally, id: number): void {
  tally.count++;
  tally.checksum = (tally.checksum + Math.imul(id ^ (id >>> 15), 0x2c1b3c6d)) | 0;
}

const items = <From extends string, To extends string>(from: From, to: To) =>
  edge(from, to, Item, { key: ({ key }) => key });

const tree = defineTree(
  {
    items: items('host', 'relay'),
    again: edge('relay', 'relay', Item),
    entries: items('relay', 'account'),
    echoes: edge('account', 'host', t.f64),
    tallies: edge('host', 'account', t.bool, { broadcast: true, reply: t.any<Tally>() }),
  },
  { shared: { epoch: sharedValue(t.u32, 0) } },
);

const state = () => ({
  expected: new Map<number, number>(),
  sent: new Array<number>(KEYS).fill(0),
  tally: { count: 0, checksum: 0 },
});
type State = ReturnType<typeof state>;

function check(
  { expected }: State,
  { id, key, from, serial, epoch, load }: Item,
  sharedEpoch: number,
): void {
  const stream = from * KEYS + key;
  if (serial !== (expected.get(stream) ?? 0)) throw new Error(`Message ${id} is out of order`);
  expected.set(stream, serial + 1);
  if (epoch > sharedEpoch) throw new Error(`Message ${id} saw a stale shared value`);
  if (load.length > 0 && load.at(-1) !== load.length % 251)
    throw new Error(`Message ${id} is damaged`);
}

const planned = (id: number): Error => Object.assign(new Error('planned'), { id });
const numbered = (item: Item, from: number, { sent }: State): Item => ({
  ...item,
  from,
  serial: sent[item.key]!++,
});

const relay = tree.processor('relay', {
  shards: SHARDS.relay,
  state,
  receive: {
    items(item, { state, send, shard, shared }) {
      check(state, item, shared.epoch);
      if (fateOf(item.id) === 'thrown by relay') throw planned(item.id);
      if (item.id % 13 === 0) send.again(item);
      else send.entries(numbered(item, shard, state));
    },
    again: (item, { state, send, shard }) => send.entries(numbered(item, shard, state)),
  },
});

const account = tree.processor('account', {
  shards: SHARDS.account,
  state,
  receive: {
    entries(item, { state, send, shared }) {
      check(state, item, shared.epoch);
      const fate = fateOf(item.id);
      if (fate === 'rejected by account')
        return new Promise((_, reject) => setImmediate(reject, planned(item.id)));
      return fate === 'echoed' ? send.echoes(item.id) : addTo(state.tally, item.id);
    },
    tallies: (_, { state }) => state.tally,
  },
});

export const app = defineNode(import.meta.url, tree, [relay, account]);
