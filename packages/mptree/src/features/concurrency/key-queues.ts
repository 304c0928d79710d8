/** What waits in a concurrent shard: a queue for each key that is busy, and a record that must run alone. */
import { Space } from '@rast/codec/internal';
import type { KeyId } from '../../plan/keys.js';

/** In place of a key's id. */
export const ALONE = null;
/** Roughly what a queue takes beside its records. */
const QUEUE_BYTES = 256;

/** The records that wait, while their shard is between threads. */
export type KeyQueuesHandover = readonly (readonly [id: KeyQueue['id'], records: Uint8Array])[];

/** Records that have been copied out of their batches, still encoded and in order. */
export class KeyQueue {
  readonly id: KeyId | typeof ALONE;
  /** Set while it has records. The first is at `head`. */
  space: Space | undefined = undefined;
  head: number = 0;
  /** A key's timers and its messages take turns. */
  wasTimerLast: boolean = false;
  private tail = 0;

  constructor(id: KeyQueue['id']) {
    this.id = id;
  }

  get bytes(): number {
    return this.tail - this.head;
  }

  get records(): Uint8Array {
    return this.space?.window(this.head, this.bytes) ?? new Uint8Array(0);
  }

  push(records: Uint8Array): void {
    if (this.space === undefined || this.tail + records.length > this.space.bytes.length) {
      const room = new Uint8Array(2 * this.bytes + Math.max(records.length, 64));
      room.set(this.records);
      [this.space, this.head, this.tail] = [new Space(room), 0, this.bytes];
    }
    this.space.bytes.set(records, this.tail);
    this.tail += records.length;
  }

  /** Dropped bytes are never overwritten, so an invocation may go on pointing at them. */
  drop(bytes: number): void {
    this.head += bytes;
    if (this.head === this.tail) [this.space, this.head, this.tail] = [undefined, 0, 0];
  }
}

export class KeyQueues {
  /** Set from the reading of a record that must run alone until its handler has ended. */
  alone: KeyQueue | undefined = undefined;
  /** About what the waiting records take. */
  bytes: number = 0;

  private readonly byKey = new Map<KeyId, KeyQueue>();
  /** The keys' queues that have no handler under way. */
  private readonly ready = new Set<KeyQueue>();
  /** One iterator serves for good, since a new one would pass each removed entry again. */
  private readonly longestReady = this.ready.values();

  constructor(handover: KeyQueuesHandover = []) {
    for (const [id, records] of handover) {
      const queue = this.open(id);
      this.add(queue, records);
      if (id !== ALONE) this.ready.add(queue);
    }
  }

  get hasReady(): boolean {
    return this.ready.size > 0;
  }

  /** No handler may be under way. */
  get handover(): KeyQueuesHandover {
    return [...this.ready, ...(this.alone ? [this.alone] : [])]
      .filter(({ bytes }) => bytes > 0)
      .map(({ id, records }) => [id, records.slice()]);
  }

  find(id: KeyId): KeyQueue | undefined {
    return this.byKey.get(id);
  }

  open(id: KeyQueue['id']): KeyQueue {
    const queue = new KeyQueue(id);
    if (id === ALONE) this.alone = queue;
    else this.byKey.set(id, queue);
    return queue;
  }

  add(queue: KeyQueue, records: Uint8Array): void {
    this.bytes += records.length + (queue.bytes === 0 ? QUEUE_BYTES : 0);
    queue.push(records);
  }

  drop(queue: KeyQueue, bytes: number): void {
    queue.drop(bytes);
    this.bytes -= bytes + (queue.bytes === 0 ? QUEUE_BYTES : 0);
  }

  /** The queue that has been ready longest, or else the record that must run alone. */
  takeNext(): KeyQueue {
    if (!this.hasReady) return this.alone!;
    const queue = this.longestReady.next().value!;
    this.ready.delete(queue);
    return queue;
  }

  /** Call it when the queue's handler has ended. The queue is ready if it has more to do, and is otherwise removed. */
  release(queue: KeyQueue, hasTimer: boolean): void {
    if (queue.id === ALONE) this.alone = undefined;
    else if (queue.bytes > 0 || hasTimer) this.ready.add(queue);
    else this.byKey.delete(queue.id);
  }
}
