/**
 * A placement that is being improved, with the sums that let a planner price a move without making it.
 *
 * Traffic counts as load on both sides when it crosses threads. A shard's weight is its load and all
 * its traffic. So a shard that joins a thread adds its weight, less twice its traffic with that
 * thread, and one that leaves takes the same away. No third thread's load changes.
 */
import { refuse } from '@rast/atomics/internal';
import { type Placement, placementOf, type PlanInput } from '../api/plan.js';

/** Traffic, by the shard or the thread at the other end. */
type TrafficBy = Map<number, number>;

const NO_TRAFFIC: ReadonlyMap<number, number> = new Map();

export class Draft {
  readonly placement: Placement;
  readonly threadLoads: number[];
  readonly weights: number[];

  private readonly loads: readonly number[];
  private readonly peers: (TrafficBy | undefined)[];
  private readonly shardToThreads: (TrafficBy | undefined)[];
  private readonly threadToThreads: (TrafficBy | undefined)[];

  constructor({ sharding, loads, traffic = [] }: PlanInput) {
    this.placement = placementOf(sharding, sharding?.length, loads.length);
    this.loads = loads;
    this.weights = [...loads];
    this.threadLoads = sharding.map((shards) => shards.reduce((sum, s) => sum + loads[s]!, 0));
    this.peers = loads.map(() => undefined);
    this.shardToThreads = loads.map(() => undefined);
    this.threadToThreads = sharding.map(() => undefined);
    for (const { from, to, load } of traffic) {
      if (from === to) continue;
      if (!(from in loads && to in loads)) refuse('traffic', 'between known shards', { from, to });
      this.addPeer(from, to, load);
      this.addPeer(to, from, load);
      this.countCrossing(this.placement[from]!, this.placement[to]!, load);
    }
  }

  peersOf(shard: number): ReadonlyMap<number, number> {
    return this.peers[shard] ?? NO_TRAFFIC;
  }

  /** The traffic that crosses between a thread and each other one. */
  crossingsOf(thread: number): ReadonlyMap<number, number> {
    return this.threadToThreads[thread] ?? NO_TRAFFIC;
  }

  trafficBetween(shard: number, peer: number): number {
    return this.peers[shard]?.get(peer) ?? 0;
  }

  trafficWith(shard: number, thread: number): number {
    return this.shardToThreads[shard]?.get(thread) ?? 0;
  }

  /** The thread's load with the shard on it, less its load with the shard elsewhere. */
  burdenOn(thread: number, shard: number): number {
    return this.weights[shard]! - 2 * this.trafficWith(shard, thread);
  }

  place(shard: number, to: number): void {
    const from = this.placement[shard]!;
    this.threadLoads[from]! -= this.loads[shard]!;
    this.threadLoads[to]! += this.loads[shard]!;
    this.placement[shard] = to;
    for (const [thread, load] of this.shardToThreads[shard] ?? NO_TRAFFIC) {
      this.countCrossing(from, thread, -load);
      this.countCrossing(to, thread, load);
    }
    for (const [peer, load] of this.peersOf(shard)) {
      add(this.shardToThreads, peer, from, -load);
      add(this.shardToThreads, peer, to, load);
    }
  }

  private addPeer(shard: number, peer: number, load: number): void {
    this.weights[shard]! += load;
    add(this.peers, shard, peer, load);
    add(this.shardToThreads, shard, this.placement[peer]!, load);
  }

  private countCrossing(one: number, other: number, load: number): void {
    if (one === other) return;
    this.threadLoads[one]! += load;
    this.threadLoads[other]! += load;
    add(this.threadToThreads, one, other, load);
    add(this.threadToThreads, other, one, load);
  }
}

/** What rounding leaves of a sum whose parts have all been taken away again. */
const RESIDUE = 1e-12;

function add(tables: (TrafficBy | undefined)[], owner: number, key: number, load: number): void {
  const table = (tables[owner] ??= new Map<number, number>());
  const sum = (table.get(key) ?? 0) + load;
  if (Math.abs(sum) < RESIDUE) table.delete(key);
  else table.set(key, sum);
}
