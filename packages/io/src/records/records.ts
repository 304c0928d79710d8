/**
 * Finds where a block's records start, and gives them to the format a chunk at a time.
 *
 * A record starts at the start of the body, and after each line ending that is not in quotes. Without quoting
 * that depends only on the two bytes around a point, so shards that never meet agree on whose each record is.
 *
 * With quoting, a record's start depends on all that came before. A shard scans the lines just before its block twice:
 * as if they began inside quotes, and outside. A few quoted cells bring both scans to the same state, which is
 * then certain. Failing that, the shard goes back to a block whose state is known, and follows the quotes from there.
 * A thread remembers the states, so it passes over a file at most once for them. Nothing is guessed.
 */
import { builtin } from '@rast/atomics/internal';
import type { Content } from '../content/content.js';
import { badRecord, FileError, START_ANEW, UnreadableFile } from '../api/errors.js';
import { type Body, IN_QUOTES, type Parsed, RECORD_START } from '../format/format.js';
import { CR, endingFrom, isEnding, LF, pastEnding, wholeLinesIn } from '../format/line-endings.js';
import type { Boundaries } from './blocks.js';
import { Yielder } from '../runtime/waiting.js';

/** How far a read goes past its block, to finish the last record. */
const OVERRUN_BYTES = 1024;
const LOOK_BACK_BYTES = 4096;
const WINDOW_BYTES = 131_072;
const SHOWN_BYTES = 200;

/** Scratch memory. It is filled and used with no wait in between, so a thread needs only one. */
let window: Buffer | undefined;

/** The state of the quoting at an offset. */
export interface Point {
  readonly at: number;
  readonly state: number;
}

/** How the last record read has ended. Only at the end of a file can a record be other than whole. Positions store these. */
export const WHOLE_LINE = 0;
const AT_CR = 1;
export const WITHIN_LINE = 2;
const WITHIN_QUOTES = 3;

/** How far a pass over records has got: it has read up to the byte `to`, and `sum` is the CRC-32 of the records. */
export interface Reach {
  readonly to: number;
  readonly sum: number;
  readonly ending: number;
}

export interface RecordOptions<Item> {
  readonly file: string;
  readonly fileIndex: number;
  readonly maxLineBytes: number;
  readonly chunkBytes: number;
  /** Whether to work out checksums. */
  readonly hasChecksums: boolean;
  readonly signal: AbortSignal;
  /** By block, a point just before it, or its first record. */
  points(): Map<number, Point>;
  recover(error: FileError): readonly Item[];
}

export class Records<Item> {
  private readonly yielder: Yielder;
  /** In a stream, the latest start of a record that has been reached. */
  private known: number;

  constructor(
    readonly content: Content,
    private readonly body: Body<Item>,
    readonly boundaryOf: Boundaries,
    private readonly options: RecordOptions<Item>,
  ) {
    this.yielder = new Yielder(options.signal);
    this.known = body.start;
  }

  /** Where the block's first record starts. If no record starts in the block, the result is at or past the end of the block or the file. */
  async startOf(block: number): Promise<number> {
    const { content, body } = this;
    const boundary = this.boundaryOf(block);
    if (boundary <= body.start) return body.start;
    if (!content.isSeekable)
      return this.known >= boundary ? this.known : (await this.skip(this.known, boundary)).to;
    if (boundary >= content.size) return content.size;
    const point = body.quoting
      ? await this.pointOf(block)
      : { at: boundary - 1, state: RECORD_START };
    if (point.at >= boundary) return point.at;
    return (await this.scan(point, boundary, this.boundaryOf(block + 1))).to;
  }

  /** As `startOf`, without waiting: undefined unless the file is plain and one short read shows the start. */
  startAtOnce(block: number): number | undefined {
    const { content, body } = this;
    const last = this.boundaryOf(block) - 1;
    if (!content.isSeekable || last < body.start || last >= content.size) return undefined;
    if (body.quoting) {
      const at = this.options.points().get(block)?.at;
      return at !== undefined && at > last ? at : undefined;
    }
    const bytes = this.windowAt(last, OVERRUN_BYTES);
    const ending = endingFrom(bytes, 0);
    return ending + 1 < bytes.length ? last + pastEnding(bytes, ending) : undefined;
  }

