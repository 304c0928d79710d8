// A stream of messages from a processor on one thread to a processor on another.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { defineNode, defineTree, edge, t } from '@rast/node';
import { type Figures, assertSumBelow, rateOf } from '../measure.js';
import { type Payload, type PayloadName, PAYLOADS } from './payloads.js';

function define({ codec, make, indexOf }: Payload, idleShards: number) {
  const tree = defineTree({
    go: edge('host', 'producer', t.u32),
    stream: edge('producer', 'consumer', codec),
    sum: edge('host', 'consumer', t.bool, { reply: t.f64 }),
    never: edge('host', 'bystander', t.bool),
  });
  // Pinned, so that the planner cannot put the two on one thread.
  const producer = tree.processor('producer', {
    pinned: true,
    state: () => ({ next: 0, count: 0 }),
    receive: { go: (count, { state }) => Object.assign(state, { next: 0, count }) },
    ping({ state, send }) {
      const end = Math.min(state.next + 256, state.count);
      while (state.next < end && send.stream(make(state.next++)));
      return state.next < state.count;
    },
  });
  const consumer = tree.processor('consumer', {
    pinned: true,
    state: () => ({ sum: 0, seen: 0 }),
    receive: {
      stream(message, { state }) {
        state.sum += indexOf(message, state.seen++);
      },
      sum(_, { state }) {
        const { sum } = state;
        state.sum = state.seen = 0;
        return sum;
      },
    },
  });
  const bystander = tree.processor('bystander', { shards: idleShards, receive: { never() {} } });
  return defineNode(import.meta.url, tree, [producer, consumer, bystander]);
}

const apps = new Map<string, ReturnType<typeof define>>([
  ...Object.entries(PAYLOADS).map(([name, payload]) => [`${name} 1`, define(payload, 1)] as const),
  ...[10, 100, 1000].map(
    (shards) => [`struct ${shards}`, define(PAYLOADS.struct, shards)] as const,
  ),
]);

const silentTree = defineTree({ never: edge('host', 'bystander', t.bool) });
const silent = defineNode(import.meta.url, silentTree, [
  silentTree.processor('bystander', { shards: 1000, receive: { never() {} } }),
]);

async function start(name: PayloadName, idleShards: number) {
  const node = await apps.get(`${name} ${idleShards}`)!.start({ threads: 2 });
  assert.deepEqual(
    node
      .stats()
      .shards.slice(0, 2)
      .map(({ thread }) => thread),
    [0, 1],
  );
  return async (count: number): Promise<void> => {
    node.send.go(count);
    await node.idle();
    assertSumBelow(await node.call.sum(true), count);
  };
}

export async function stream(name: PayloadName, idleShards = 1): Promise<Figures> {
  return rateOf(await start(name, idleShards));
}

export async function streamOf(count: number): Promise<Figures> {
  const run = await start('struct', 1);
  await run(5e6);
  const since = performance.now();
  await run(count);
  return { value: (count / (performance.now() - since)) * 1000 };
}

export async function idleMib(): Promise<Figures> {
  const before = process.memoryUsage.rss();
  await start('struct', 10);
  await sleep(500);
  return { value: (process.memoryUsage.rss() - before) / 2 ** 20 };
}

export async function idlePercent(hasPing: boolean): Promise<Figures> {
  await (hasPing ? start('struct', 1000) : silent.start({ threads: 2 }));
  await sleep(2000);
  const before = process.cpuUsage();
  await sleep(2000);
  const { user, system } = process.cpuUsage(before);
  return { value: (user + system) / 2e4 };
}
