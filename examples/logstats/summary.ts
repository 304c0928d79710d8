// The figures, and how they add up.

export interface Totals {
  lines: number;
  requests: number;
  malformed: number;
  bytes: number;
  statuses: Record<string, number>;
  firstMalformed?: { file?: string; line: number; text: string };
}

export interface PathHits {
  path: string;
  hits: number;
}

export const emptyTotals = (): Totals => ({
  lines: 0,
  requests: 0,
  malformed: 0,
  bytes: 0,
  statuses: {},
});

/** The paths with most hits. Ties go by path. */
export function mostHits(paths: Iterable<[string, number]>, count: number): PathHits[] {
  return [...paths]
    .sort(([pathA, hitsA], [pathB, hitsB]) => hitsB - hitsA || (pathA < pathB ? -1 : 1))
    .slice(0, count)
    .map(([path, hits]) => ({ path, hits }));
}

/** Adds up chunks in their order, whatever order they finish in, so that line numbers are right. */
export class Tally {
  readonly totals: Totals = emptyTotals();
  readonly #waiting = new Map<number, { file: string; isFirst: boolean; totals?: Totals }>();
  #sent = 0;
  #added = 0;
  #linesOfFile = 0;

  /** Returns the number of the chunk that is about to be sent. */
  expect(file: string, isFirst: boolean): number {
    this.#waiting.set(this.#sent, { file, isFirst });
    return this.#sent++;
  }

  receive(index: number, totals: Totals): void {
    this.#waiting.get(index)!.totals = totals;
    for (let next; (next = this.#waiting.get(this.#added))?.totals;) {
      this.#waiting.delete(this.#added++);
      if (next.isFirst) this.#linesOfFile = 0;
      this.#add(next.file, next.totals);
    }
  }

  #add(file: string, chunk: Totals): void {
    const { totals } = this;
    const bad = chunk.firstMalformed;
    if (bad) totals.firstMalformed ??= { ...bad, file, line: this.#linesOfFile + bad.line };
    this.#linesOfFile += chunk.lines;
    for (const name of ['lines', 'requests', 'malformed', 'bytes'] as const)
      totals[name] += chunk[name];
    for (const [status, count] of Object.entries(chunk.statuses)) {
      totals.statuses[status] = (totals.statuses[status] ?? 0) + count;
    }
  }
}
