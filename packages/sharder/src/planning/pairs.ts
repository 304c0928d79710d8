/** Rearranges the shards of two threads. Its cost depends only on those shards and their peers. */
import type { Draft } from './draft.js';
import type { PlanInput } from '../api/plan.js';

/** Two threads are rearranged only if the busier is relieved of this share of its load... */
const MIN_RELATIVE_GAIN = 0.1;
/** ...and of this share of a thread. Anything less may be noise in the measurements. */
export const MIN_GAIN = 0.08;
/** The lightest shards, up to this load together, are never worth moving. */
const NEGLIGIBLE_LOAD = MIN_GAIN / 4;
const MAX_SWAP_CANDIDATES = 16;
const MAX_GROUP = 8;
const ROUNDING = 1e-9;

export class Pairs {
  private readonly moveCosts: readonly number[] | undefined;
  /** The shards worth moving, each with its place in the order of weight. */
  private readonly ranks: Map<number, number>;
  /** Each thread's shards that are worth moving, heaviest first. */
  private readonly candidates: number[][];
  /** For each thread, the load of the shards that will not move. */
  private readonly fixedLoads: number[];
  private readonly closestPeers = new Map<number, number[]>();

  constructor(
    private readonly draft: Draft,
    { loads, pinned = [], moveCosts }: PlanInput,
  ) {
    const { weights, placement, threadLoads } = draft;
    this.moveCosts = moveCosts;
    const byWeight = [...weights.keys()].sort((a, b) => weights[b]! - weights[a]!);
    let spare = NEGLIGIBLE_LOAD;
    while (byWeight.length > 0 && (spare -= weights[byWeight.at(-1)!]!) >= 0) byWeight.pop();
    this.ranks = new Map(byWeight.map((shard, rank) => [shard, rank]));
    for (const shard of pinned) this.ranks.delete(shard);
    this.candidates = threadLoads.map(() => []);
    for (const shard of this.ranks.keys()) this.candidates[placement[shard]!]!.push(shard);
    this.fixedLoads = threadLoads.map(() => 0);
    loads.forEach((load, shard) => {
      if (!this.ranks.has(shard)) this.fixedLoads[placement[shard]!]! += load;
    });
  }

  /** The load that each of two threads would have if they shared evenly and nothing crossed between them. */
  evenLoad(a: number, b: number): number {
    const { threadLoads } = this.draft;
    return (threadLoads[a]! + threadLoads[b]!) / 2 - (this.draft.crossingsOf(a).get(b) ?? 0);
  }

  /** Returns whether it changed anything, which it does only for a gain that is worth the moves. */
  improve(a: number, b: number): boolean {
    const { draft } = this;
    const before = this.peak(a, b);
    const leastGain = Math.max(MIN_GAIN, MIN_RELATIVE_GAIN * before);
    const bestPeak = Math.max(this.evenLoad(a, b), this.floorOf(a, b), this.floorOf(b, a));
    if (before - bestPeak < leastGain - ROUNDING) return false;

    const [fromA, fromB] = [this.candidates[a]!, this.candidates[b]!];
    const both = [...fromA, ...fromB].sort((x, y) => this.ranks.get(x)! - this.ranks.get(y)!);
    const on = (thread: number, shards = both) =>
      shards.filter((shard) => draft.placement[shard] === thread);
    for (const shard of fromA) this.shiftWithPeers(shard, a, b);
    for (const shard of on(b)) this.shiftWithPeers(shard, b, a);
    this.swapOnce(a, on(a), b, on(b));
    this.dropSlightReturns(on(a, fromB), a, b);

    const [wentToB, wentToA] = [on(b, fromA), on(a, fromB)];
    const cost = [...wentToA, ...wentToB].reduce((sum, shard) => sum + this.moveCost(shard), 0);
    if (before - this.peak(a, b) - cost >= leastGain) {
      [this.candidates[a], this.candidates[b]] = [on(a), on(b)];
      return true;
    }
    for (const shard of wentToB) draft.place(shard, a);
    for (const shard of wentToA) draft.place(shard, b);
    return false;
  }

