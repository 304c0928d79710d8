import type { ResourceLimits } from 'node:worker_threads';
import {
  checkDuration,
  checkInteger,
  checkOptional,
  checkOptions,
  MAX_DELAY_MS,
  refuse,
} from '@rast/atomics/internal';
import { usableCores } from './cpu-count.js';
import type { Planner } from '../api/plan.js';

export const MAX_THREADS = 512;
export const MAX_SHARDS = 16_384;

/** How shards are moved as load shifts. */
export interface RebalanceOptions {
  /** How often to measure and plan. Default 250: long enough to average out a few time slices. */
  everyMs?: number;
  /** Takes the default planner's place. It runs on the thread that calls `start`. */
  planner?: Planner;
}

/** The options that a sharder and a node share. */
export interface ThreadOptions {
  /** The number of workers, up to 512. Default: the cores available, within any CPU quota. */
  threads?: number;
  /** `false` moves shards only on request. Default `true`. */
  rebalance?: boolean | RebalanceOptions;
  /** Heap and stack limits for each worker, as `new Worker` takes them. */
  resourceLimits?: ResourceLimits;
  /** What each worker imports first, by name, path or URL. `'tsx'` lets it load TypeScript. */
  preload?: readonly (string | URL)[];
}

/** Options of `stop`. */
export interface StopOptions {
  /** After this long, end the workers whatever they are doing. Default: wait. */
  timeoutMs?: number;
}

export const THREAD_OPTIONS: readonly string[] = [
  'threads',
  'rebalance',
  'resourceLimits',
  'preload',
];

export interface ThreadSettings {
  readonly threads: number;
  readonly everyMs: number | false;
  readonly planner: Planner | undefined;
  readonly resourceLimits: ResourceLimits;
  readonly preload: readonly (string | URL)[];
}

export function threadSettingsOf(options: ThreadOptions): ThreadSettings {
  const { threads = Math.min(usableCores(), MAX_THREADS), rebalance = true } = options;
  const { resourceLimits = {}, preload = [] } = options;
  checkInteger('threads', threads, 1, MAX_THREADS);
  const tuning = typeof rebalance === 'boolean' ? {} : rebalance;
  checkOptions('rebalance', tuning, ['everyMs', 'planner']);
  checkOptional(tuning, 'function', ['planner'], 'rebalance.');
  const everyMs = checkDuration('rebalance.everyMs', tuning.everyMs ?? 250, 1, MAX_DELAY_MS);
  checkResourceLimits(resourceLimits);
  if (!Array.isArray(preload)) refuse('preload', 'an array', preload);
  return {
    threads,
    everyMs: rebalance !== false && everyMs,
    planner: tuning.planner,
    resourceLimits,
    preload,
  };
}

function checkResourceLimits(limits: ResourceLimits): void {
  const known = [
    'maxOldGenerationSizeMb',
    'maxYoungGenerationSizeMb',
    'codeRangeSizeMb',
    'stackSizeMb',
  ];
  checkOptions('resourceLimits', limits, known);
  for (const [name, value] of Object.entries(limits)) {
    if (value === undefined || (typeof value === 'number' && value > 0)) continue;
    refuse(`resourceLimits.${name}`, 'a positive number', value);
  }
}

export function stopTimeoutOf(options: StopOptions): number | undefined {
  checkOptions('stop', options, ['timeoutMs']);
  const { timeoutMs = Infinity } = options;
  return timeoutMs === Infinity
    ? undefined
    : checkDuration('timeoutMs', timeoutMs, 0, MAX_DELAY_MS);
}
