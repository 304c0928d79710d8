/** A node's shards, by processor. */
import type { NodeStats, ProcessorStats, ShardStats, SourceStats } from '@rast/node';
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

/** The sources of those shards that run on this member. */
export function sourcesOf(shards: readonly ShardStats[]): SourceStats[] {
  return shards.flatMap(({ source }) => (source && source.state !== 'elsewhere' ? [source] : []));
}

/** The share of their input that these shards' sources have read. Undefined until every unfinished source has reported its progress. */
export function progressOf(shards: readonly ShardStats[]): number | undefined {
  const sources = sourcesOf(shards);
  const unended = sources.filter(({ state }) => state !== 'ended');
  if (unended.length === 0) return sources.length === 0 ? undefined : 1;
  if (unended.some(({ total }) => total === undefined)) return undefined;
  const total = sumOf(sources, ({ total = 0 }) => total);
  return total === 0 ? undefined : sumOf(sources, ({ done = 0 }) => done) / total;
}
