/**
 * The verdicts for a node that runs as fast as one of its parts allows.
 *
 * A full inbox holds back its senders, and theirs in turn, so a backlog alone points at the victims too.
 * The cause is the processor that is not held back itself, and spends all its time running or awaiting.
 */
import { bottleneck, quoted, waiting } from './phrases.js';
import type { GroupSpan, ShardSpan, Span } from './span.js';
import { mostOf, sumOf, topOf } from './totals.js';
import type { Verdict } from './view.js';
import { amount, duration, percent } from './words.js';

/** The share of its time from which a thread or a shard has none to spare. */
const SATURATED = 0.85;
/** A shard that is under back-pressure for this share of its time counts as held back. */
const HELD = 0.25;
const LAG_MS = 1000;
const SLOW_CHECKPOINT_MS = 200;
const ONE_KEY = 'One key may have most of the work.';

export function whatIsSlowest(span: Span): Verdict | undefined {
  const isAnyHeld = span.shards.some(({ heldBack }) => heldBack >= HELD);
  const finders = isAnyHeld
    ? [outsideTurns, slowWaiter, slowHost, slowBroker, busiest, heldBack]
    : [outsideTurns, busiest, slowWaiter, slowHost, busyHost];
  for (const find of finders) {
    const verdict = find(span);
    if (verdict !== undefined) return verdict;
  }
  return undefined;
}

/** The saturated threads that spend most of their time in turns or, if `isInTurns` is false, outside turns. */
function fullThreads({ now: { threads }, shards }: Span, isInTurns: boolean): Set<number> {
  const inTurns = threads.map(() => 0);
  for (const { thread, recentLoad } of shards) inTurns[thread]! += recentLoad;
  const full = threads.filter(
    ({ thread, recentLoad }) => recentLoad >= SATURATED && inTurns[thread]! >= 0.5 === isInTurns,
  );
  return new Set(full.map(({ thread }) => thread));
}

const isReading = ({ source }: ShardSpan): boolean =>
  source?.state === 'reading' || source?.state === 'waiting';

/** Why a processor's work is on one shard. */
function whyAlone({ shards }: GroupSpan, one: ShardSpan): string {
  if (shards.length === 1) return 'It has no other shard, and more would spread the work.';
  return one.itemRate > one.rate
    ? 'One shard reads most of the input, as with a gzipped file or a pipe.'
    : ONE_KEY;
}

/** What runs after an `await` counts for no shard, so this goes by who awaits on the busy threads. */
function outsideTurns(span: Span): Verdict | undefined {
  const full = fullThreads(span, false);
  const shareOf = (shard: ShardSpan): number =>
    !full.has(shard.thread)
      ? 0
      : shard.source?.state === 'waiting' && shard.itemRate > 0
        ? 1
        : shard.awaiting;
  const group = topOf(span.groups, ({ shards }) => sumOf(shards, shareOf))!;
  if (sumOf(group.shards, shareOf) < 0.5) return undefined;
  const active = group.shards.filter((shard) => shard.awaiting > 0.1 || isReading(shard));
  return bottleneck(
    group.processor,
    `${full.size === 1 ? `Thread ${[...full][0]} is` : `${full.size} threads are`} busy with code that runs after an await, most likely its own.`,
    active.length === 1 && full.size < span.now.threads.length && whyAlone(group, active[0]!),
    waiting(group.backlog),
  );
}

function slowWaiter({ groups }: Span): Verdict | undefined {
  const limitedIn = ({ shards, concurrency, lastingBacklog }: GroupSpan): ShardSpan[] => {
    const hasTasks = lastingBacklog > shards.length * concurrency;
    return shards.filter(
      (shard) =>
        shard.awaiting + shard.recentLoad >= SATURATED &&
        shard.awaiting > shard.recentLoad &&
        (hasTasks || shard.lastingBacklog > concurrency || shard.source?.state === 'reading') &&
        (shard.heldBack < HELD || shard.running?.handler === 'sink'),
    );
  };
  const group = topOf(
    groups.filter((one) => limitedIn(one).length > 0),
    ({ backlog }) => backlog,
  );
  if (group === undefined) return undefined;
  const limited = limitedIn(group);
  const first = limited[0]!;
  const share = percent(sumOf(limited, ({ awaiting }) => awaiting) / limited.length);
  const who =
    limited.length === 1
      ? `Shard ${first.shard} spends ${share} of its`
      : `${limited.length} shards spend ${share} of their`;
  if (limited.some(({ running }) => running?.handler === 'sink'))
    return bottleneck(group.processor, `${who} time awaiting the sink.`, waiting(group.backlog));
  const isAlone = limited.length === 1 && group.shards.length > 1;
  const advice = isAlone
    ? whyAlone(group, first)
    : 'More concurrency or more shards would let more of that overlap.';
  return bottleneck(group.processor, `${who} time awaiting.`, advice, waiting(group.backlog));
}

