/**
 * Says in plain words what holds a node up.
 *
 * A full inbox holds back its senders, and theirs in turn, so a backlog alone points at the victims too.
 * The cause is the processor that is not held back itself, and spends all its time running or awaiting.
 */
import type { Running } from '@rast/node';
import type { GroupSpan, ShardSpan, Span } from './span.js';
import { mostOf, sumOf, topOf } from './totals.js';
import type { Verdict } from './view.js';
import { amount, counted, duration, percent, shortened } from './words.js';

const STUCK_MS = 2000;
/** The share of its time from which a thread or a shard has none to spare. */
const SATURATED = 0.85;
/** The share from which waiting for room is more than the usual give and take. */
const HELD = 0.25;
const LAG_MS = 1000;

const quoted = (name: string): string => `“${shortened(name, 60)}”`;
const sentences = (...parts: (string | false)[]): string => parts.filter(Boolean).join(' ');
const waiting = (backlog: number): string | false =>
  backlog > 1 && `Its backlog is ${counted(backlog, 'message')}.`;

/** A ping may await input for as long as it likes, unless messages wait behind it. */
export function isStuck({
  running,
  backlog,
}: {
  running: Running | undefined;
  backlog: number;
}): boolean {
  if (running === undefined || running.forMs < STUCK_MS) return false;
  return !(running.handler === 'ping' && running.isAwaiting && backlog === 0);
}

export function verdictOf(span: Span): Verdict {
  const { state, elapsedMs } = span.now;
  if (state === 'stopped' || state === 'failed') {
    const detail = `It ran for ${duration(elapsedMs)}. These are its last figures.`;
    return { level: state, headline: `The node has ${state}`, detail };
  }
  const isAnyHeld = span.shards.some(({ heldBack }) => heldBack >= HELD);
  const causes = isAnyHeld
    ? [slowWaiter, slowHost, slowBroker, busiest]
    : [busiest, slowWaiter, slowHost];
  for (const find of [blockedHandler, blockedThread, hungHandler, ...causes]) {
    const verdict = find(span);
    if (verdict !== undefined) return verdict;
  }
  return isAnyHeld ? heldBack(span) : calm(span);
}

function longest(
  span: Span,
  isAwaiting: boolean,
): [first: ShardSpan | undefined, others: string | false] {
  const stuck = span.shards.filter(
    (shard) => isStuck(shard) && shard.running!.isAwaiting === isAwaiting,
  );
  const others = stuck.length > 1 && `${counted(stuck.length, 'shard')} are stuck in all.`;
  return [topOf(stuck, ({ running }) => running!.forMs), others];
}

const placeOf = ({ handler, edge }: Running): string =>
  edge === undefined ? `its ${handler}` : `the handler of ${quoted(edge)}`;

const stuck = (processor: string, detail: string): Verdict => ({
  level: 'stuck',
  headline: `${processor === 'host' ? 'The host' : quoted(processor)} is stuck`,
  detail,
  processor,
});

const bottleneck = (processor: string, detail: string): Verdict => ({
  level: 'bottleneck',
  headline: `${processor === 'host' ? 'The host' : quoted(processor)} is the bottleneck`,
  detail,
  processor,
});

function blockedHandler(span: Span): Verdict | undefined {
  const [first, others] = longest(span, false);
  if (first === undefined) return undefined;
  const { processor, shard, thread, running, backlog } = first;
  const where = `Shard ${shard} has been in ${placeOf(running!)} for ${duration(running!.forMs)}`;
  return stuck(
    processor,
    sentences(`${where}, and nothing else runs on thread ${thread}.`, waiting(backlog), others),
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
      sentences(`Shard ${first.shard} ${how(first.running!)}`, waiting(first.backlog), others),
    );
  return isStuck(host)
    ? stuck('host', sentences(`It ${how(host.running!)}`, waiting(host.backlog)))
    : undefined;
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
  const share = percent(sumOf(limited, ({ awaiting }) => awaiting) / limited.length);
  const isSink = limited.some(({ running }) => running?.handler === 'sink');
  const who =
    limited.length === 1
      ? `Shard ${limited[0]!.shard} spends ${share} of its`
      : `${limited.length} shards spend ${share} of their`;
  const advice = !isSink && 'More concurrency or more shards would let more of that overlap.';
  return bottleneck(
    group.processor,
    sentences(`${who} time awaiting${isSink ? ' the sink' : ''}.`, waiting(group.backlog), advice),
  );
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
    sentences(
      `Its handlers take ${amount(rate)} messages a second, on one thread.`,
      waiting(host.backlog),
    ),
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

function busiest({ now: { threads }, groups }: Span): Verdict | undefined {
  const full = new Set(
    threads.filter(({ recentLoad }) => recentLoad >= SATURATED).map(({ thread }) => thread),
  );
  const loadOf = ({ shards }: GroupSpan): number =>
    sumOf(shards, ({ thread, recentLoad }) => (full.has(thread) ? recentLoad : 0));
  const group = topOf(groups, loadOf)!;
  if (loadOf(group) < 0.1) return undefined;
  const { processor, shards, backlog } = group;
  const load = sumOf(shards, ({ recentLoad }) => recentLoad);
  if (full.size === threads.length) {
    const all = threads.length === 1 ? 'The only thread is' : 'All threads are';
    return bottleneck(
      processor,
      sentences(
        `${all} busy, and it takes ${percent(load / threads.length)} of ${threads.length === 1 ? 'its' : 'their'} time.`,
        waiting(backlog),
      ),
    );
  }
  const hot = topOf(shards, ({ recentLoad }) => recentLoad)!;
  const use = `takes ${percent(hot.recentLoad)} of thread ${hot.thread}, while another thread has time to spare.`;
  const detail =
    shards.length === 1
      ? `Its only shard ${use} More shards would spread the work.`
      : hot.recentLoad >= 0.6 * load
        ? `Shard ${hot.shard} ${use} One key may have most of the work.`
        : `It takes most of thread ${hot.thread}, while another thread has time to spare.`;
  return bottleneck(processor, sentences(detail, waiting(backlog)));
}

/** Somebody is held back, and nobody is at their limit. */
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
        sentences(`Its inbox is the fullest, and ${detail}`, waiting(fullest.backlog)),
      )
    : { level: 'bottleneck', headline: 'Senders are being held back', detail };
}

function calm({ now: { threads }, shards }: Span): Verdict {
  const load = mostOf(threads, ({ recentLoad }) => recentLoad);
  if (load < 0.05 && shards.every(({ rate, itemRate, backlog }) => rate + itemRate + backlog === 0))
    return {
      level: 'idle',
      headline: 'Idle',
      detail: 'No messages are flowing, and none are waiting.',
    };
  const detail = `No processor is at its limit. The busiest thread is at ${percent(load)}.`;
  return { level: 'fine', headline: 'Keeping up', detail };
}
