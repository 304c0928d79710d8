// The counts, and how they add up.

import type { Hit } from './sample.js';

const RECENT_SPANS = 256;
const SHOWN_CHARACTERS = 200;

/** For one batch: the count of each status, and then the bytes. */
const sums = new Float64Array(1001);
const BYTES = 1000;

export interface Totals {
  requests: number;
  malformed: number;
  bytes: number;
  statuses: Record<string, number>;
  /** Its line is counted from the span's offset. */
  firstMalformed?: { line: number; text: string };
}

export interface PathHits {
  path: string;
  hits: number;
}

/** The totals of some lines of one file. */
export interface Span {
  /** A stored span may have the file's place in the list instead, and may begin at a later byte than 0. */
  file?: string;
  fileIndex?: number;
  offset: number;
  totals: Totals;
  /** In a reader, the paths that it has not sent on yet. */
  hits?: Map<string, { hits: number }>;
}

const emptyTotals = (): Totals => ({ requests: 0, malformed: 0, bytes: 0, statuses: {} });

function addTotals(totals: Totals, more: Totals): Totals {
  const bad = more.firstMalformed;
  if (bad && bad.line < (totals.firstMalformed?.line ?? Infinity)) totals.firstMalformed = bad;
  for (const name of ['requests', 'malformed', 'bytes'] as const) totals[name] += more[name];
  for (const [status, count] of Object.entries(more.statuses)) {
    const digits = status.padStart(3, '0');
    totals.statuses[digits] = (totals.statuses[digits] ?? 0) + count;
  }
  return totals;
}

export const totalsOf = (spans: readonly Span[]): Totals =>
  spans.reduce((sum, { totals }) => addTotals(sum, totals), emptyTotals());

/** The span that a reader adds a line of this file to. */
export function spanOf(spans: Span[], file: string): Span {
  const last = spans[spans.length - 1];
  if (last?.file === file) return last;
  const span = { file, offset: 0, totals: emptyTotals(), hits: new Map() };
  spans.push(span);
  return span;
}

/** Counts the requests, and returns the other items. */
export function count<Other extends object>(
  { totals, hits }: Span,
  rows: readonly (Hit | Other)[],
): Other[] {
  const others = [];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    if (!('path' in row)) {
      others.push(row);
      continue;
    }
    sums[row.status]!++;
    sums[BYTES]! += row.bytes;
    const path = hits!.get(row.path);
    if (path !== undefined) path.hits++;
    else if (row.path !== '') hits!.set(row.path, { hits: 1 });
  }
  totals.requests += rows.length - others.length;
  moveSums(totals);
  return others;
}

function moveSums(totals: Totals): void {
  totals.bytes += sums[BYTES]!;
  for (let status = 0; status < BYTES; status++)
    if (sums[status]! > 0) totals.statuses[status] = (totals.statuses[status] ?? 0) + sums[status]!;
  sums.fill(0);
}

export function countMalformed(totals: Totals, line: number, text: string): void {
  totals.malformed++;
  totals.firstMalformed ??= { line, text: text.trim().slice(0, SHOWN_CHARACTERS) };
}

/** Readers are in much the same files at one time, so only the latest spans are worth searching. */
export function addSpan(spans: Span[], span: Span): void {
  const same = span.file && spans.slice(-RECENT_SPANS).findLast(({ file }) => file === span.file);
  if (same) addTotals(same.totals, span.totals);
  else spans.push(span);
}

/** The paths with most hits. Ties go by path. */
export function mostHits(paths: Iterable<[string, number]>, count: number): PathHits[] {
  const top: PathHits[] = [];
  for (const [path, hits] of paths) {
    const ahead = top.findLastIndex(
      (other) => other.hits > hits || (other.hits === hits && other.path < path),
    );
    if (ahead + 1 === count) continue;
    top.splice(ahead + 1, 0, { path, hits });
    if (top.length > count) top.pop();
  }
  return top;
}
