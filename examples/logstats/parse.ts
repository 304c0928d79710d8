// Common and Combined Log Format. Knows nothing of threads.
import { isAscii, isUtf8 } from 'node:buffer';
import { emptyTotals, type Totals } from './summary.js';

// host ident user [time] "request" status size. What follows, if anything, does not matter here.
const ENTRY =
  /[ \t]*[^ \t\n]+[ \t]+[^ \t\n]+[ \t][^[\n]+\[[^\]\n]+\][ \t]+"([^"\\\n]*(?:\\.[^"\\\n]*)*)"[ \t]+(\d{3})[ \t]+(\d{1,15}|-)(?![^ \t\n])/y;

// The same in pieces, for a line with other brackets before its time or a bare quote in its request.
const FIELDS = /^\S+\s+\S+\s+\S/;
const TIME = /\[[^[\]]+\][ \t]+"/;
const OUTCOME = /"[ \t]+(\d{3})[ \t]+(\d{1,15}|-)(?![^ \t])/;

/** V8 asks the system for fresh pages for a string of twice this. */
const TEXT_BYTES = 65_536;
const NOT_ASCII = /[\x80-\xff]/;

/** Parses whole lines, and calls `onHit` with the path of each request that has one. */
export function parseChunk(bytes: Buffer, onHit: (path: string) => unknown): Totals {
  const totals = emptyTotals();
  const statuses = new Map<number, number>();
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(0x0a, start + TEXT_BYTES) + 1 || bytes.length;
    parseLines(bytes.subarray(start, end), totals, statuses, onHit);
  }
  for (const [status, count] of statuses) totals.statuses[`${status}`.padStart(3, '0')] = count;
  return totals;
}

function parseLines(
  bytes: Buffer,
  totals: Totals,
  statuses: Map<number, number>,
  onHit: (path: string) => unknown,
): void {
  const text = bytes.toString('latin1');
  const needsDecoding = !isAscii(bytes);
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end === -1) end = text.length;
    totals.lines++;
    ENTRY.lastIndex = start;
    const entry = ENTRY.exec(text) ?? parseUnusual(text.slice(start, end));
    if (entry === undefined) {
      countMalformed(totals, decode(text.slice(start, end)).trim());
      continue;
    }
    const size = entry[3]!;
    const status = numberOf(entry[2]!);
    totals.requests++;
    if (size !== '-') totals.bytes += numberOf(size);
    statuses.set(status, (statuses.get(status) ?? 0) + 1);
    const target = targetOf(entry[1]!);
    const path = (needsDecoding ? decode(target) : target).trim();
    if (path !== '') onHit(path);
  }
}

/** Gives what ENTRY would: the line, the request, the status and the size. */
function parseUnusual(line: string): string[] | undefined {
  const time = TIME.exec(line);
  if (time === null || !FIELDS.test(line.slice(0, time.index).trimStart())) return undefined;
  const rest = line.slice(time.index + time[0].length);
  const outcome = OUTCOME.exec(rest);
  if (outcome === null) return undefined;
  const request = rest.slice(0, outcome.index);
  // A second time means that the line was cut off, and ran into the next.
  return TIME.test(request) ? undefined : [line, request, ...outcome.slice(1)];
}

/** `Number` calls into the runtime for a string that it has not seen. */
function numberOf(digits: string): number {
  let value = 0;
  for (let index = 0; index < digits.length; index++)
    value = value * 10 + digits.charCodeAt(index) - 48;
  return value;
}

/** The target up to any `?`. Servers log `"-"` for a request that never came, and that has none. */
function targetOf(request: string): string {
  const start = request.indexOf(' ') + 1;
  if (start === 0) return '';
  const query = request.indexOf('?', start);
  if (query !== -1) return request.slice(start, query);
  const version = request.lastIndexOf(' HTTP/');
  return request.slice(start, version >= start ? version : undefined);
}

/** A log has whatever bytes each client sent. Those that are not UTF-8 are read as Latin-1. */
function decode(latin1: string): string {
  if (!NOT_ASCII.test(latin1)) return latin1;
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : latin1;
}

function countMalformed(totals: Totals, line: string): void {
  if (line === '') return;
  totals.malformed++;
  totals.firstMalformed ??= { line: totals.lines, text: line.slice(0, 200) };
}