  /** Takes back the moves to the busier thread if they gain next to nothing, and only even out noise. */
  private dropSlightReturns(shards: number[], a: number, b: number): void {
    const mostPeak = this.peak(a, b) + NEGLIGIBLE_LOAD - ROUNDING;
    for (const shard of shards) this.draft.place(shard, b);
    if (this.peak(a, b) > mostPeak) for (const shard of shards) this.draft.place(shard, a);
  }

  /** A peak that the pair cannot get below, because of the thread's fixed or heaviest shards. */
  private floorOf(thread: number, partner: number): number {
    const { draft } = this;
    const heaviest = this.candidates[thread]![0];
    if (heaviest === undefined) return this.fixedLoads[thread]!;
    const avoidable = draft.trafficWith(heaviest, thread) + draft.trafficWith(heaviest, partner);
    return Math.max(this.fixedLoads[thread]!, draft.weights[heaviest]! - avoidable);
  }

  /** Prices moving a shard and then those it talks to, one by one, and moves as many as is best. */
  private shiftWithPeers(first: number, from: number, to: number): void {
    const { draft } = this;
    const group: number[] = [];
    const waiting = [first];
    let [fromLoad, toLoad] = [draft.threadLoads[from]!, draft.threadLoads[to]!];
    let best = { peak: this.peak(from, to), count: 0 };
    let cost = ROUNDING;
    for (const shard of waiting) {
      if (draft.placement[shard] !== from || !this.ranks.has(shard) || group.includes(shard))
        continue;
      const withGroup = group.reduce((sum, member) => sum + draft.trafficBetween(shard, member), 0);
      fromLoad -= draft.burdenOn(from, shard) + 2 * withGroup;
      toLoad += draft.burdenOn(to, shard) - 2 * withGroup;
      group.push(shard);
      cost += this.moveCost(shard);
      const peak = Math.max(fromLoad, toLoad) + cost;
      if (peak < best.peak) best = { peak, count: group.length };
      if (group.length === MAX_GROUP) break;
      waiting.push(...this.closestPeersOf(shard));
    }
    for (const shard of group.slice(0, best.count)) draft.place(shard, to);
  }

  /** Makes the best exchange of two heavy shards, for when no single move helps. */
  private swapOnce(a: number, onA: number[], b: number, onB: number[]): void {
    const { draft } = this;
    const heaviestOf = (shards: number[]) =>
      shards.slice(0, MAX_SWAP_CANDIDATES).map((shard) => ({
        shard,
        onA: draft.burdenOn(a, shard),
        onB: draft.burdenOn(b, shard),
        cost: this.moveCost(shard),
      }));
    const heaviestOfB = heaviestOf(onB);
    let bestPeak = this.peak(a, b) - ROUNDING;
    let best: [number, number] | undefined;
    for (const ofA of heaviestOf(onA)) {
      for (const ofB of heaviestOfB) {
        const loadOfA = draft.threadLoads[a]! - ofA.onA + ofB.onA;
        const loadOfB = draft.threadLoads[b]! - ofB.onB + ofA.onB;
        // Each burden assumes that the two shards end up on one thread, but a swap keeps them apart.
        const apart = 2 * draft.trafficBetween(ofA.shard, ofB.shard);
        const peak = Math.max(loadOfA, loadOfB) + apart + ofA.cost + ofB.cost;
        if (peak < bestPeak) [bestPeak, best] = [peak - ROUNDING, [ofA.shard, ofB.shard]];
      }
    }
    if (best === undefined) return;
    draft.place(best[0], b);
    draft.place(best[1], a);
  }

  private closestPeersOf(shard: number): number[] {
    let closest = this.closestPeers.get(shard);
    if (closest === undefined) {
      const byTraffic = [...this.draft.peersOf(shard)].sort((x, y) => y[1] - x[1]);
      closest = byTraffic.slice(0, MAX_GROUP).map(([peer]) => peer);
      this.closestPeers.set(shard, closest);
    }
    return closest;
  }

  private peak(a: number, b: number): number {
    return Math.max(this.draft.threadLoads[a]!, this.draft.threadLoads[b]!);
  }

  private moveCost(shard: number): number {
    return this.moveCosts?.[shard] ?? 0;
  }
}
