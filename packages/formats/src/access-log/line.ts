/** Takes a line of an access log apart. The text is Latin-1, so a character is a byte. */
import { builtin } from '@rast/atomics/internal';
import type { AccessLogEntry } from '../api/types.js';
import { BadRecord } from '../values/bad-record.js';

/** host ident user [time] " */
const START = /^[ \t]*([^ \t]+[ \t]+[^ \t]+[ \t][^[]+)\[([^\]]+)\][ \t]+"/;
/** " status size */
const OUTCOME = /"[ \t]+(\d{3})[ \t]+(\d{1,15}|-)(?![^ \t])/g;
const OUTCOME_HERE = new RegExp(OUTCOME, 'y');
/** For a line with other brackets before its time, or a bare quote in its request. */
const TIME = /\[([^[\]]+)\][ \t]+"/;
const THREE_FIELDS = /^\S+\s+\S+\s+\S/;
const THREE_WORDS = /^(\S+) \S+ (\S+) $/;
const OPENING_QUOTE = /[ \t]+"/y;

export type Parts = {
  readonly [Name in Exclude<keyof AccessLogEntry, 'file'>]: string | undefined;
};

function trimmed(text: string): string {
  const isSpace = (at: number): boolean => ' \t\v\f'.includes(text[at]!);
  let [from, to] = [0, text.length];
  while (from < to && isSpace(from)) from++;
  while (from < to && isSpace(to - 1)) to--;
  return text.slice(from, to);
}

const unlessDash = (text: string | undefined): string | undefined =>
  text === '-' ? undefined : text;

/** The first quote that no backslash escapes, or the length. */
function closingQuoteOf(line: string, from: number): number {
  let at = from;
  while (at < line.length && line[at] !== '"') at += line[at] === '\\' ? 2 : 1;
  return Math.min(at, line.length);
}

function matchAt(pattern: RegExp, line: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(line);
}

export function partsOf(line: string): Parts {
  const [start, client, time] = START.exec(line) ?? [];
  const outcome = start && matchAt(OUTCOME_HERE, line, closingQuoteOf(line, start.length));
  return outcome ? assemble(line, client!, time!, start.length, outcome) : unusualPartsOf(line);
}

function unusualPartsOf(line: string): Parts {
  const time = TIME.exec(line);
  const client = line.slice(0, time?.index ?? 0).trimStart();
  if (time === null || !THREE_FIELDS.test(client))
    throw new BadRecord(
      'it is not in Common or Combined Log Format, which begins: host ident user [time] "request"',
    );
  const from = time.index + time[0].length;
  const outcome = matchAt(OUTCOME, line, from);
  if (outcome === null)
    throw new BadRecord('the fields status and bytes do not follow its request');
  if (TIME.test(line.slice(from, outcome.index)))
    throw new BadRecord('it was cut off in its request, and runs into another line');
  return assemble(line, client, time[1]!, from, outcome);
}

/**
 * A user's name may have spaces, and a virtual host or syslog's header may stand beside the host, so the words are
 * counted from the ident `-`. A forwarded list of hosts has a comma after each but the last.
 */
function hostAndUserOf(client: string): [host: string, user: string] {
  const usual = THREE_WORDS.exec(client);
  if (usual) return [usual[1]!, usual[2]!];
  // Spaces are at the odd places.
  const words = trimmed(client).split(/([ \t]+)/);
  const isIdent = (word: string, at: number): boolean =>
    word === '-' && at < words.length - 1 && words[at - 2] !== '-';
  const ident = Math.max(words.findLastIndex(isIdent), 2);
  const isAddress = (at: number): boolean => builtin('net').isIP(words[at]!) !== 0;
  const last = ident > 2 && !isAddress(ident - 2) && isAddress(ident - 4) ? ident - 4 : ident - 2;
  let first = last;
  while (words[first - 2]?.endsWith(',')) first -= 2;
  return [words.slice(first, last + 1).join(''), words.slice(ident + 2).join('')];
}

function assemble(
  line: string,
  client: string,
  time: string,
  from: number,
  outcome: RegExpExecArray,
): Parts {
  const request = line.slice(from, outcome.index);
  const space = request.indexOf(' ');
  const questionAt = space === -1 ? -1 : request.indexOf('?', space);
  const version = request.lastIndexOf(' HTTP/');
  const targetEnd = version > Math.max(space, questionAt) ? version : request.length;
  let at = outcome.index + outcome[0].length;
  const [referrer, agent] = [0, 1].map(() => {
    const opening = matchAt(OPENING_QUOTE, line, at);
    if (opening === null) return undefined;
    const start = at + opening[0].length;
    at = closingQuoteOf(line, start) + 1;
    return unlessDash(line.slice(start, at - 1));
  });
  const [host, user] = hostAndUserOf(client);
  return {
    host,
    user: unlessDash(user),
    time,
    method: space === -1 ? request : request.slice(0, space),
    path:
      space === -1 ? '' : trimmed(request.slice(space, questionAt === -1 ? targetEnd : questionAt)),
    query: questionAt === -1 ? undefined : request.slice(questionAt + 1, targetEnd),
    protocol: targetEnd < request.length ? request.slice(targetEnd + 1) : undefined,
    status: outcome[1],
    bytes: unlessDash(outcome[2]) ?? '0',
    referrer,
    agent,
  };
}
