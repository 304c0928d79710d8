import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { nextTick } from '@rast/atomics/internal';

type ShardState = [shard: number, state: unknown];

/**
 * Carries shards' state from worker to worker, by structured clone.
 *
 * Each worker listens on a channel named after it, which spares a port for every pair of threads.
 * Posting puts the state in the receiver's queue at once, so the state has arrived by the time
 * that the receiver gets the shard's lock.
 *
 * A channel that is opened for sending also receives all that other workers post under its name, until
 * the event loop has finished closing it. So one channel serves all the shards that leave together, and
 * is closed before the event loop can deliver anything to it.
 */
export class StateChannel {
  private readonly prefix: string;
  private readonly receiver: BroadcastChannel;
  private readonly senders = new Map<number, BroadcastChannel>();
  private readonly arrived = new Map<number, unknown>();

  constructor(sharderId: string, thread: number, onError: (error: unknown) => void) {
    this.prefix = `rast:${sharderId}:`;
    this.receiver = new BroadcastChannel(this.prefix + thread);
    this.receiver.onmessage = (event) => this.accept((event as { data: ShardState }).data);
    this.receiver.onmessageerror = (event) => onError((event as { data: unknown }).data);
  }

  send(thread: number, shard: number, state: unknown): void {
    this.senderTo(thread).postMessage([shard, state] satisfies ShardState);
  }

  take(shard: number): unknown {
    this.collect();
    const state = this.arrived.get(shard);
    this.arrived.delete(shard);
    return state;
  }

  private senderTo(thread: number): BroadcastChannel {
    const open = this.senders.get(thread);
    if (open !== undefined) return open;
    const sender = new BroadcastChannel(this.prefix + thread);
    this.senders.set(thread, sender);
    nextTick(() => {
      this.senders.delete(thread);
      sender.close();
    });
    return sender;
  }

  private collect(): void {
    const port = this.receiver as unknown as MessagePort;
    for (let next; (next = receiveMessageOnPort(port));) this.accept(next.message as ShardState);
  }

  private accept([shard, state]: ShardState): void {
    this.arrived.set(shard, state);
  }
}
