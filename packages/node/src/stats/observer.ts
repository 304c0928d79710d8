/** Watches a node from its host: gathers `stats()`, and notices stalls. It asks nothing of the workers. */
import { performance } from 'node:perf_hooks';
import { clearTimeout, setInterval } from '@rast/atomics/internal';
import { type Exchange, Readings } from '@rast/mptree/internal';
import type { SharderStats } from '@rast/sharder';
import type { Supervisor } from '@rast/sharder/internal';
import { Lookout, type Run } from './lookout.js';
import { Patrol } from './patrol.js';
import { RecentLoad, SAMPLE_MS } from './recent-load.js';
import type { StallSettings } from './stalls.js';
import type { NodeStats, ShardStats, StallInfo } from './types.js';

const LOOKS_PER_STALL = 4;
const SHORTEST_PERIOD_MS = 5;

/** What only the node knows. */
export interface NodeFacts extends Pick<NodeStats, 'state' | 'checkpoints' | 'cluster'> {
  readonly calls: number;
}

export function backlogAt({ inboxes, tallies }: Exchange, address: number): number {
  const progress = tallies.progressAt(address);
  return Math.max(inboxes.gaugeOf(address).messages - progress, 0);
}

const sumOf = <Item>(items: readonly Item[], valueOf: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + valueOf(item), 0);

export class Observer {
  private readonly exchange: Exchange;
  private readonly supervisor: Supervisor;
  private readonly settings: StallSettings;
  private readonly readings: Readings;
  private readonly lookout: Lookout;
  private readonly patrol: Patrol;
  private readonly timer: NodeJS.Timeout;
  private recent: RecentLoad;

  constructor(exchange: Exchange, supervisor: Supervisor, settings: StallSettings) {
    this.exchange = exchange;
    this.supervisor = supervisor;
    this.settings = settings;
    const { board, measurements } = supervisor;
    this.readings = new Readings(
      exchange,
      (address) => measurements.clockOf(board.ownerOf(address))[0]!,
    );
    this.lookout = new Lookout(this.readings);
    this.recent = this.freshLoad();
    const { stallMs } = settings;
    const periodMs = Math.min(Math.max(stallMs / LOOKS_PER_STALL, SHORTEST_PERIOD_MS), SAMPLE_MS);
    this.patrol = new Patrol({
      lookout: this.lookout,
      stallMs,
      periodMs,
      threadOf: (address) => this.threadOf(address),
      isHarmless: (run) => this.isHarmless(run),
    });
    this.timer = setInterval(() => this.makeRound(), periodMs).unref();
  }

  /** Call it once the node has started, so that loading is no part of its load. */
  begin(): void {
    this.recent = this.freshLoad();
  }

  end(): void {
    clearTimeout(this.timer);
  }

  /** All that is under way, the likeliest cause first. A blocker's time counts double, since it keeps promises waiting. */
  running(): StallInfo[] {
    const { inTurn, awaited } = this.lookout;
    const weightOf = ({ forMs, isAwaiting }: StallInfo): number => (isAwaiting ? forMs : 2 * forMs);
    this.look();
    return [...inTurn.values(), ...awaited.values()]
      .map((run) => this.infoOf(run))
      .sort((one, other) => weightOf(other) - weightOf(one));
  }

