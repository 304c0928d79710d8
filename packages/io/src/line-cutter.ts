/**
 * Cuts bytes, however they arrive, into runs of the whole lines that start within a range.
 *
 * A line starts at the start of the text, after LF, and after a CR that no LF follows. That depends
 * only on the two units around a point, so cutters that never meet agree on whose each line is.
 */
import type { TextFormat } from './format.js';
import { CR, LF, normalise } from './normalise.js';

export interface Run {
  /** Valid until the cutter gets more. Undefined for a line that is over the limit. */
  readonly bytes: Buffer | undefined;
  readonly offset: number;
  readonly end: number;
}

/** What a reader has found since it last reported. */
export interface Progress {
  readonly runs: readonly Run[];
  readonly format?: TextFormat;
  /** Every line of its own that starts before this has been reported. */
  readonly offset: number;
}

/** Memory that one cutter after another works in, so that a file costs no new buffer. */
export interface Store {
  bytes: Buffer;
}

export interface CutterOptions {
  readonly maxLineBytes: number;
  readonly store: Store;
}

const NONE = -1;
/** For the unfinished line that each read leaves. */
const SPARE_BYTES = 1024;

export class LineCutter {
  /** No more of its lines can start. */
  isDone: boolean = false;

  private readonly format: TextFormat;
  private readonly unit: number;
  private readonly maxLineBytes: number;
  private readonly store: Store;
  /** The store, from the first byte that has not been dealt with. */
  private buffer: Buffer;
  private length = 0;
  /** The place in the file of the buffer's first byte. */
  private offset = 0;
  private from = 0;
  private to = 0;
  /** The buffer starts inside a line that is not wanted. */
  private isSkipping = false;
  /** No line ends in the buffer before this. */
  private scanned = 0;

  constructor(format: TextFormat, { maxLineBytes, store }: CutterOptions) {
    this.format = format;
    this.unit = format.encoding === 'bytes' ? 1 : 2;
    this.maxLineBytes = maxLineBytes;
    this.store = store;
    this.buffer = store.bytes;
  }

  /** The place in the file of the next byte that it needs. */
  get wanted(): number {
    return this.offset + this.length;
  }

  /** Turns to the lines that start at `from` or later, and before `to`. */
  seek(from: number, to: number): void {
    const { markBytes } = this.format;
    this.isSkipping = from > markBytes;
    this.offset = this.isSkipping ? from - this.unit : markBytes;
    this.length = this.scanned = 0;
    this.from = from;
    this.to = to;
    this.isDone = false;
  }

  /** Room for the next bytes. Fill some of it, and call `cut`. */
  room(bytes: number): Buffer {
    const { store } = this;
    if (this.length + bytes > store.bytes.length) {
      store.bytes = Buffer.allocUnsafeSlow(2 * this.length + bytes + SPARE_BYTES);
    }
    if (this.buffer !== store.bytes) this.buffer.copy(store.bytes, 0, 0, this.length);
    this.buffer = store.bytes;
    return this.buffer.subarray(this.length, this.length + bytes);
  }

  /** Takes in that many bytes of the room. None means the end of the file. */
  cut(added: number): Progress {
    const runs: Run[] = [];
    const isEnd = added === 0;
    this.length += added;
    if (this.isSkipping) this.skip(isEnd);
    if (!this.isSkipping && this.offset < this.to) this.takeLines(runs, isEnd);
    this.isDone = isEnd || this.offset >= this.to;
    return { runs, format: this.format, offset: Math.max(this.offset, this.from) };
  }

  private skip(isEnd: boolean): void {
    const known = this.knownBytes(isEnd);
    const start = this.startAfter(0, known);
    this.isSkipping = start === NONE;
    this.drop(start === NONE ? known : start);
  }

  private takeLines(runs: Run[], isEnd: boolean): void {
    const known = this.knownBytes(isEnd);
    const left = this.to - this.offset;
    let end = this.startAfter(Math.max(left - this.unit, this.scanned), known);
    if (end === NONE) end = isEnd ? this.length : this.lastStart(known);
    this.addRuns(runs, end);
    this.drop(end);
    this.scanned = Math.max(known - end, 0);
    if (this.offset >= this.to || this.scanned <= this.maxLineBytes) return;
    runs.push({ bytes: undefined, offset: this.offset, end: this.offset });
    this.isSkipping = true;
    this.drop(this.scanned);
  }

  /** Adds the lines up to `end`: as one run, unless some are too long. */
  private addRuns(runs: Run[], end: number): void {
    let first = 0;
    const add = (stop: number, isReadable: boolean): void => {
      if (stop === first) return;
      const bytes = isReadable
        ? normalise(this.buffer.subarray(first, stop), this.format)
        : undefined;
      runs.push({ bytes, offset: this.offset + first, end: this.offset + stop });
      first = stop;
    };
    for (let start = 0; end - start > this.maxLineBytes;) {
      const ending = this.endingFrom(start, end);
      const next = ending === NONE ? end : this.startAfter(ending, end);
      if ((ending === NONE ? end : ending) - start > this.maxLineBytes) {
        add(start, true);
        add(next, false);
      }
      start = next;
    }
    add(end, true);
  }

  /** Leaves out half a unit, and a last CR that may be half of a CRLF. */
  private knownBytes(isEnd: boolean): number {
    const whole = this.length - (this.length % this.unit);
    return !isEnd && whole > 0 && this.unitAt(whole - this.unit) === CR ? whole - this.unit : whole;
  }

  /** The first CR or LF from `at` on. */
  private endingFrom(at: number, end: number): number {
    for (let index = at; index + this.unit <= end; index += this.unit) {
      const unit = this.unitAt(index);
      if (unit === LF || unit === CR) return index;
    }
    return NONE;
  }

  /** The first start of a line that is past `at`. */
  private startAfter(at: number, end: number): number {
    const ending = this.endingFrom(at, end);
    if (ending === NONE) return NONE;
    const next = ending + this.unit;
    const isPair =
      this.unitAt(ending) === CR && next + this.unit <= end && this.unitAt(next) === LF;
    return isPair ? next + this.unit : next;
  }

  /** Where the unfinished line starts. */
  private lastStart(end: number): number {
    for (let start = end; start > this.scanned; start -= this.unit) {
      const unit = this.unitAt(start - this.unit);
      if (unit === LF || unit === CR) return start;
    }
    return 0;
  }

  private unitAt(at: number): number {
    const { buffer } = this;
    if (this.unit === 1) return buffer[at]!;
    return this.format.encoding === 'utf16le' ? buffer.readUInt16LE(at) : buffer.readUInt16BE(at);
  }

  private drop(bytes: number): void {
    if (bytes > 0) this.buffer = this.buffer.subarray(bytes);
    this.length -= bytes;
    this.offset += bytes;
    this.scanned = 0;
  }
}
