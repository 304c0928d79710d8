/**
 * Carries the buffers of moving shards from worker to worker, without copying them.
 *
 * Only a port can transfer, so each pair of workers has one. Nobody listens on them: posting puts the
 * buffers in the receiver's queue at once, so they have arrived before the shard's lock is released.
 */
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';

/** Node compares each buffer of a message with all the others, so a long list is sent in pieces. */
const BUFFERS_PER_MESSAGE = 256;

/** One worker's ports, by the thread at the other end. */
export type Ports = readonly (MessagePort | undefined)[];

type Message = [shard: number, buffers: ArrayBuffer[]];

/** Gives each thread its ports. */
export function connectAll(threads: number): Ports[] {
  const ports = Array.from({ length: threads }, (): (MessagePort | undefined)[] => []);
  for (let one = 0; one < threads; one++) {
    for (let other = 0; other < one; other++) {
      ({ port1: ports[one]![other], port2: ports[other]![one] } = new MessageChannel());
    }
  }
  return ports;
}

export class BufferChannel {
  private readonly arrived = new Map<number, ArrayBuffer[]>();

  constructor(private readonly ports: Ports) {}

  send(thread: number, shard: number, buffers: readonly ArrayBuffer[]): void {
    for (let start = 0; start < buffers.length; start += BUFFERS_PER_MESSAGE) {
      const some = buffers.slice(start, start + BUFFERS_PER_MESSAGE);
      this.ports[thread]!.postMessage([shard, some] satisfies Message, some);
    }
  }

  take(shard: number): ArrayBuffer[] {
    for (const port of this.ports) if (port) this.collect(port);
    const buffers = this.arrived.get(shard) ?? [];
    this.arrived.delete(shard);
    return buffers;
  }

  private collect(port: MessagePort): void {
    for (let next; (next = receiveMessageOnPort(port));) {
      const [shard, buffers] = next.message as Message;
      const earlier = this.arrived.get(shard);
      if (earlier) earlier.push(...buffers);
      else this.arrived.set(shard, buffers);
    }
  }
}
