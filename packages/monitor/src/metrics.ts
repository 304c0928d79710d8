/** The metrics, for Prometheus and OpenTelemetry alike. No label names a shard: there may be 16,384. */
import type {
  CheckpointStats,
  ClusterStats,
  EdgeStats,
  HostStats,
  NodeStats,
  ShardStats,
  ThreadStats,
} from '@rast/node';
import { type Group, groupsOf, progressOf } from './groups.js';
import { runningMsOf } from './stuck.js';
import { mostOf, sumOf } from './totals.js';

export type Point = readonly [labels: Record<string, string>, value: number];

/** One result of `stats()`, with the shards grouped by processor. */
export interface GroupedStats extends NodeStats {
  readonly groups: readonly Group[];
}

export interface Metric {
  /** The name in OpenTelemetry. */
  readonly name: string;
  readonly kind: 'counter' | 'gauge';
  /** Empty for a count. */
  readonly unit: '' | 's' | 'By' | '1';
  readonly help: string;
  readonly pointsOf: (grouped: GroupedStats) => Point[];
}

type PointsOf = Metric['pointsOf'];

export const groupedStatsOf = (stats: NodeStats): GroupedStats => ({
  ...stats,
  groups: groupsOf(stats),
});

const metricOf =
  (kind: Metric['kind']) =>
  (name: string, unit: Metric['unit'], help: string, pointsOf: PointsOf): Metric => ({
    name: `rast.${name}`,
    kind,
    unit,
    help,
    // The node's times are in milliseconds.
    pointsOf:
      unit === 's'
        ? (grouped) => pointsOf(grouped).map(([labels, ms]) => [labels, ms / 1000])
        : pointsOf,
  });
const [counter, gauge] = [metricOf('counter'), metricOf('gauge')];

const ofNode =
  (valueOf: (stats: NodeStats) => number): PointsOf =>
  (stats) => [[{}, valueOf(stats)]];
const ofHost = (valueOf: (host: HostStats) => number): PointsOf =>
  ofNode(({ host }) => valueOf(host));
const ofThreads =
  (valueOf: (thread: ThreadStats) => number): PointsOf =>
  ({ threads }) =>
    threads.map((one) => [{ thread: String(one.thread) }, valueOf(one)]);
const ofEdges =
  (valueOf: (edge: EdgeStats) => number): PointsOf =>
  ({ edges }) =>
    edges.map((one) => [{ edge: one.edge, from: one.from, to: one.to }, valueOf(one)]);
/** A processor for which `valueOf` returns undefined has no series. */
const ofProcessors =
  (valueOf: (group: Group) => number | undefined): PointsOf =>
  ({ groups }) =>
    groups.flatMap((group): Point[] => {
      const value = valueOf(group);
      return value === undefined ? [] : [[{ processor: group.processor }, value]];
    });
const summed = (valueOf: (shard: ShardStats) => number): PointsOf =>
  ofProcessors(({ shards }) => sumOf(shards, valueOf));
const highest = (valueOf: (shard: ShardStats) => number): PointsOf =>
  ofProcessors(({ shards }) => mostOf(shards, valueOf));
const ofSources = (valueOf: (shards: readonly ShardStats[]) => number | undefined): PointsOf =>
  ofProcessors(({ shards }) => (shards.some(({ source }) => source) ? valueOf(shards) : undefined));
const ofTables: PointsOf = ({ groups }) =>
  groups.flatMap(({ processor, shards }) =>
    Object.keys(shards[0]!.tables).map((table): Point => [
      { processor, table },
      sumOf(shards, ({ tables }) => tables[table]!),
    ]),
  );
const ofCheckpoints =
  (valueOf: (checkpoints: CheckpointStats) => number): PointsOf =>
  ({ checkpoints }) =>
    checkpoints ? [[{}, valueOf(checkpoints)]] : [];
const ofCluster =
  (valueOf: (cluster: ClusterStats) => number): PointsOf =>
  ({ cluster }) =>
    cluster ? [[{}, valueOf(cluster)]] : [];

const isLive = ({ state }: NodeStats): boolean => state === 'running' || state === 'stopping';

