import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';

type ShardState = [shard: number, state: unknown];

/**
 * Carries shards' state from worker to worker, by structured clone.
 *
 * Each worker listens on a channel named after it, which spares a port for every pair of threads.
 * Posting puts the state in the receiver's queue at once, so it is there when the lock is.
 */
export class StateChannel {
  private readonly prefix: string;
  private readonly inbox: BroadcastChannel;
  private readonly arrived = new Map<number, unknown>();

  constructor(sharderId: string, thread: number, onError: (error: unknown) => void) {
    this.prefix = `rast:${sharderId}:`;
    this.inbox = new BroadcastChannel(this.prefix + thread);
    this.inbox.onmessage = (event) => this.accept((event as { data: ShardState }).data);
    this.inbox.onmessageerror = (event) => onError((event as { data: unknown }).data);
  }

  send(thread: number, shard: number, state: unknown): void {
    const channel = new BroadcastChannel(this.prefix + thread);
    try {
      channel.postMessage([shard, state] satisfies ShardState);
    } finally {
      channel.close();
    }
  }

  take(shard: number): unknown {
    this.collect();
    const state = this.arrived.get(shard);
    this.arrived.delete(shard);
    return state;
  }

  private collect(): void {
    const port = this.inbox as unknown as MessagePort;
    for (let next; (next = receiveMessageOnPort(port));) this.accept(next.message as ShardState);
  }

  private accept([shard, state]: ShardState): void {
    this.arrived.set(shard, state);
  }
}
