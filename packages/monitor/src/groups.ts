/** A node's shards, by processor. */
import type { NodeStats, ProcessorStats, ShardStats } from '@rast/node';
import { sumOf } from './totals.js';

export interface Group extends Omit<ProcessorStats, 'shards'> {
  /** The place of its first shard among all. */
  readonly first: number;
  readonly shards: readonly ShardStats[];
}

/** Each processor with its shards. */
export function groupsOf({ processors, shards }: NodeStats): Group[] {
  let end = 0;
  return processors.map((processor) => {
    const first = end;
    end += processor.shards;
    return { ...processor, first, shards: shards.slice(first, end) };
  });
}

/** How far some shards' sources have got, if they say. */
export function progressOf(shards: readonly ShardStats[]): number | undefined {
  const total = sumOf(shards, ({ source }) => source?.total ?? 0);
  return total === 0 ? undefined : sumOf(shards, ({ source }) => source?.done ?? 0) / total;
}
