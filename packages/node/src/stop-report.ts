/** What `stop` says of the work that was left. */
import type { Exchange } from '@rast/mptree/internal';
import { backlogAt } from './stats/gather.js';
import type { NodeStats } from './api/stats.js';
import type { StopReport } from './api/types.js';

export function droppedOf(
  exchange: Exchange,
  { shards, host }: NodeStats,
): Pick<StopReport, 'dropped' | 'droppedAt'> {
  const pools = exchange.wiring.stages.flatMap(({ name: processor, pool }) =>
    pool === undefined ? [] : [{ processor, shard: -1, backlog: backlogAt(exchange, pool) }],
  );
  const droppedAt = [
    ...shards,
    ...pools,
    { processor: exchange.wiring.host.name, shard: 0, backlog: host.backlog },
  ]
    .filter(({ backlog }) => backlog > 0)
    .map(({ processor, shard, backlog }) => ({ processor, shard, messages: backlog }));
  return { dropped: droppedAt.reduce((sum, { messages }) => sum + messages, 0), droppedAt };
}
