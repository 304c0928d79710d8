import { show } from '@rast/atomics/internal';
import { InvalidPlanError } from './errors.js';

/** For each thread, the numbers of its shards. */
export type Sharding = number[][];

/** Work that two shards would be spared if they were on one thread. */
export interface Traffic {
  /** The shard that sends. */
  readonly from: number;
  /** The shard that receives. */
  readonly to: number;
  /** What it costs each of them, as a share of one thread. */
  readonly load: number;
}

/** What a planner decides from. Loads are recent averages, where 1 is a whole thread. */
export interface PlanInput {
  /** Where the shards are now. */
  readonly sharding: Sharding;
  /** The load of each shard. */
  readonly loads: readonly number[];
  /** The heaviest traffic of each shard. Default: none. */
  readonly traffic?: readonly Traffic[];
  /** For each shard, the load that a move must save to be worth its pause. Default: 0. */
  readonly moveCosts?: readonly number[];
  /** Shards that must stay where they are. Default: none. */
  readonly pinned?: readonly number[];
}

/** Decides where shards go. Returning `input.sharding` moves nothing. */
export type Planner = (input: PlanInput) => Sharding | PromiseLike<Sharding>;

/** For each shard, its thread. */
export type Placement = number[];

export function shardingOf(placement: Placement, threads: number): Sharding {
  const sharding = Array.from({ length: threads }, (): number[] => []);
  placement.forEach((thread, shard) => sharding[thread]?.push(shard));
  return sharding;
}

/** Refuses a plan unless it gives every shard to exactly one thread. */
export function placementOf(plan: unknown, threads: number, shards: number): Placement {
  if (!Array.isArray(plan) || plan.length !== threads || ![...plan].every(Array.isArray)) {
    throw new InvalidPlanError(`A plan must be ${threads} arrays, one a thread, got ${show(plan)}`);
  }
  const placement: Placement = new Array(shards).fill(-1);
  for (const [thread, list] of (plan as Sharding).entries()) {
    for (const shard of list) {
      if (!Number.isInteger(shard) || shard < 0 || shard >= shards) {
        throw new InvalidPlanError(`The plan has ${show(shard)}; shards are 0 to ${shards - 1}`);
      }
      if (placement[shard] !== -1) throw new InvalidPlanError(`The plan repeats shard ${shard}`);
      placement[shard] = thread;
    }
  }
  const lost = placement.indexOf(-1);
  if (lost !== -1) throw new InvalidPlanError(`The plan loses shard ${lost}`);
  return placement;
}
