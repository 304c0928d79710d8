/** Works out what the page shows. */
import type { GroupSpan, ShardSpan, Span } from './span.js';
import { progressOf, sourcesOf } from './groups.js';
import { mostOf, sumOf } from './totals.js';
import { isStuck } from './stuck.js';
import { verdictOf } from './verdict.js';
import type { ProcessorView, ShardState, View } from './view.js';

export function viewOf(span: Span): Omit<View, 'id' | 'history'> {
  const { state, elapsedMs, moves, errors, memory, host, edges, threads, checkpoints, cluster } =
    span.now;
  return {
    state,
    elapsedMs,
    verdict: verdictOf(span),
    moves,
    errors,
    memory,
    host,
    processors: span.groups.map(processorOf),
    edges: edges.map(({ edge: name, from, to, errors }, at) => ({
      name,
      from,
      to,
      rate: span.rateOf((stats) => stats.edges[at]!.messages),
      byteRate: span.rateOf((stats) => stats.edges[at]!.bytes),
      errors,
    })),
    threads: threads.map(({ recentLoad }) => recentLoad),
    shards: span.shards.map((shard) => [
      shard.thread,
      Math.round(shard.recentLoad * 1e4) / 1e4,
      shard.backlog,
      stateOf(shard),
    ]),
    checkpoints,
    cluster: cluster && {
      member: cluster.member,
      members: cluster.members.length,
      partitions: cluster.partitions,
      lagMs: mostOf(cluster.lag, ({ ms }) => ms),
    },
  };
}

function processorOf({ processor: name, shards: all, backlog }: GroupSpan): ProcessorView {
  const shards = all.filter(({ isHere }) => isHere);
  const meanOf = (valueOf: (shard: ShardSpan) => number): number =>
    sumOf(shards, valueOf) / (shards.length || 1);
  const hasSource = sourcesOf(shards).length > 0;
  return {
    name,
    shards: all.length,
    rate: sumOf(shards, ({ rate }) => rate),
    backlog,
    load: sumOf(shards, ({ recentLoad }) => recentLoad),
    awaiting: meanOf(({ awaiting }) => awaiting),
    heldBack: meanOf(({ heldBack }) => heldBack),
    errors: sumOf(all, ({ errors }) => errors),
    entries: sumOf(shards, ({ tables }) => sumOf(Object.values(tables), Number)),
    timers: sumOf(shards, ({ timers }) => timers),
    source: hasSource
      ? { rate: sumOf(shards, ({ itemRate }) => itemRate), progress: progressOf(shards) }
      : undefined,
  };
}

function stateOf(shard: ShardSpan): ShardState {
  if (!shard.isHere) return 'elsewhere';
  if (isStuck(shard)) return 'stuck';
  return shard.heldBack > 0.5 ? 'held' : shard.awaiting > 0.5 ? 'awaiting' : 'free';
}
