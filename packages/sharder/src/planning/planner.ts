import { checkOptions, refuse } from '@rast/atomics/internal';
import { Draft } from './draft.js';
import { MIN_GAIN, Pairs } from './pairs.js';
import { type PlanInput, type Sharding, shardingOf } from '../api/plan.js';

const CHANGES_PER_THREAD = 4;
/** A thread is tried with the least busy one, and with this many of those that it talks to. */
const MAX_TALKING_PARTNERS = 16;
/**
 * Any change may open a way to help a thread that could not be helped before. But retrying all threads
 * after each change is quadratic, so past this many failures they wait for the next pass.
 */
const FAILURES_PER_THREAD = 4;
const MAX_PASSES = 8;

/**
 * The default planner, a pure function. It takes threads in pairs, the busiest first, and shifts
 * shards between them while that relieves the busier one. Traffic counts as load on both sides when
 * it crosses threads, so shards that talk end up together.
 *
 * @example
 * ```ts
 * planSharding({ sharding: [[0, 1], []], loads: [0.5, 0.5] }); // [[1], [0]]
 * ```
 */
export function planSharding(input: PlanInput): Sharding {
  checkOptions('planSharding', input, ['sharding', 'loads', 'traffic', 'moveCosts', 'pinned']);
  if (!Array.isArray(input.loads) || !input.loads.every((load) => load >= 0 && load < Infinity)) {
    refuse('loads', 'an array of finite numbers, 0 or more', input.loads);
  }
  const draft = new Draft(input);
  const pairs = new Pairs(draft, input);
  const threads = input.sharding.length;
  let changesLeft = CHANGES_PER_THREAD * threads;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const changes = improveAll(draft, pairs, changesLeft);
    if (changes === 0) break;
    changesLeft -= changes;
  }
  return shardingOf(draft.placement, threads);
}

/** One pass over the threads. Returns how many pairs it rearranged. */
function improveAll(draft: Draft, pairs: Pairs, maxChanges: number): number {
  const loads = draft.threadLoads;
  const isSettled = loads.map(() => false);
  let [changes, failures] = [0, 0];
  while (changes < maxChanges) {
    let [busy, lightest] = [-1, 0];
    for (let thread = 0; thread < loads.length; thread++) {
      if (loads[thread]! <= loads[lightest]!) lightest = thread;
      if (!isSettled[thread] && (busy === -1 || loads[thread]! > loads[busy]!)) busy = thread;
    }
    if (busy === -1 || loads[busy]! < MIN_GAIN) break;
    const helps = (other: number): boolean => pairs.improve(busy, other);
    const partner =
      lightest !== busy && helps(lightest)
        ? lightest
        : talkingPartnersOf(busy, draft, pairs).find((other) => other !== lightest && helps(other));
    isSettled[partner ?? busy] = partner === undefined;
    if (partner === undefined) {
      failures++;
    } else {
      changes++;
      if (failures < FAILURES_PER_THREAD * loads.length) isSettled.fill(false);
    }
  }
  return changes;
}

/** The threads with which the most could be gained come first. */
function talkingPartnersOf(thread: number, draft: Draft, pairs: Pairs): number[] {
  return [...draft.crossingsOf(thread).keys()]
    .map((other) => ({ other, evenLoad: pairs.evenLoad(thread, other) }))
    .sort((a, b) => a.evenLoad - b.evenLoad)
    .slice(0, MAX_TALKING_PARTNERS)
    .map(({ other }) => other);
}
