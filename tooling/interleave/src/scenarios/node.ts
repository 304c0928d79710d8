/** Going idle, back-pressure, pools and sources. */
import assert from 'node:assert/strict';
import { SharedMemory, type SharedMemoryHandle, Signal } from '@rast/atomics';
import { defineTree, edge, t } from '@rast/mptree';
import { Ledger, Wiring } from '@rast/mptree/internal';
import { type Actor, type Scenario, scenario } from '../scenario.js';
import { finish, FINISHED_INDEX, nodeScenario } from './node-rig.js';
import { createMemory } from './support.js';

const tree = defineTree({ in: edge('host', 'relay', t.bool), on: edge('relay', 'sink', t.u8) });

/** Each wiring has two shards. */
const relayWiring = (relayHasPing: boolean): Wiring =>
  new Wiring(tree as never, [
    tree.processor('relay', {
      state: () => ({ owed: 0 }),
      receive: { in: (_, { send, state }) => (relayHasPing ? state.owed++ : send.on(0)) },
      ping: relayHasPing
        ? ({ send, state }) => state.owed > 0 && (send.on(state.owed--), true)
        : undefined,
    }),
    tree.processor('sink', {
      receive: { on: (_, { data }) => finish(data) },
    }),
  ]);

function poolWiring(): Wiring {
  const pool = defineTree({ in: edge('host', 'worker', t.bool, { dispatch: 'free' }) });
  return new Wiring(pool as never, [
    pool.processor('worker', { shards: 2, receive: { in: (_, { data }) => finish(data) } }),
  ]);
}

/** One send fills two lanes, which the host flushes together. Only both shares add up to 1. */
function broadcastWiring(): Wiring {
  const all = defineTree({ in: edge('host', 'worker', t.bool, { broadcast: true }) });
  return new Wiring(all as never, [
    all.processor('worker', {
      shards: 2,
      receive: { in: (_, { data, shard }) => finish(data, shard === 0 ? 2 : -1) },
    }),
  ]);
}

/** A source of two items, which are merged into one message. */
function sourceWiring(): Wiring {
  const merging = defineTree({
    on: edge('reader', 'sink', t.u8, { key: () => 0, combine: (held, next) => held + next }),
  });
  return new Wiring(merging as never, [
    merging.processor('reader', {
      source: { open: () => [{ items: [1, 1], position: 2 }] },
      each: (count, { send }) => send.on(count),
    }),
    merging.processor('sink', { receive: { on: (count, { data }) => finish(data, count) } }),
  ]);
}

const [LEDGER, SIGNAL, BELL, FLAGS] = [1024, 128, 256, 384];

/** The ledger alone: one piece of work goes from the host through two threads and back to the first. */
function ledgerThread(threadIndex: number, hops: number[]): Actor<SharedMemoryHandle> {
  return (handle) => {
    const memory = SharedMemory.attach(handle);
    const ledger = new Ledger(memory, LEDGER, 3, threadIndex);
    const signal = Signal.at(memory, SIGNAL);
    const pass = (hop: number): void => {
      ledger.begin(1);
      memory.store(FLAGS + 4 * hop, 1);
      memory.notify(FLAGS + 4 * hop);
    };
    for (const hop of hops) {
      memory.waitSync(FLAGS + 4 * hop, 0);
      if (hop < 2) pass(hop + 1);
      else memory.words[FINISHED_INDEX] = 1;
      if (!ledger.end(1)) continue;
      memory.store(BELL, 1);
      signal.notify();
    }
    if (hops.length > 0) return;
    pass(0);
    ledger.setWanted(true);
    while (ledger.activity() === 'busy') signal.waitSync(() => memory.exchange(BELL, 0) === 1);
    assert.equal(memory.words[FINISHED_INDEX], 1, 'idle while work is left');
  };
}

export const NODE: Scenario[] = [
  scenario({
    name: 'node-ledger',
    actors: [ledgerThread(0, [1]), ledgerThread(1, [0, 2]), ledgerThread(2, [])],
    setUp() {
      const memory = createMemory();
      for (const [threadIndex, count] of [2 ** 31 - 1, -1].entries()) {
        const ledger = new Ledger(memory, LEDGER, 3, threadIndex);
        ledger.begin(count);
        ledger.end(count);
      }
      return { shared: memory.handle, verify() {} };
    },
  }),
  nodeScenario('node-idle', { threads: 1, messages: 1, wiring: relayWiring(false) }),
  nodeScenario('node-idle-with-ping', { threads: 1, messages: 1, wiring: relayWiring(true) }),
  nodeScenario('node-two-workers', {
    threads: 2,
    messages: 2,
    wiring: relayWiring(true),
    isLong: true,
  }),
  nodeScenario('node-back-pressure', {
    threads: 2,
    messages: 4,
    highWaterBytes: 1,
    wiring: relayWiring(false),
    isLong: true,
  }),
  nodeScenario('node-pool', { threads: 1, messages: 1, wiring: poolWiring() }),
  nodeScenario('node-pool-two-workers', {
    threads: 2,
    messages: 3,
    wiring: poolWiring(),
    isLong: true,
  }),
  nodeScenario('node-broadcast', { threads: 1, messages: 1, wiring: broadcastWiring() }),
  nodeScenario('node-source-merging', { threads: 1, messages: 2, wiring: sourceWiring() }),
];
