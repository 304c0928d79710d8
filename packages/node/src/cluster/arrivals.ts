/**
 * Carries a starting partition's snapshots from the host to every worker, since any may get its shards.
 * `postMessage` puts them in the workers' queues at once, so they are there before the partition's phase is
 * STARTING.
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
