/** Makes rows of a chunk: by the scanner where it can, and by the format's plain reader where that declines. */
import { isUtf8 } from 'node:buffer';
import {
  type Body,
  type Chunk,
  endingFrom,
  type Parsed,
  pastEnding,
  type Quoting,
} from '@rast/io/internal';
import { INPUT_BYTES } from '../scanner/layout.js';
import type { Plan } from '../scanner/plan.js';
import { BadRecord } from '../values/bad-record.js';

/** What a plain reader gives for a record that is no row, such as an empty line. */
export const NO_ROW: unique symbol = Symbol('no row');

/** After the scanner has declined so many records in a row, it is tried on only one record in so many. */
const MOST_DECLINED = 16;

/** How one file's records are read. */
export interface Dialect {
  readonly plan: (() => Plan | undefined) | undefined;
  readonly quoting?: Quoting;
  /** Where the record's ending is, or the length. Left out, a record is a line. */
  endOf?(bytes: Buffer, at: number): number;
  /** The plain reader. `record` has no ending. Throws a {@link BadRecord}. */
  read(record: Buffer, file: string): unknown;
  /** How an error shows a record. */
  textOf?(record: Buffer): string;
}

let plainRoom: Buffer | undefined;

export function bodyOf<Row>(dialect: Dialect, start: number): Body<Row> {
  const { plan, quoting } = dialect;
  const room = (length: number): Buffer => {
    if (length > INPUT_BYTES) return Buffer.allocUnsafeSlow(length);
    return (
      plan?.()?.scanner.input(length) ??
      (plainRoom ??= Buffer.allocUnsafeSlow(INPUT_BYTES)).subarray(0, length)
    );
  };
  return { start, quoting, room, parse: (chunk) => new Rows(dialect, chunk).parse() };
}

class Rows<Row> {
  private readonly items: Row[] = [];
  /** Where the items' records start, in one group for each scan or plain read. */
  private readonly starts: ArrayLike<number>[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly chunk: Chunk<Row>,
  ) {}

  parse(): Parsed<Row> {
    const { bytes, stop, isOneRecord, lineAt } = this.chunk;
    const plan = !isOneRecord && isUtf8(bytes) ? this.dialect.plan?.() : undefined;
    let at = 0;
    for (let declined = 0; at < stop;) {
      const from = at;
      if (plan !== undefined && (declined < MOST_DECLINED || declined % MOST_DECLINED === 0))
        at = this.scan(plan, from);
      declined = at > from ? 0 : declined + 1;
      if (at === from && (at = this.readOne(from)) === from) break;
    }
    const { items, starts } = this;
    let all: number[] | undefined;
    const lineOf = (index: number): number =>
      lineAt((all ??= starts.flatMap((group) => Array.from(group)))[index]!);
    return { items, length: at, lineOf };
  }

  /** Returns where the scanner stopped. */
  private scan(plan: Plan, from: number): number {
    const { items, chunk } = this;
    const { starts } = plan.scanner;
    const count = plan.scanner.scan(plan, from, chunk.stop, chunk.bytes.length);
    for (let row = 0; row < count; row++) {
      const before = items.length;
      try {
        plan.build(items, row, count, chunk.file);
      } catch (thrown) {
        if (!(thrown instanceof BadRecord)) throw thrown;
      }
      this.starts.push(starts.slice(row, (row += items.length - before)));
      if (row < count) this.readOne(starts[row]!);
    }
    return starts[count]!;
  }

  /** Returns where the next record starts, or `at` if this one goes on past the chunk. */
  private readOne(at: number): number {
    const { dialect, chunk, items } = this;
    const { bytes } = chunk;
    const end = (dialect.endOf ?? endingFrom)(bytes, at);
    if (end === bytes.length && !chunk.isOneRecord) return at;
    const record = bytes.subarray(at, end);
    let found: readonly Row[];
    try {
      const row = dialect.read(record, chunk.file);
      found = row === NO_ROW ? [] : [row as Row];
    } catch (thrown) {
      if (!(thrown instanceof BadRecord)) throw thrown;
      found = chunk.reject(at, dialect.textOf?.(record) ?? record.toString(), thrown.reason);
    }
    for (const item of found) items.push(item);
    this.starts.push(found.map(() => at));
    return pastEnding(bytes, end);
  }
}
