// What a person sees.
import type { NodeStats } from '@rast/node';
import type { PathHits, Totals } from './summary.js';

/** A log is untrusted text: nothing in it may reach the terminal as a control sequence. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

/** The reader keeps each byte of text that is not UTF-8 as a lone surrogate. */
const STRAY_BYTE = /[\udc80-\udcff]/gu;
const byteOf = (stray: string): number => stray.charCodeAt(0) - 0xdc00;

export const asLatin1 = (text: string): string =>
  text.replace(STRAY_BYTE, (stray) => String.fromCharCode(byteOf(stray)));

/** A path that is not UTF-8 is shown as Latin-1, or with escapes if it would then look like another. */
export function legible(top: PathHits[]): PathHits[] {
  return top.map(({ path, hits }) => {
    const isTaken = top.some((other) => other.path === asLatin1(path));
    const escaped = path.replace(STRAY_BYTE, (stray) => `\\x${byteOf(stray).toString(16)}`);
    return { path: isTaken ? escaped : asLatin1(path), hits };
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
