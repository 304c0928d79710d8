// What one hop costs on one thread, in a tree of one edge and in a tree of eight. Every handler and
// every type of message is written out, as it would be in a real program.
import { defineNode, defineTree, edge, t } from '@rast/node';
import { assertSumBelow, type Figures, rateOf } from '../measure.js';

const numbers = (send: (n: number) => boolean, state: { next: number; count: number }): boolean => {
  const end = Math.min(state.next + 256, state.count);
  while (state.next < end && send(state.next++));
  return state.next < state.count;
};
const state = () => ({ next: 0, count: 0, sum: 0 });
type WithState = { state: ReturnType<typeof state> };
const go = (count: number, { state }: WithState): unknown =>
  Object.assign(state, { next: 0, count });
function sum(_: boolean, { state }: WithState): number {
  const { sum } = state;
  state.sum = 0;
  return sum;
}

const ends = {
  go: edge('host', 'first', t.u32),
  sum: edge('host', 'last', t.bool, { reply: t.f64 }),
};

const short = defineTree({ ...ends, a: edge('first', 'last', t.struct({ a: t.f64, n: t.u32 })) });
const long = defineTree({
  ...ends,
  a: edge('first', 'p1', t.struct({ a: t.f64, n: t.u32 })),
  b: edge('p1', 'p2', t.struct({ b: t.f64, n: t.u32 })),
  c: edge('p2', 'p3', t.struct({ c: t.f64, n: t.u32 })),
  d: edge('p3', 'p4', t.struct({ d: t.f64, n: t.u32 })),
  e: edge('p4', 'p5', t.struct({ e: t.f64, n: t.u32 })),
  f: edge('p5', 'p6', t.struct({ f: t.f64, n: t.u32 })),
  g: edge('p6', 'p7', t.struct({ g: t.f64, n: t.u32 })),
  h: edge('p7', 'last', t.struct({ h: t.f64, n: t.u32 })),
});

const APPS = {
  1: defineNode(import.meta.url, short, [
    short.processor('first', {
      state,
      receive: { go },
      ping: ({ state, send }) => numbers((n) => send.a({ a: 0.5, n }), state),
    }),
    short.processor('last', {
      state,
      receive: { sum, a: ({ n }, { state }) => void (state.sum += n) },
    }),
  ]),
  8: defineNode(import.meta.url, long, [
    long.processor('first', {
      state,
      receive: { go },
      ping: ({ state, send }) => numbers((n) => send.a({ a: 0.5, n }), state),
    }),
    long.processor('p1', { receive: { a: ({ a, n }, { send }) => send.b({ b: a, n }) } }),
    long.processor('p2', { receive: { b: ({ b, n }, { send }) => send.c({ c: b, n }) } }),
    long.processor('p3', { receive: { c: ({ c, n }, { send }) => send.d({ d: c, n }) } }),
    long.processor('p4', { receive: { d: ({ d, n }, { send }) => send.e({ e: d, n }) } }),
    long.processor('p5', { receive: { e: ({ e, n }, { send }) => send.f({ f: e, n }) } }),
    long.processor('p6', { receive: { f: ({ f, n }, { send }) => send.g({ g: f, n }) } }),
    long.processor('p7', { receive: { g: ({ g, n }, { send }) => send.h({ h: g, n }) } }),
    long.processor('last', {
      state,
      receive: { sum, h: ({ n }, { state }) => void (state.sum += n) },
    }),
  ]),
};

/** Hops a second. */
export async function hops(edges: 1 | 8): Promise<Figures> {
  const node = await APPS[edges].start({ threads: 1 });
  const rate = await rateOf(async (count) => {
    node.send.go(count);
    await node.idle();
    assertSumBelow(await node.call.sum(true), count);
  });
  return { ...rate, value: rate.value * edges };
}