// prettier-ignore
export const METRICS: readonly Metric[] = [
  gauge('node.up', '', 'Whether the node has neither stopped nor failed.', ofNode((stats) => Number(isLive(stats)))),
  gauge('node.uptime', 's', 'Time since the node started.', ofNode(({ elapsedMs }) => elapsedMs)),
  counter('node.moves', '', 'Shards that have changed threads.', ofNode(({ moves }) => moves)),
  gauge('memory.used', 'By', 'Shared memory in use.', ofNode(({ memory }) => memory.liveBytes)),
  gauge('memory.limit', 'By', 'Shared memory in all.', ofNode(({ memory }) => memory.capacityBytes)),

  counter('thread.busy', 's', 'Time in finished turns.', ofThreads(({ busyMs }) => busyMs)),
  gauge('thread.load', '1', 'Share of the last second in which the thread was awake.', ofThreads(({ recentLoad }) => recentLoad)),

  gauge('processor.shards', '', 'Shards of the processor.', ofProcessors(({ shards }) => shards.length)),
  counter('processor.messages', '', 'Messages handled.', summed(({ messages }) => messages)),
  counter('processor.errors', '', 'Errors that its code has thrown.', summed(({ errors }) => errors)),
  gauge('processor.backlog', '', 'Messages that wait or are being handled.', ofProcessors(({ backlog }) => backlog)),
  counter('processor.busy', 's', 'Time in finished turns, over all its shards.', summed(({ busyMs }) => busyMs)),
  counter('processor.awaiting', 's', 'Time spent awaiting, over all its shards.', summed(({ awaitingMs }) => awaitingMs)),
  counter('processor.held_back', 's', 'Time held back by a full receiver, over all its shards.', summed(({ heldBackMs }) => heldBackMs)),
  gauge('processor.busiest_shard_load', '1', 'Share of the last second that its busiest shard ran for.', highest(({ recentLoad }) => recentLoad)),
  gauge('processor.longest_running', 's', 'Age of its oldest handler that is under way.', highest(runningMsOf)),
  gauge('processor.timers', '', 'Timers that are set.', summed(({ timers }) => timers)),
  gauge('table.entries', '', 'Entries of the table, over all shards.', ofTables),
  counter('source.items', '', 'Items that the source has given.', ofSources((shards) => sumOf(shards, ({ source }) => source?.items ?? 0))),
  gauge('source.progress', '1', 'Share of its input that the source has read.', ofSources(progressOf)),

  counter('edge.messages', '', 'Messages and calls given to the handlers of the edge.', ofEdges(({ messages }) => messages)),
  counter('edge.received', 'By', 'Encoded size of those messages.', ofEdges(({ bytes }) => bytes)),
  counter('edge.errors', '', 'Errors that those handlers have thrown.', ofEdges(({ errors }) => errors)),

  gauge('host.load', '1', "Share of the last second in which the host's thread was awake.", ofHost(({ recentLoad }) => recentLoad)),
  gauge('host.backlog', '', 'Messages that wait for a host handler.', ofHost(({ backlog }) => backlog)),
  gauge('host.pending_calls', '', 'Calls that have not been answered.', ofHost(({ calls }) => calls)),
  counter('host.errors', '', 'Errors that host handlers have thrown.', ofHost(({ errors }) => errors)),
  gauge('host.longest_running', 's', 'How long a host handler has been awaiting.', ofHost(({ running }) => running?.forMs ?? 0)),

  counter('checkpoint.commits', '', 'Checkpoints committed.', ofCheckpoints(({ count }) => count)),
  counter('checkpoint.written', 'By', 'What checkpoints have stored.', ofCheckpoints(({ totalBytes }) => totalBytes)),
  gauge('checkpoint.age', 's', 'Time since the newest checkpoint began.', ofCheckpoints(({ ageMs }) => ageMs)),
  gauge('checkpoint.last_duration', 's', 'How long the newest checkpoint took.', ofCheckpoints(({ durationMs }) => durationMs)),
  gauge('checkpoint.last_size', 'By', 'What the newest checkpoint stored.', ofCheckpoints(({ bytes }) => bytes)),

  gauge('cluster.members', '', 'Members whose leases have not run out.', ofCluster(({ members }) => members.length)),
  gauge('cluster.partitions', '', 'Partitions that run on this member.', ofCluster(({ partitions }) => partitions.length)),
  gauge('cluster.lag', 's', 'How long those partitions have had a packet unread, or no answer from the broker.', ofCluster(({ lag }) => mostOf(lag, ({ ms }) => ms))),
  gauge('cluster.unread_packets', '', 'Packets that those partitions have yet to read.', ofCluster(({ lag }) => sumOf(lag, ({ packets }) => packets))),
  gauge('cluster.unsent', 'By', 'What this member has yet to give to the broker.', ofCluster(({ unsentBytes }) => unsentBytes)),
];
