// The data: a Map in each of 16 shards. Keys and values are strings of one byte a character.
import { defineNode, defineTree, edge, t } from '@rast/node';

const byKey = (key: string): string => key;

const tree = defineTree({
  get: edge('host', 'store', t.string, { key: byKey, reply: t.optional(t.string) }),
  set: edge('host', 'store', t.struct({ key: t.string, value: t.string }), {
    key: ({ key }) => key,
    reply: t.bool,
  }),
  del: edge('host', 'store', t.string, { key: byKey, reply: t.bool }),
  exists: edge('host', 'store', t.string, { key: byKey, reply: t.bool }),
  incr: edge('host', 'store', t.string, { key: byKey, reply: t.i64 }),
  size: edge('host', 'store', t.bool, { broadcast: true, reply: t.u32 }),
});

function increment(text: string): bigint {
  const value = /^(0|-?[1-9]\d{0,18})$/.test(text) ? BigInt(text) : undefined;
  if (value === undefined || BigInt.asIntN(64, value) !== value) {
    throw new Error('value is not an integer or out of range');
  }
  if (value === 2n ** 63n - 1n) throw new Error('increment or decrement would overflow');
  return value + 1n;
}

const store = tree.processor('store', {
  shards: 16,
  state: () => new Map<string, string>(),
  receive: {
    get: (key, { state }) => state.get(key),
    set: ({ key, value }, { state }) => state.set(key, value).has(key),
    del: (key, { state }) => state.delete(key),
    exists: (key, { state }) => state.has(key),
    incr(key, { state }) {
      const next = increment(state.get(key) ?? '0');
      state.set(key, `${next}`);
      return next;
    },
    size: (_, { state }) => state.size,
  },
});

export const app = defineNode(import.meta.url, tree, [store]);

export type Store = Awaited<ReturnType<typeof app.start>>;
