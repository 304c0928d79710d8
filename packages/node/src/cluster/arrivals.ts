/**
 * Carries what a starting partition has saved from the host to every worker, since any may have its shards.
 * Posting puts it in their queues at once, so it is there when the partition's phase says that it starts.
 */
import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Exchange, SavedShard } from '@rast/mptree/internal';

type Arrival = [address: number, saved: SavedShard][];

const channelOf = ({ heap }: Exchange): BroadcastChannel =>
  new BroadcastChannel(`rast:${heap.memory.id}:arrivals`);

export function postArrival(exchange: Exchange, arrival: Arrival): void {
  const channel = channelOf(exchange);
  channel.postMessage(arrival);
  channel.close();
}

/** Keeps `saved` filled, by address. Call what it returns before reading that. */
export function hearArrivals(exchange: Exchange, saved: SavedShard[]): () => void {
  const channel = channelOf(exchange);
  const accept = (arrival: Arrival): void =>
    arrival.forEach(([address, parts]) => (saved[address] = parts));
  channel.onmessage = (event) => accept((event as { data: Arrival }).data);
  return () => {
    for (let next; (next = receiveMessageOnPort(channel as unknown as MessagePort));)
      accept(next.message);
  };
}
