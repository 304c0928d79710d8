import { checkObject, refuse } from '@rast/atomics/internal';
import { type Placement, placementOf, type PlanInput, type Sharding, shardingOf } from './plan.js';

/** Two threads are rearranged only if the busier is relieved of this share of its load... */
const MIN_RELATIVE_GAIN = 0.1;
/** ...and of this share of a thread. Anything less may be noise in the measurements. */
const MIN_GAIN = 0.08;
/** The lightest shards, up to this load together, are never worth moving. */
const NEGLIGIBLE_LOAD = MIN_GAIN / 4;
const MAX_SWAP_CANDIDATES = 16;
const MAX_GROUP = 8;
const ROUNDING = 1e-9;

/**
 * The default planner, a pure function. It takes threads in pairs, the busiest first, and shifts
 * shards between them while that relieves the busier one. Traffic counts as load on both sides when
 * it crosses threads, so talkers end up together.
 *
 * @example
 * ```ts
 * planSharding({ sharding: [[0, 1], []], loads: [0.5, 0.5] }); // [[1], [0]]
 * ```
 */
export function planSharding(input: PlanInput): Sharding {
  checkObject('The input', input);
  if (!Array.isArray(input.loads) || !input.loads.every((load) => load >= 0 && load < Infinity)) {
    refuse('loads', 'an array of finite numbers, 0 or more', input.loads);
  }
  const draft = new Draft(input);
  const threads = input.sharding.length;
  for (let attempts = 4 * threads; attempts > 0 && draft.improveSomePair();) attempts--;
  return shardingOf(draft.placement, threads);
}

class Draft {
  readonly placement: Placement;
  private readonly input: PlanInput;
  private readonly threadLoads: number[];
  private readonly peers: { peer: number; load: number }[][];
  /** The shards worth moving, heaviest first. */
  private readonly candidates: Set<number>;

  constructor(input: PlanInput) {
    const { sharding, loads, traffic = [], pinned = [] } = input;
    this.input = input;
    this.placement = placementOf(sharding, sharding?.length, loads.length);
    this.threadLoads = sharding.map((shards) => shards.reduce((sum, s) => sum + loads[s]!, 0));
    this.peers = loads.map(() => []);
    for (const { from, to, load } of traffic.toSorted((a, b) => b.load - a.load)) {
      if (from === to) continue;
      if (!(from in loads && to in loads)) refuse('traffic', 'between known shards', { from, to });
      this.peers[from]!.push({ peer: to, load });
      this.peers[to]!.push({ peer: from, load });
      this.countCrossing(from, to, load);
    }
    const weights = loads.map((load, s) => this.peers[s]!.reduce((sum, p) => sum + p.load, load));
    const byWeight = [...loads.keys()].sort((a, b) => weights[b]! - weights[a]!);
    let spare = NEGLIGIBLE_LOAD;
    while (byWeight.length > 0 && (spare -= weights[byWeight.at(-1)!]!) >= 0) byWeight.pop();
    this.candidates = new Set(byWeight);
    for (const shard of pinned) this.candidates.delete(shard);
  }

  improveSomePair(): boolean {
    const loads = this.threadLoads;
    const byLoad = [...loads.keys()].sort((a, b) => loads[b]! - loads[a]!);
    for (const busy of byLoad) {
      if (loads[busy]! < MIN_GAIN) break;
      const talkers = this.on(busy).flatMap((shard) => this.peers[shard]!);
      const others = new Set([byLoad.at(-1)!, ...talkers.map(({ peer }) => this.placement[peer]!)]);
      others.delete(busy);
      for (const other of others) if (this.improvePair(busy, other)) return true;
    }
    return false;
  }