/** The host's backlog counts once it would take a tenth of a second to clear, or is holding senders back. */
function slowHost(span: Span): Verdict | undefined {
  const { host, edges } = span.now;
  const backlog = span.lowerOf((stats) => stats.host.backlog);
  const rate = span.rateOf((stats) => stats.host.messages);
  const senders = new Set(edges.filter(({ to }) => to === 'host').map(({ from }) => from));
  const isFullest = host.backlogBytes >= mostOf(span.shards, ({ backlogBytes }) => backlogBytes);
  const holds =
    isFullest &&
    span.shards.some((shard) => shard.heldBack >= HELD && senders.has(shard.processor));
  if (backlog < 2 || (backlog < rate / 10 && !holds)) return undefined;
  return bottleneck(
    'host',
    `Its handlers take ${amount(rate)} messages a second, on one thread.`,
    waiting(host.backlog),
  );
}

function slowBroker({ now: { cluster, threads } }: Span): Verdict | undefined {
  if (cluster === undefined || threads.some(({ recentLoad }) => recentLoad >= SATURATED))
    return undefined;
  if (cluster.lag.some(({ ms }) => ms >= LAG_MS)) return undefined;
  const detail =
    'Its threads have time to spare, and its senders wait for a commit, the broker or another member.';
  return { level: 'bottleneck', headline: 'The bottleneck is outside this member', detail };
}

function busyHost({ now: { host, threads } }: Span): Verdict | undefined {
  if (host.recentLoad < SATURATED) return undefined;
  const load = mostOf(threads, ({ recentLoad }) => recentLoad);
  return bottleneck(
    'host',
    `Its thread is at ${percent(host.recentLoad)}, and the busiest worker at ${percent(load)}.`,
  );
}

function busiest(span: Span): Verdict | undefined {
  const { threads, checkpoints } = span.now;
  const full = fullThreads(span, true);
  if (full.size === 0) return undefined;
  const group = topOf(span.groups, ({ shards }) =>
    sumOf(shards, ({ thread, recentLoad }) => (full.has(thread) ? recentLoad : 0)),
  )!;
  const load = sumOf(group.shards, ({ recentLoad }) => recentLoad);
  const hot = topOf(group.shards, ({ recentLoad }) => recentLoad)!;
  const spare = `thread ${hot.thread}, while another thread has time to spare.`;
  const use =
    full.size === threads.length
      ? `All threads are busy, and it takes ${percent(load / threads.length)} of their time.`
      : hot.recentLoad >= 0.6 * load
        ? `Shard ${hot.shard} takes ${percent(hot.recentLoad)} of ${spare} ${whyAlone(group, hot)}`
        : `It takes most of ${spare}`;
  const saving =
    checkpoints !== undefined &&
    checkpoints.durationMs >= SLOW_CHECKPOINT_MS &&
    `Saving state counts too, and the last checkpoint took ${duration(checkpoints.durationMs)}.`;
  return bottleneck(group.processor, use, saving, waiting(group.backlog));
}

/** For when some shard is under back-pressure, and no shard is at its limit. */
function heldBack({ shards, groups }: Span): Verdict {
  const held = topOf(shards, (shard) => shard.heldBack)!;
  const unheld = groups.filter((group) => group.shards.every((shard) => shard.heldBack < HELD));
  const fullest = topOf(unheld, (group) =>
    mostOf(group.shards, ({ backlogBytes }) => backlogBytes),
  );
  const detail = `${quoted(held.processor)} waits for room ${percent(held.heldBack)} of the time.`;
  return fullest !== undefined && fullest.backlog > 0
    ? bottleneck(
        fullest.processor,
        `Its inbox is the fullest, and ${detail}`,
        waiting(fullest.backlog),
      )
    : { level: 'bottleneck', headline: 'Senders are being held back', detail };
}
