// The figures, and how they add up.

export interface Totals {
  lines: number;
  requests: number;
  malformed: number;
  bytes: number;
  statuses: Record<string, number>;
  firstMalformed?: { line: number; text: string };
}

export interface PathHits {
  path: string;
  hits: number;
}

/** The totals of the lines between two places in a file. */
export interface Span {
  fileIndex: number;
  offset: number;
  end: number;
  totals: Totals;
}

export const emptyTotals = (): Totals => ({
  lines: 0,
  requests: 0,
  malformed: 0,
  bytes: 0,
  statuses: {},
});

/** Adds the lines of `later` after those of `totals`. */
export function addTotals(totals: Totals, later: Totals): Totals {
  const bad = later.firstMalformed;
  if (bad) totals.firstMalformed ??= { ...bad, line: totals.lines + bad.line };
  for (const name of ['lines', 'requests', 'malformed', 'bytes'] as const)
    totals[name] += later[name];
  for (const [status, count] of Object.entries(later.statuses)) {
    totals.statuses[status] = (totals.statuses[status] ?? 0) + count;
  }
  return totals;
}

/**
 * Puts a span among others, which are in order. Chunks finish in any order, and a line's
 * number depends on all before it; joining those that touch keeps the list short.
 */
export function addSpan(spans: Span[], span: Span): void {
  const isEarlier = ({ fileIndex, offset }: Span): boolean =>
    (fileIndex - span.fileIndex || offset - span.offset) < 0;
  const index = spans.findLastIndex(isEarlier) + 1;
  spans.splice(index, 0, span);
  for (const at of [index, index - 1]) {
    const [first, second] = [spans[at], spans[at + 1]];
    if (first === undefined || first.fileIndex !== second?.fileIndex || first.end !== second.offset)
      continue;
    addTotals(first.totals, second.totals);
    first.end = second.end;
    spans.splice(at + 1, 1);
  }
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
