/** Puts together what `stats()` returns. */
import type { Exchange, MetricsReader } from '@rast/mptree/internal';
import type { SharderStats } from '@rast/sharder';
import type { Sampler } from './sampler.js';
import type { Loads } from './recent-load.js';
import type { NodeStats, ShardStats } from '../api/stats.js';

/** A node as the host has just found it. */
export interface Observation {
  readonly exchange: Exchange;
  readonly metrics: MetricsReader;
  readonly sampler: Sampler;
  readonly sharder: SharderStats;
  readonly loads: Loads;
  readonly nowMs: number;
}

/** What only the node knows. */
export interface NodeFacts extends Pick<NodeStats, 'state' | 'checkpoints' | 'cluster'> {
  readonly calls: number;
}

export function backlogAt({ inboxes, counters }: Exchange, address: number): number {
  const progress = counters.progressAt(address);
  return Math.max(inboxes.depthOf(address).messages - progress, 0);
}

const sumOf = <Item>(items: readonly Item[], valueOf: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + valueOf(item), 0);

export function statsOf(observation: Observation, { calls, ...facts }: NodeFacts): NodeStats {
  const { exchange, sharder, loads } = observation;
  const { wiring, counters, meters } = exchange;
  const held = facts.cluster && new Set(facts.cluster.partitions);
  const shards = sharder.shards.map((one) => shardStats(observation, one, held));
  const host = { ...inboxStats(observation, wiring.host.first), calls, recentLoad: loads.ofHost };
  return {
    ...facts,
    moves: sharder.moves,
    elapsedMs: sharder.elapsedMs,
    errors: sumOf(shards, ({ errors }) => errors) + host.errors,
    threads: sharder.threads.map(({ thread, load, busyMs, shards: addresses }) => ({
      thread,
      load,
      recentLoad: loads.ofThread(thread),
      busyMs,
      messages: counters.handledByThread(thread),
      backlog: sumOf(addresses, (address) => shards[address]!.backlog),
    })),
    processors: wiring.stages.map(({ name, first, shards: count, pool, definition }) => ({
      processor: name,
      shards: count,
      concurrency: definition.concurrency,
      backlog:
        sumOf(shards.slice(first, first + count), ({ backlog }) => backlog) +
        (pool === undefined ? 0 : backlogAt(exchange, pool)),
    })),
    shards,
    edges: wiring.routes.map(({ index, name, from, to }) => ({
      edge: name,
      from: from.name,
      to: to.name,
      ...meters.totalsOf(index),
    })),
    host,
    memory: exchange.heap.stats(),
  };
}

/** `held` is a member's partitions. What a shard had before its partition left is not here any more. */
function shardStats(
  observation: Observation,
  { shard: address, thread, load, busyMs }: SharderStats['shards'][number],
  held: ReadonlySet<number> | undefined,
): ShardStats {
  const { metrics, loads, nowMs } = observation;
  const { wiring } = observation.exchange;
  const { name: processor, first, definition } = wiring.stageAt[address]!;
  const partition = wiring.partitionOf(address);
  const isHere = held === undefined || held.has(partition);
  const sizes = definition.tables.map(([name], index): [string, number] => [
    name,
    isHere ? metrics.entries(address, index) : 0,
  ]);
  const { messages, backlog, backlogBytes, running, awaitingMs, errors } = inboxStats(
    observation,
    address,
  );
  const source = definition.source && metrics.source(address);
  const stats: ShardStats = {
    processor,
    shard: address - first,
    thread,
    load,
    recentLoad: loads.ofShard(address),
    busyMs,
    awaitingMs,
    heldBackMs: metrics.heldMs(address, nowMs),
    messages,
    backlog,
    backlogBytes,
    errors,
    running,
    tables: Object.fromEntries(sizes),
    timers: isHere ? metrics.timers(address) : 0,
    source: source && (isHere ? source : { state: 'elsewhere', items: source.items }),
  };
  if (held) stats.partition = partition;
  return stats;
}

function inboxStats({ exchange, metrics, sampler, nowMs }: Observation, address: number) {
  const execution = sampler.executionAt(address);
  return {
    messages: exchange.counters.handledAt(address),
    backlog: backlogAt(exchange, address),
    backlogBytes: exchange.inboxes.depthOf(address).bytes,
    running: execution && sampler.describe(execution),
    awaitingMs: metrics.awaitingMs(address, nowMs),
    errors: metrics.errors(address),
  };
}
