/** The real host, shards, inboxes and doorbells, with the two event loops reduced to plain loops. */
import assert from 'node:assert/strict';
import { SharedMemory, type SharedMemoryHandle, Signal } from '@rast/atomics';
import { defineTree, edge, t } from '@rast/mptree';
import {
  Exchange,
  type ExchangeHandle,
  Host,
  hostSettingsOf,
  Ledger,
  LocalShards,
  Wiring,
} from '@rast/mptree/internal';
import { Board } from '@rast/sharder/internal';
import { type Actor, type Probe, type Scenario, scenario } from '../scenario.js';
import { createHeap, createMemory } from './support.js';

/** Plain words in the heap's unused first line. */
const FINISHED_INDEX = 8;

const tree = defineTree({ in: edge('host', 'relay', t.bool), on: edge('relay', 'sink', t.u8) });

const finish = (data: unknown, count = 1): number =>
  ((data as Int32Array)[FINISHED_INDEX]! += count);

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

interface Shared {
  readonly exchange: ExchangeHandle;
  readonly board: number;
  readonly memory: SharedMemoryHandle;
}

interface Options {
  readonly threads: number;
  /** From the host, or from the source if there is one. */
  readonly messages: number;
  readonly markBytes?: number;
  readonly wiring?: Wiring;
  readonly isLong?: boolean;
}

function nodeScenario(
  name: string,
  { threads, messages, markBytes = 4096, wiring = relayWiring(false), isLong }: Options,
): Scenario {
  const size = { threads, shards: wiring.shardCount };

  function open(shared: Shared, seat: number, probe: Probe, wake?: (address: number) => boolean) {
    const board = new Board(SharedMemory.attach(shared.memory), shared.board, size);
    const runtime = {
      wake: (address: number) => void (wake?.(address) || board.wake(address)),
      wakeTogether: seat === threads ? board.wakeTogether.bind(board) : undefined,
      nudgeThreads: () => board.nudgeAll(),
      noteTraffic() {},
    };
    const exchange = probe.quietly(() => new Exchange(wiring, shared.exchange, seat, runtime));
    probe.quietly(() =>
      [0, 1, wiring.stages[0]!.pool ?? 0].forEach((address) => exchange.inboxes.at(address)),
    );
    return { board, exchange };
  }

  const host: Actor<Shared> = (shared, probe) => {
    const { board, exchange } = open(shared, threads, probe);
    const { notices } = exchange;
    const driver = { checkOpen() {}, schedule() {}, wantsBreak: () => false, fail: assert.ifError };
    const port = probe.quietly(() => new Host(exchange, hostSettingsOf(wiring, {}), driver));
    const pumpUntil = (isDone: () => boolean): void => {
      while ((port.pump(() => false), !isDone()))
        notices.hostSignal.waitSync(() => notices.isHostRung());
    };
    if (wiring.sourceCount > 0) {
      port.openSources();
      pumpUntil(() => notices.haveSourcesEnded);
    }
    for (let sent = 0; sent < messages && wiring.sourceCount === 0; sent++) {
      (port.send as { in(message: boolean): boolean }).in(true);
      if (markBytes === 1) pumpUntil(() => !port.pressure.holdsSources);
    }
    port.beginIdling();
    pumpUntil(() => port.isIdle());
    assert.equal(board.memory.words[FINISHED_INDEX], messages, 'idle while work is left');
    probe.quietly(() => (board.orderStop(), exchange.detach()));
  };

  const worker =
    (thread: number): Actor<Shared> =>
    (shared, probe) => {
      const own = [0, 1].filter((address) => address % threads === thread);
      const ready = new Set(own);
      const makeReady = (address: number): boolean => own.includes(address) && !!ready.add(address);
      const { board, exchange } = open(shared, thread, probe, makeReady);
      const doorbell = board.doorbells[thread]!;
      const localShards = new LocalShards(exchange, {
        thread,
        data: board.memory.words,
        shared: {},
        shouldYield: () => false,
        report: assert.ifError,
        fail: assert.ifError,
      });
      probe.quietly(() =>
        own.forEach((address) => (localShards.add(address), localShards.turn(address))),
      );
      while (!(doorbell.answer(makeReady) && board.isStopping)) {
        localShards.readNotices();
        for (const address of [...ready]) {
          ready.delete(address);
          if (localShards.turn(address)) ready.add(address);
        }
        if (ready.size === 0) doorbell.signal.waitSync(() => doorbell.isRinging());
      }
      probe.quietly(() => exchange.detach());
    };

  return scenario({
    name,
    isLong,
    actors: [host, ...Array.from({ length: threads }, (_, thread) => worker(thread))],
    setUp() {
      const heap = createHeap();
      const exchange = Exchange.allocate(wiring, heap, threads + 1, markBytes);
      const board = heap.allocateArray(Uint8Array, Board.bytesFor(size)).byteOffset;
      for (const address of [0, 1])
        new Board(heap.memory, board, size).becomeOwner(address, address % threads);
      const { liveBytes } = heap.stats();
      function verify(): void {
        assert.equal(
          heap.stats().liveBytes,
          liveBytes,
          'leak: a batch or a queue node was not freed',
        );
        heap.detach();
      }
      return { shared: { exchange, board, memory: heap.memory.handle }, verify };
    },
    // A node never frees its tables: they go with its memory.
    keepsBlocks: true,
  });
}

const [LEDGER, SIGNAL, BELL, MAILBOX] = [1024, 128, 256, 384];

/** The ledger alone: one piece of work goes from the host through two threads and back to the first. */
function ledgerSeat(seat: number, hops: number[]): Actor<SharedMemoryHandle> {
  return (handle) => {
    const memory = SharedMemory.attach(handle);
    const ledger = new Ledger(memory, LEDGER, 3, seat);
    const signal = Signal.at(memory, SIGNAL);
    const pass = (hop: number): void => {
      ledger.begin(1);
      memory.store(MAILBOX + 4 * hop, 1);
      memory.notify(MAILBOX + 4 * hop);
    };
    for (const hop of hops) {
      memory.waitSync(MAILBOX + 4 * hop, 0);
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
    actors: [ledgerSeat(0, [1]), ledgerSeat(1, [0, 2]), ledgerSeat(2, [])],
    setUp() {
      const memory = createMemory();
      for (const [seat, count] of [2 ** 31 - 1, -1].entries()) {
        const ledger = new Ledger(memory, LEDGER, 3, seat);
        ledger.begin(count);
        ledger.end(count);
      }
      return { shared: memory.handle, verify() {} };
    },
  }),
  nodeScenario('node-idle', { threads: 1, messages: 1 }),
  nodeScenario('node-idle-with-ping', { threads: 1, messages: 1, wiring: relayWiring(true) }),
  nodeScenario('node-two-workers', {
    threads: 2,
    messages: 2,
    wiring: relayWiring(true),
    isLong: true,
  }),
  nodeScenario('node-back-pressure', { threads: 2, messages: 4, markBytes: 1, isLong: true }),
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
