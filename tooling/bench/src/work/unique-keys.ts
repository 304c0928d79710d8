// What `combine` costs when it is of no use, because no key comes twice.
import { defineNode, defineTree, edge, t } from '@rast/node';
import { assertSumBelow, type Figures } from '../measure.js';

const MESSAGES = 20_000_000;
const STEP = 1000;

const Count = t.struct({ id: t.u32, count: t.f64 });

function define(merges: boolean) {
  const tree = defineTree({
    counts: edge('reader', 'adder', Count, {
      key: ({ id }) => id,
      combine: merges ? (held, next) => ((held.count += next.count), held) : undefined,
    }),
    sum: edge('host', 'adder', t.bool, { broadcast: true, reply: t.f64 }),
  });
  const reader = tree.processor('reader', {
    shards: 4,
    source: {
      *open({ shard, shards, position = shard * STEP }) {
        for (let first: number = position; first < MESSAGES; first += shards * STEP) {
          yield { items: [first], position: first + shards * STEP };
        }
      },
    },
    each(first, { send }) {
      for (let id = first; id < first + STEP; id++) send.counts({ id, count: id });
    },
  });
  const adder = tree.processor('adder', {
    shards: 4,
    state: () => ({ sum: 0 }),
    receive: {
      counts: ({ count }, { state }) => void (state.sum += count),
      sum: (_, { state }) => state.sum,
    },
  });
  return defineNode(import.meta.url, tree, [reader, adder]);
}

const [merging, plain] = [define(true), define(false)];

export async function stream(merges: boolean): Promise<Figures> {
  const node = await (merges ? merging : plain).start({ threads: 2 });
  const since = performance.now();
  await node.finished();
  const seconds = (performance.now() - since) / 1000;
  assertSumBelow(
    (await node.call.sum(true)).reduce((a, b) => a + b),
    MESSAGES,
  );
  return { value: MESSAGES / seconds };
}
