import { type Exchange } from '@rast/mptree/internal';
import type { SharderStats } from '@rast/sharder';
import type { NodeStats, StopReport } from './types.js';

export function statsOf(exchange: Exchange, sharder: SharderStats): NodeStats {
  const shards = sharder.shards.map(({ shard: address, thread, load, busyMs }) => {
    const { name: processor, first } = exchange.wiring.stageAt[address]!;
    return {
      processor,
      shard: address - first,
      thread,
      load,
      busyMs,
      ...exchange.figuresOf(address),
    };
  });
  const threads = sharder.threads.map(({ thread, load, busyMs, shards: addresses }) => ({
    thread,
    load,
    busyMs,
    messages: exchange.messagesOfSeat(thread),
    backlog: addresses.reduce((sum, address) => sum + shards[address]!.backlog, 0),
  }));
  const { moves, elapsedMs } = sharder;
  return { moves, elapsedMs, threads, shards, memory: exchange.heap.stats() };
}

export function droppedOf(exchange: Exchange, { shards }: NodeStats): Omit<StopReport, 'timedOut'> {
  const { name, first } = exchange.wiring.host;
  const droppedAt = [...shards, { processor: name, shard: 0, ...exchange.figuresOf(first) }]
    .filter(({ backlog }) => backlog > 0)
    .map(({ processor, shard, backlog }) => ({ processor, shard, messages: backlog }));
  return { dropped: droppedAt.reduce((sum, { messages }) => sum + messages, 0), droppedAt };
}