  /** Passes from the start of a record to the first one at or after `until`, or to `limit`. `sum` is continued, if given. */
  async skip(from: number, until: number, limit: number = Infinity, sum?: number): Promise<Reach> {
    const reach = await this.scan({ at: from, state: RECORD_START }, until, limit, sum);
    this.known = reach.to;
    return reach;
  }

  /** Goes to where a split has got. If the file ended there, and has since grown, the last record must have been whole. */
  async resume(split: Reach): Promise<Reach> {
    const { content, options } = this;
    const { to, ending } = split;
    while (!content.isSeekable && content.size < to) {
      const passed = content.size;
      content.release(passed);
      if (!(await content.has(passed))) break;
      await this.yielder.after(content.size - passed);
    }
    this.known = to;
    if (ending === WHOLE_LINE || !(await content.has(to))) return split;
    const [next] = this.windowAt(to, 1);
    if (ending === AT_CR && next !== LF) return { to, sum: split.sum, ending: WHOLE_LINE };
    if (ending !== WITHIN_QUOTES && isEnding(next))
      return this.skip(to, to + 1, Infinity, options.hasChecksums ? split.sum : undefined);
    throw halfWritten(options.file);
  }

  /** Parses records that start from `to` on, and before `stop`. Undefined if the first does not end within a chunk. */
  take({ to: at, sum }: Reach, stop: number): [Parsed<Item>, Reach] | undefined {
    const { content, options } = this;
    const { maxLineBytes, chunkBytes } = options;
    content.release(at);
    // No line that ends in a chunk can be over the limit.
    const length = Math.min(
      chunkBytes,
      maxLineBytes + 1,
      stop - at + OVERRUN_BYTES,
      content.size - at,
    );
    const room = this.fill(at, length);
    const bytes = room.subarray(0, wholeLinesIn(room));
    const parsed = bytes.length > 0 ? this.parse(bytes, at, stop, false) : undefined;
    if (!parsed?.length) return undefined;
    this.known = at + parsed.length;
    const next = options.hasChecksums
      ? builtin('zlib').crc32(bytes.subarray(0, parsed.length), sum)
      : 0;
    return [parsed, { to: this.known, sum: next, ending: WHOLE_LINE }];
  }

  /** Tells the thread's other shards where the records after a block start. */
  noteEnd(block: number, { to, ending }: Reach): void {
    if (
      this.body.quoting &&
      this.content.isSeekable &&
      ending === WHOLE_LINE &&
      to < this.content.size
    )
      this.options.points().set(block + 1, { at: to, state: RECORD_START });
  }

  /** Parses one record that is long, or lies at the end of the bytes so far. Undefined if the record is not whole yet. */
  async takeOne({ to: at, sum }: Reach): Promise<[Parsed<Item>, Reach] | undefined> {
    const { content, options } = this;
    const { maxLineBytes, file } = options;
    const [lineAt, start] = [content.lineFinder(), this.windowAt(at, SHOWN_BYTES).toString()];
    const keptBytes = maxLineBytes + 2;
    const point = { at, state: RECORD_START };
    const reach = await this.scan(
      point,
      at + 1,
      Infinity,
      options.hasChecksums ? sum : undefined,
      keptBytes,
    );
    const length = reach.to - at;
    const isUnended = reach.ending !== WHOLE_LINE && !content.isComplete;
    if (isUnended && length <= keptBytes) return undefined;
    this.known = reach.to;
    if (length <= keptBytes) {
      const bytes = this.fill(at, length);
      if (length - endingBytesOf(bytes) <= maxLineBytes)
        return [this.parse(bytes, at, at + 1, true), reach];
    }
    const what = this.body.quoting ? 'record' : 'line';
    const hint = this.body.quoting ? `. It takes ${length} bytes. Is a quote left open?` : '';
    const reason = `the ${what} at byte ${at} is longer than the limit of ${maxLineBytes} bytes (maxLineBytes)${hint}`;
    const line = lineAt(at);
    if (isUnended) throw new UnreadableFile(file, reason, { line });
    const items = [...options.recover(badRecord(file, reason, line, start.split(/[\r\n]/, 1)[0]!))];
    return [{ items, length, lineOf: () => line }, reach];
  }

  private fill(offset: number, length: number): Buffer {
    const room = this.body.room(length);
    this.content.read(room, offset);
    return room;
  }

