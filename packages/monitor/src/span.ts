/** What has happened between two samples of a node. */
import type { NodeStats, ShardStats } from '@rast/node';
import { type Group, groupsOf } from './groups.js';

/** A shard now, with the rates of the span, and the shares of its time. */
export interface ShardSpan extends ShardStats {
  readonly rate: number;
  readonly itemRate: number;
  readonly awaiting: number;
  readonly heldBack: number;
  /** The lower of its backlogs at the start and the end of the span. */
  readonly lastingBacklog: number;
  /** In a cluster, it may run on another member. */
  readonly isHere: boolean;
}

export interface GroupSpan extends Group {
  readonly shards: readonly ShardSpan[];
  readonly lastingBacklog: number;
}

/** How fast a total has grown between two samples, or without `before`, since the node's start. */
export function rateBetween(
  before: NodeStats | undefined,
  now: NodeStats,
  totalOf: (stats: NodeStats) => number,
): number {
  const growth = totalOf(now) - (before ? totalOf(before) : 0);
  return (1000 * Math.max(growth, 0)) / Math.max(now.elapsedMs - (before?.elapsedMs ?? 0), 1);
}

export class Span {
  readonly shards: readonly ShardSpan[];
  readonly groups: readonly GroupSpan[];

  /** Without `before`, the span begins at the node's start. */
  constructor(
    private readonly before: NodeStats | undefined,
    readonly now: NodeStats,
  ) {
    const partitions = new Set(now.cluster?.partitions);
    // These fields come before `...shard`, because after it V8 would give each object a hidden class of its own.
    this.shards = now.shards.map((shard, at) => ({
      rate: this.rateOf(({ shards }) => shards[at]!.messages),
      itemRate: this.rateOf(({ shards }) => shards[at]!.source?.items ?? 0),
      awaiting: this.shareOf(({ shards }) => shards[at]!.awaitingMs),
      heldBack: this.shareOf(({ shards }) => shards[at]!.heldBackMs),
      lastingBacklog: this.lowerOf(({ shards }) => shards[at]!.backlog),
      isHere: shard.partition === undefined || partitions.has(shard.partition),
      ...shard,
    }));
    this.groups = groupsOf(now).map((group, at) => ({
      ...group,
      shards: this.shards.slice(group.first, group.first + group.shards.length),
      lastingBacklog: this.lowerOf(({ processors }) => processors[at]!.backlog),
    }));
  }

  rateOf(totalOf: (stats: NodeStats) => number): number {
    return rateBetween(this.before, this.now, totalOf);
  }

  lowerOf(valueOf: (stats: NodeStats) => number): number {
    return Math.min(valueOf(this.now), valueOf(this.before ?? this.now));
  }

  private shareOf(msOf: (stats: NodeStats) => number): number {
    return Math.min(this.rateOf(msOf) / 1000, 1);
  }
}
