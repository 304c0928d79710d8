// What a person sees.
import type { NodeStats } from '@rast/node';
import type { PathHits, Totals } from './summary.js';

/** A log is untrusted text: nothing in it may reach the terminal as a control sequence. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

const row = (count: number, label: string): string =>
  `${count.toLocaleString('en-US').padStart(15)}  ${label}`;

export function asText(totals: Totals, top: PathHits[], stats: NodeStats): string {
  return [
    row(totals.requests, 'requests'),
    row(totals.bytes, 'bytes'),
    row(totals.malformed, 'malformed lines'),
    '\nStatuses',
    ...Object.entries(totals.statuses).map(([status, count]) => row(count, status)),
    '\nTop paths',
    ...top.map(({ path, hits }) => row(hits, printable(path))),
    '\nThreads',
    ...stats.threads.map(({ thread, load, messages }) =>
      row(messages, `messages on thread ${thread}, load ${Math.round(load * 100)}%`),
    ),
    row(stats.moves, `moves in ${(stats.elapsedMs / 1000).toFixed(2)} s`),
  ].join('\n');
}

export function asJson({ requests, malformed, bytes, statuses }: Totals, top: PathHits[]): string {
  const json = JSON.stringify({ requests, malformed, bytes, statuses, top }, null, 2);
  return json.split('\n').map(printable).join('\n');
}
