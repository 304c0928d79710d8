import { type Exchange } from '@rast/mptree/internal';
import type { SharderStats } from '@rast/sharder';
import type { NodeStats, StopReport } from './types.js';

function figuresOf({ inboxes, tallies }: Exchange, address: number) {
  const progress = tallies.progressAt(address);
  return {
    messages: tallies.handledAt(address),
    backlog: Math.max(inboxes.gaugeOf(address).messages - progress, 0),
  };
}

export function statsOf(exchange: Exchange, sharder: SharderStats): NodeStats {
  const shards = sharder.shards.map(({ shard: address, thread, load, busyMs }) => {
    const { name: processor, first } = exchange.wiring.stageAt[address]!;
    return {
      processor,
      shard: address - first,
      thread,
      load,
      busyMs,
      ...figuresOf(exchange, address),
    };
  });
  const threads = sharder.threads.map(({ thread, load, busyMs, shards: addresses }) => ({
    thread,
    load,
    busyMs,
    messages: exchange.tallies.handledBySeat(thread),
    backlog: addresses.reduce((sum, address) => sum + shards[address]!.backlog, 0),
  }));
  const { moves, elapsedMs } = sharder;
  return { moves, elapsedMs, threads, shards, memory: exchange.heap.stats() };
}

export function droppedOf(exchange: Exchange, { shards }: NodeStats): Omit<StopReport, 'timedOut'> {
  const { name, first } = exchange.wiring.host;
  const pools = exchange.wiring.stages.flatMap(({ name: processor, pool }) =>
    pool === undefined ? [] : [{ processor, shard: -1, ...figuresOf(exchange, pool) }],
  );
  const droppedAt = [
    ...shards,
    ...pools,
    { processor: name, shard: 0, ...figuresOf(exchange, first) },
  ]
    .filter(({ backlog }) => backlog > 0)
    .map(({ processor, shard, backlog }) => ({ processor, shard, messages: backlog }));
  return { dropped: droppedAt.reduce((sum, { messages }) => sum + messages, 0), droppedAt };
}