  private improvePair(a: number, b: number): boolean {
    const before = this.peak(a, b);
    const leastGain = Math.max(MIN_GAIN, MIN_RELATIVE_GAIN * before);
    if (before - this.evenLoad(a, b) < leastGain - ROUNDING) return false;
    const [fromA, fromB] = [this.on(a), this.on(b)];
    for (const shard of fromA) this.shiftWithTalkers(shard, a, b);
    for (const shard of this.on(b)) this.shiftWithTalkers(shard, b, a);
    this.swapOnce(a, b);

    const wentToB = fromA.filter((shard) => this.placement[shard] === b);
    const wentToA = fromB.filter((shard) => this.placement[shard] === a);
    const cost = [...wentToA, ...wentToB].reduce((sum, shard) => sum + this.moveCost(shard), 0);
    const gain = before - this.peak(a, b) - cost;
    if (gain >= leastGain) return true;
    for (const shard of wentToB) this.place(shard, a);
    for (const shard of wentToA) this.place(shard, b);
    return false;
  }

  /** Moves a shard and then those it talks to, one by one, and keeps as many moves as is best. */
  private shiftWithTalkers(first: number, from: number, to: number): void {
    const shifted: number[] = [];
    const waiting = [first];
    let best = { peak: this.peak(from, to), count: 0 };
    let cost = ROUNDING;
    for (const shard of waiting) {
      if (this.placement[shard] !== from || !this.candidates.has(shard)) continue;
      this.place(shard, to);
      shifted.push(shard);
      cost += this.moveCost(shard);
      const peak = this.peak(from, to) + cost;
      if (peak < best.peak) best = { peak, count: shifted.length };
      if (shifted.length === MAX_GROUP) break;
      for (const { peer } of this.peers[shard]!.slice(0, MAX_GROUP)) waiting.push(peer);
    }
    for (const shard of shifted.slice(best.count)) this.place(shard, from);
  }

  /** Makes the best exchange of two heavy shards, for when no single move helps. */
  private swapOnce(a: number, b: number): void {
    const heaviestOfB = this.on(b).slice(0, MAX_SWAP_CANDIDATES);
    let bestPeak = this.peak(a, b) - ROUNDING;
    let best: [number, number] | undefined;
    for (const ofA of this.on(a).slice(0, MAX_SWAP_CANDIDATES)) {
      for (const ofB of heaviestOfB) {
        this.swap(ofA, ofB);
        const peak = this.peak(a, b) + this.moveCost(ofA) + this.moveCost(ofB);
        if (peak < bestPeak) [bestPeak, best] = [peak, [ofA, ofB]];
        this.swap(ofA, ofB);
      }
    }
    if (best) this.swap(...best);
  }

  private swap(one: number, other: number): void {
    const thread = this.placement[one]!;
    this.place(one, this.placement[other]!);
    this.place(other, thread);
  }

  private place(shard: number, thread: number): void {
    this.count(shard, -1);
    this.placement[shard] = thread;
    this.count(shard, 1);
  }

  private count(shard: number, sign: number): void {
    this.threadLoads[this.placement[shard]!]! += sign * this.input.loads[shard]!;
    for (const { peer, load } of this.peers[shard]!) this.countCrossing(shard, peer, sign * load);
  }

  private countCrossing(one: number, other: number, load: number): void {
    if (this.placement[one] === this.placement[other]) return;
    this.threadLoads[this.placement[one]!]! += load;
    this.threadLoads[this.placement[other]!]! += load;
  }

  private on(thread: number): number[] {
    return [...this.candidates].filter((shard) => this.placement[shard] === thread);
  }

  private peak(a: number, b: number): number {
    return Math.max(this.threadLoads[a]!, this.threadLoads[b]!);
  }

  /** What each of two threads would have if they shared evenly and nothing crossed. No plan does better. */
  private evenLoad(a: number, b: number): number {
    const isOnEither = (shard: number): boolean =>
      this.placement[shard] === a || this.placement[shard] === b;
    return (
      this.input.loads.reduce((sum, load, shard) => (isOnEither(shard) ? sum + load : sum), 0) / 2
    );
  }

  private moveCost(shard: number): number {
    return this.input.moveCosts?.[shard] ?? 0;
  }
}