  stats({ calls, ...facts }: NodeFacts): NodeStats {
    const { exchange } = this;
    const { wiring, tallies, meters } = exchange;
    const sharder = this.supervisor.stats();
    const nowMs = this.look();
    const loads = this.recent.sharesOf(nowMs, this.totalsAt(nowMs));
    const held = facts.cluster && new Set(facts.cluster.partitions);
    const shards = sharder.shards.map((one) =>
      this.shardStats(one, loads[one.shard]!, nowMs, held),
    );
    const host = { ...this.inboxStats(wiring.host.first, nowMs), calls, recentLoad: loads.at(-1)! };
    return {
      ...facts,
      moves: sharder.moves,
      elapsedMs: sharder.elapsedMs,
      errors: sumOf(shards, ({ errors }) => errors) + host.errors,
      threads: sharder.threads.map(({ thread, load, busyMs, shards: addresses }) => {
        const at = wiring.shardCount + 2 * thread;
        return {
          thread,
          load,
          recentLoad: Math.max(loads[at]!, loads[at + 1]!),
          busyMs,
          messages: tallies.handledBySeat(thread),
          backlog: sumOf(addresses, (address) => shards[address]!.backlog),
        };
      }),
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
  private shardStats(
    { shard: address, thread, load, busyMs }: SharderStats['shards'][number],
    recentLoad: number,
    nowMs: number,
    held: ReadonlySet<number> | undefined,
  ): ShardStats {
    const { readings } = this;
    const { wiring } = this.exchange;
    const { name: processor, first, definition } = wiring.stageAt[address]!;
    const partition = wiring.partitionOf(address);
    const isHere = held === undefined || held.has(partition);
    const sizes = definition.tables.map(([name], index): [string, number] => [
      name,
      isHere ? readings.entries(address, index) : 0,
    ]);
    const { messages, backlog, backlogBytes, running, awaitingMs, errors } = this.inboxStats(
      address,
      nowMs,
    );
    const source = definition.source && readings.source(address);
    const stats: ShardStats = {
      processor,
      shard: address - first,
      thread,
      load,
      recentLoad,
      busyMs,
      awaitingMs,
      heldBackMs: readings.heldMs(address, nowMs),
      messages,
      backlog,
      backlogBytes,
      errors,
      running,
      tables: Object.fromEntries(sizes),
      timers: isHere ? readings.timers(address) : 0,
      source: source && (isHere ? source : { state: 'elsewhere', items: source.items }),
    };
    if (held) stats.partition = partition;
    return stats;
  }

  private inboxStats(address: number, nowMs: number) {
    const { exchange, readings, lookout } = this;
    const run = lookout.runAt(address);
    return {
      messages: exchange.tallies.handledAt(address),
      backlog: backlogAt(exchange, address),
      backlogBytes: exchange.inboxes.gaugeOf(address).bytes,
      running: run && lookout.describe(run),
      awaitingMs: readings.awaitingMs(address, nowMs),
      errors: readings.errors(address),
    };
  }

  private look(): number {
    const nowMs = performance.now();
    this.lookout.look(nowMs);
    return nowMs;
  }

  private freshLoad(): RecentLoad {
    const nowMs = this.look();
    return new RecentLoad(nowMs, this.totalsAt(nowMs));
  }

  /** Each shard's time in turns. Then for each thread its time in turns, and its time awake. Last the host's time awake. */
  private totalsAt(nowMs: number): Float64Array {
    const { supervisor } = this;
    const { board, measurements } = supervisor;
    const { shards, threads } = board;
    const totals = new Float64Array(shards + 2 * threads + 1);
    totals[shards + 2 * threads] = performance.eventLoopUtilization().active;
    measurements.copyShardsBusyMs(totals);
    for (let thread = 0; thread < threads; thread++) {
      totals[shards + 2 * thread] = measurements.threadBusyMs(thread);
      totals[shards + 2 * thread + 1] = supervisor.awakeMs(thread);
    }
    for (const { address, earliestMs } of this.lookout.inTurn.values()) {
      const turnMs = Math.max(nowMs - earliestMs, 0);
      totals[address]! += turnMs;
      totals[shards + 2 * board.ownerOf(address)]! += turnMs;
    }
    return totals;
  }

  private makeRound(): void {
    const nowMs = this.look();
    if (this.recent.isDue(nowMs)) this.recent.add(nowMs, this.totalsAt(nowMs));
    const { onStall } = this.settings;
    for (const info of this.patrol.findStalls(nowMs).map((run) => this.infoOf(run))) {
      // An async function's rejection counts as a throw.
      (async () => onStall(info))().catch((error) => this.supervisor.fail(error));
    }
  }

  /** A ping may await input for as long as it likes, unless it keeps messages waiting. */
  private isHarmless(run: Run): boolean {
    const isPing = run.isAwaiting && this.readings.nameOf(run).handler === 'ping';
    return isPing && backlogAt(this.exchange, run.address) === 0;
  }

  private threadOf(address: number): number | undefined {
    const { board } = this.supervisor;
    return address < board.shards ? board.ownerOf(address) : undefined;
  }

  private infoOf(run: Run): StallInfo {
    const { address } = run;
    const { name, first } = this.exchange.wiring.endAt(address);
    const place = { processor: name, shard: address - first, thread: this.threadOf(address) };
    return { ...place, ...this.lookout.describe(run) };
  }
}