  private parse(bytes: Buffer, offset: number, stop: number, isOneRecord: boolean): Parsed<Item> {
    const { file, fileIndex, recover } = this.options;
    const lineAt = this.content.lineFinder();
    return this.body.parse({
      bytes,
      stop: Math.min(stop - offset, bytes.length),
      isOneRecord,
      file,
      fileIndex,
      offset,
      lineAt: (at) => lineAt(offset + at),
      reject: (at, text, reason) => recover(badRecord(file, reason, lineAt(offset + at), text)),
    });
  }

  private async pointOf(block: number): Promise<Point> {
    const points = this.options.points();
    let [known, point] = [block, points.get(block)];
    while (!(point ??= this.certainPointOf(known))) point = points.get(--known);
    while (points.set(known, point) && known < block) {
      const last = this.boundaryOf(++known) - 1;
      let { at, state }: Point = point;
      for (; at < last; at += WINDOW_BYTES) {
        state = this.body.quoting!(state, this.windowAt(at, last - at));
        await this.yielder.after(WINDOW_BYTES);
      }
      if (point.at < last) point = { at: last, state };
    }
    return point;
  }

  private certainPointOf(block: number): Point | undefined {
    const { start, quoting } = this.body;
    const last = this.boundaryOf(block) - 1;
    if (last < start) return { at: start, state: RECORD_START };
    const from = Math.max(last - LOOK_BACK_BYTES, start);
    const bytes = this.windowAt(from, last - from);
    if (from === start) return { at: last, state: quoting!(RECORD_START, bytes) };
    const ending = endingFrom(bytes, 0);
    const lines = bytes.subarray(ending + 1);
    const state = quoting!(RECORD_START, lines);
    return ending < bytes.length && state === quoting!(IN_QUOTES, lines)
      ? { at: last, state }
      : undefined;
  }

  /** As {@link Records.skip}. A stream keeps what is passed until that is more than `keptBytes`. */
  private async scan(
    from: Point,
    until: number,
    limit: number,
    sum?: number,
    keptBytes = 0,
  ): Promise<Reach> {
    const { content } = this;
    const { quoting } = this.body;
    let { at, state } = from;
    let isAtCr = false;
    while (at < limit && (await content.has(at))) {
      const window = this.windowAt(at, Math.min(Math.abs(until - at) + OVERRUN_BYTES, limit - at));
      if (isAtCr && window[0] !== LF) return { to: at, sum: sum ?? 0, ending: WHOLE_LINE };
      let [passed, end] = [0, -1];
      for (
        let next = Math.max(until - 1 - at, 0);
        end === -1 && passed < window.length;
        next = passed
      ) {
        const ending = endingFrom(window, next);
        const stop = Math.min(ending + 1, window.length);
        if (quoting) state = quoting(state, window.subarray(passed, stop));
        if (ending < window.length && state !== IN_QUOTES) end = pastEnding(window, ending);
        passed = stop;
      }
      const bytes = end === -1 ? window : window.subarray(0, end);
      if (sum !== undefined) sum = builtin('zlib').crc32(bytes, sum);
      at += bytes.length;
      isAtCr = end === window.length && bytes.at(-1) === CR;
      if (end !== -1 && !isAtCr) return { to: at, sum: sum ?? 0, ending: WHOLE_LINE };
      if (at - from.at > keptBytes) content.release(at);
      await this.yielder.after(bytes.length);
    }
    const ending = isAtCr ? AT_CR : state === IN_QUOTES ? WITHIN_QUOTES : WITHIN_LINE;
    return { to: at, sum: sum ?? 0, ending };
  }

  private windowAt(offset: number, most: number): Buffer {
    window ??= Buffer.allocUnsafeSlow(WINDOW_BYTES);
    const bytes = window.subarray(0, Math.min(most, this.content.size - offset));
    this.content.read(bytes, offset);
    return bytes;
  }
}

function endingBytesOf(record: Buffer): number {
  return record.at(-1) === LF && record.at(-2) === CR ? 2 : Number(isEnding(record.at(-1)));
}

export function halfWritten(file: string): FileError {
  return new FileError(
    file,
    'its last line had no ending when the job read it, and has since gone on, so half of it has counted. ' +
      `Read a file that is being written with follow: true, and ${START_ANEW}`,
  );
}
