/**
 * Lays out a running tree's shared memory, and opens its parts on one thread. There is a queue for
 * each address, and one block of
 *
 *   | notices | epochs | ledger | queue depths | counters | partitions | the registry's mutex |
 *
 * Each worker has a thread index, and the host has the last.
 */
import { Heap, type HeapHandle } from '@rast/allocator';
import { Mutex, OutOfMemoryError } from '@rast/atomics';
import { LINE_BYTES, wholeLines } from '@rast/atomics/internal';
import { t } from '@rast/codec';
import { Space } from '@rast/codec/internal';
import { LockFreeQueue } from '@rast/lfqueue';
import { Epochs } from '../progress/epochs.js';
import { Partitions } from '../progress/partitions.js';
import { Meters } from '../metrics/layout.js';
import type { Wiring } from '../plan/wiring.js';
import { Inboxes, type InboxesHandle } from './inboxes.js';
import { Ledger } from '../progress/ledger.js';
import { Notices } from '../progress/notices.js';
import { Registry } from './registry.js';
import { Counters } from '../metrics/counters.js';

/** A queue's element is a whole batch, so few slots are enough. That keeps a thousand idle inboxes small. */
const SLOTS_PER_NODE = 32;

export interface ExchangeHandle extends InboxesHandle {
  readonly heap: HeapHandle;
  readonly pointer: number;
  readonly threadCount: number;
  readonly meters: ArrayBufferLike;
  readonly registry: SharedArrayBuffer | undefined;
  readonly hasCheckpoints?: boolean;
}

/** What a tree needs from whatever runs it. */
export interface Runtime {
  /** Gives the shard at this address a turn soon. */
  wake(address: number): void;
  /** Runs `giveWork`, and may put off the wake-ups that it asks for until it ends. */
  wakeTogether?(giveWork: () => void): void;
  /** Has every thread call `LocalShards.readNotices`. */
  nudgeThreads(): void;
  /** For a host that does not listen to its bell: something was sent from outside any turn. */
  noteLateFlush?(): void;
  /** A shard has sent a batch to another. */
  noteTraffic(from: number, to: number, bytes: number): void;
}

function offsetsOf(wiring: Wiring, threadCount: number) {
  const ledger = Notices.BYTES + LINE_BYTES;
  const depths = ledger + Ledger.bytesFor(threadCount);
  const counters = depths + Inboxes.bytesFor(wiring);
  const partitions = wholeLines(counters + Counters.bytesFor(threadCount, wiring.addressCount));
  const mutex = wholeLines(partitions + Partitions.bytesFor(wiring));
  return { ledger, depths, counters, partitions, mutex, end: mutex + Mutex.BYTES };
}

export class Exchange {
  readonly heap: Heap;
  readonly space: Space;
  readonly notices: Notices;
  /** Set in a node with checkpoints. */
  readonly epochs: Epochs | undefined;
  /** Set in a cluster. */
  readonly partitions: Partitions | undefined;
  readonly ledger: Ledger;
  readonly inboxes: Inboxes;
  readonly counters: Counters;
  readonly meters: Meters;
  /** Set in a tree with a source or a sink. */
  readonly registry: Registry | undefined;
  readonly threadCount: number;

  /** Sets up the shared part. Every shard and every source counts as work from the start, except in a cluster. */
  static allocate(
    wiring: Wiring,
    heap: Heap,
    threadCount: number,
    highWaterBytes: number,
  ): ExchangeHandle {
    const { ledger, end } = offsetsOf(wiring, threadCount);
    try {
      const pointer = wholeLines(heap.allocateArray(Uint8Array, end + LINE_BYTES).byteOffset);
      const queues = Array.from({ length: wiring.addressCount }, () => {
        const queue = LockFreeQueue.create({ heap, codec: t.i32, slotsPerNode: SLOTS_PER_NODE });
        queue.detach();
        return queue.handle;
      });
      const notices = new Notices(heap.memory, pointer, () => {});
      const [shards, sources] = wiring.partitions
        ? [0, 0]
        : [wiring.shardCount, wiring.sourceCount];
      notices.countUnstarted(shards);
      if (sources > 0) notices.countUnended(sources);
      new Ledger(heap.memory, pointer + ledger, threadCount, 0).begin(shards + sources);
      const meters = Meters.allocate(wiring, threadCount);
      const registry = wiring.sourceCount > 0 || wiring.hasSinks ? Registry.allocate() : undefined;
      return { heap: heap.handle, pointer, threadCount, highWaterBytes, queues, meters, registry };
    } catch (cause) {
      if (!(cause instanceof OutOfMemoryError)) throw cause;
      const message = `memoryBytes is ${heap.memory.bytes}, too little for ${wiring.shardCount} shards`;
      throw new OutOfMemoryError(message, { cause });
    }
  }

  constructor(
    readonly wiring: Wiring,
    handle: ExchangeHandle,
    threadIndex: number,
    readonly runtime: Runtime,
  ) {
    const { pointer, threadCount } = handle;
    const { ledger, depths, counters, partitions, mutex } = offsetsOf(wiring, threadCount);
    this.threadCount = threadCount;
    this.heap = Heap.attach(handle.heap);
    const { memory } = this.heap;
    this.space = Space.of(memory);
    this.notices = new Notices(memory, pointer, () => runtime.nudgeThreads());
    this.epochs = handle.hasCheckpoints ? new Epochs(memory, pointer + Notices.BYTES) : undefined;
    this.partitions = wiring.partitions
      ? new Partitions(memory, pointer + partitions, wiring.partitions)
      : undefined;
    this.ledger = new Ledger(memory, pointer + ledger, threadCount, threadIndex);
    this.inboxes = new Inboxes(wiring, memory, pointer + depths, handle);
    this.counters = new Counters(memory, pointer + counters, threadCount, threadIndex);
    this.meters = new Meters(wiring, handle.meters, threadIndex);
    this.registry =
      handle.registry && new Registry(handle.registry, Mutex.at(memory, pointer + mutex));
  }

  /** Counts work as ended, and tells the host if it was waiting for that. */
  endWork(count: number): void {
    if (this.ledger.end(count)) this.notices.ringHost();
  }

  /** For a node with checkpoints: asks the host to begin one soon. */
  askForCheckpoint(): void {
    this.epochs!.want();
    this.notices.ringHost();
  }

  detach(): void {
    this.inboxes.detach();
    this.heap.detach();
  }
}
