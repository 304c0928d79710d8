/** Says in plain words what holds a node up. */
import { whatIsSlowest } from './bottleneck.js';
import type { Span } from './span.js';
import { whatIsStuck } from './stuck.js';
import { mostOf, sumOf } from './totals.js';
import type { Verdict } from './view.js';
import { counted, duration, percent } from './words.js';

export function verdictOf(span: Span): Verdict {
  const { state, elapsedMs } = span.now;
  if (state === 'stopped' || state === 'failed') {
    const detail = `It ran for ${duration(elapsedMs)}. These are its last metrics.`;
    return { level: state, headline: `The node has ${state}`, detail };
  }
  return whatIsStuck(span) ?? whatIsSlowest(span) ?? calm(span);
}

function calm(span: Span): Verdict {
  const { threads, host, cluster } = span.now;
  const load = mostOf(threads, ({ recentLoad }) => recentLoad);
  const isStill =
    load < 0.05 &&
    span.shards.every(({ rate, itemRate, backlog }) => rate + itemRate + backlog === 0);
  // Calls that are in no inbox here. They count if they are more than this node handles in half a second.
  const callsAway = span.lowerOf(
    (stats) => stats.host.calls - sumOf(stats.processors, ({ backlog }) => backlog),
  );
  if (callsAway > sumOf(span.shards, ({ rate }) => rate) / 2) {
    const calls = counted(host.calls, 'call');
    const cause = cluster ? 'the broker or another member' : 'a checkpoint or a host handler';
    return {
      level: 'bottleneck',
      headline: 'Calls are waiting',
      detail: `${calls} unanswered. The workers here have time to spare, so they wait for ${cause}.`,
    };
  }
  if (isStill && host.calls + host.backlog === 0)
    return {
      level: 'idle',
      headline: 'Idle',
      detail: 'No messages are flowing, and none are waiting.',
    };
  const detail = `No processor is holding the others up. The busiest worker is at ${percent(load)}, and the host at ${percent(host.recentLoad)}.`;
  return { level: 'fine', headline: 'Keeping up', detail };
}
