/** Tells the program of handlers that run too long. */
import { checkDuration, checkOptional, show } from '@rast/atomics/internal';
import type { TreeTypes } from '@rast/mptree';
import type { StartOptions } from '../api/types.js';
import { BRIEF_MS } from './sampler.js';
import type { StallInfo } from '../api/stats.js';

/** Longer than most requests are given, and shorter than a person waits before asking what is wrong. */
const DEFAULT_STALL_MS = 10_000;

export const STALL_OPTIONS: readonly string[] = ['stallMs', 'onStall'];

export interface StallSettings {
  readonly stallMs: number;
  readonly onStall: (info: StallInfo) => unknown;
}

export function stallSettingsOf(options: StartOptions<TreeTypes>): StallSettings {
  checkOptional(options, 'function', ['onStall']);
  const { stallMs = DEFAULT_STALL_MS, onStall = warnerOfStalls() } = options;
  return { stallMs: checkDuration('stallMs', stallMs, 1), onStall };
}

/** Takes the handlers that `stop` has cut short. A handler that had only just begun is not why time ran out. */
export function warnOfTimeout([first, ...others]: readonly StallInfo[]): void {
  if (first === undefined || first.forMs < BRIEF_MS) return;
  const rest = others.length === 0 ? '' : ` ${others.length} more were under way.`;
  process.emitWarning(`stop() has run out of time. ${sentenceOf(first)}${rest}`, {
    code: 'RAST_STOP_TIMEOUT',
  });
}

/** It warns once of each handler, however many shards have it. */
function warnerOfStalls(): StallSettings['onStall'] {
  const warned = new Set<string>();
  return (info) => {
    const id = JSON.stringify([info.processor, info.handler, info.edge]);
    if (warned.has(id)) return;
    warned.add(id);
    process.emitWarning(`${sentenceOf(info)} If that is as it should be, raise stallMs.`, {
      code: 'RAST_STALL',
    });
  };
}

function sentenceOf(info: StallInfo): string {
  const { processor, shard, thread, handler, edge, isAwaiting, forMs } = info;
  const who = thread === undefined ? 'The host' : `Shard ${shard} of ${show(processor)}`;
  const how = isAwaiting ? 'has been awaiting' : `has blocked thread ${thread}`;
  const what = edge === undefined ? handler : `handler of the edge ${show(edge)}`;
  return `${who} ${how} for ${(forMs / 1000).toFixed(1)} s, in its ${what}.`;
}
