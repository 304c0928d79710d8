/** The verdicts for a node in which something stands still. */
import type { Running, ShardStats } from '@rast/node';
import { quoted, sentences, stuck, waiting } from './phrases.js';
import type { ShardSpan, Span } from './span.js';
import { mostOf, topOf } from './totals.js';
import type { Verdict } from './view.js';
import { counted, duration } from './words.js';

const STUCK_MS = 2000;

type Inbox = Pick<ShardStats, 'running' | 'backlog'>;

/** A ping may await input for as long as it likes, unless messages wait behind it. */
export function runningMsOf({ running, backlog }: Inbox): number {
  const isHarmless = running?.handler === 'ping' && running.isAwaiting && backlog === 0;
  return running === undefined || isHarmless ? 0 : running.forMs;
}

export const isStuck = (inbox: Inbox): boolean => runningMsOf(inbox) >= STUCK_MS;

export function whatIsStuck(span: Span): Verdict | undefined {
  return blockedHandler(span) ?? blockedThread(span) ?? hungHandler(span) ?? hungStore(span);
}

function longest(
  span: Span,
  isAwaiting: boolean,
): [first: ShardSpan | undefined, others: string | false] {
  const found = span.shards.filter(
    (shard) => isStuck(shard) && shard.running!.isAwaiting === isAwaiting,
  );
  const others = found.length > 1 && `${counted(found.length, 'shard')} are stuck in all.`;
  return [topOf(found, ({ running }) => running!.forMs), others];
}

const placeOf = ({ handler, edge }: Running): string =>
  edge === undefined ? `its ${handler}` : `the handler of ${quoted(edge)}`;

function blockedHandler(span: Span): Verdict | undefined {
  const [first, others] = longest(span, false);
  if (first === undefined) return undefined;
  const { processor, shard, thread, running, backlog } = first;
  const where = `Shard ${shard} has been in ${placeOf(running!)} for ${duration(running!.forMs)}`;
  return stuck(
    processor,
    `${where}, and nothing else runs on thread ${thread}.`,
    waiting(backlog),
    others,
  );
}

/** Code that goes on after an `await` runs outside any turn, so only its thread shows it. */
function blockedThread(span: Span): Verdict | undefined {
  for (const { thread } of span.now.threads) {
    if (span.lowerOf(({ threads }) => threads[thread]!.recentLoad) < 0.98) continue;
    const own = span.shards.filter((shard) => shard.thread === thread);
    if (own.some(({ recentLoad, rate, itemRate }) => recentLoad + rate + itemRate > 0)) continue;
    const suspect = topOf(
      own.filter(({ running }) => running),
      ({ running }) => 1 / (1 + running!.forMs),
    );
    const detail = sentences(
      'It is fully busy outside any turn: in code after an await, or in a callback.',
      suspect !== undefined &&
        `The last to await there was shard ${suspect.shard} of ${quoted(suspect.processor)}, in ${placeOf(suspect.running!)}.`,
    );
    return {
      level: 'stuck',
      headline: `Thread ${thread} is stuck`,
      detail,
      processor: suspect?.processor,
    };
  }
  return undefined;
}

function hungHandler(span: Span): Verdict | undefined {
  const { host } = span.now;
  const [first, others] = longest(span, true);
  const how = (running: Running): string =>
    `has been awaiting in ${placeOf(running)} for ${duration(running.forMs)}.`;
  if (first !== undefined)
    return stuck(
      first.processor,
      `Shard ${first.shard} ${how(first.running!)}`,
      waiting(first.backlog),
      others,
    );
  return isStuck(host)
    ? stuck('host', `It ${how(host.running!)}`, waiting(host.backlog))
    : undefined;
}

function hungStore({ now: { checkpoints, cluster, host } }: Span): Verdict | undefined {
  const calls = host.calls > 0 && `${counted(host.calls, 'call')} unanswered.`;
  const silentMs = mostOf(cluster?.lag ?? [], ({ packets, ms }) => (packets === 0 ? ms : 0));
  if (silentMs >= STUCK_MS) {
    const detail = sentences(`It has been silent for ${duration(silentMs)}.`, calls);
    return { level: 'stuck', headline: 'The broker is not answering', detail };
  }
  if (checkpoints === undefined || checkpoints.pendingMs < STUCK_MS) return undefined;
  const cause = `It has been under way for ${duration(checkpoints.pendingMs)}, and waits for the ${cluster ? 'broker' : 'store'} or a slow shard.`;
  return { level: 'stuck', headline: 'A checkpoint is stuck', detail: sentences(cause, calls) };
}
