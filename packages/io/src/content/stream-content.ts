/** Text that can only be read from its start: a pipe, a gzipped file, or one that is not UTF-8. */
import { reasonOf, FileError, UnreadableFile } from '../api/errors.js';
import { countEndings } from '../format/line-endings.js';
import type { Bytes } from './byte-streams.js';
import type { Content } from './content.js';
import { UndecodableError } from './decoding.js';

const LEAST_ROOM_BYTES = 262_144;

export class StreamContent implements Content {
  readonly isSeekable: boolean = false;
  size: number = 0;
  isComplete: boolean = false;
  /** The bytes before this are gone. */
  released: number = 0;

  private readonly pieces: AsyncIterator<Buffer>;
  private readonly onClose: (() => void) | undefined;
  /** No byte of the buffer is ever overwritten, so a line finder may keep it. */
  private buffer = Buffer.alloc(0);
  /** The offset of the buffer's first byte. */
  private base = 0;
  /** At `released`: the line, and the byte before. */
  private line = 1;
  private previous: number | undefined;
  private diskOffset = 0;

  /** `decode` makes text of the raw bytes. An empty piece says that there are no more for now. */
  constructor(
    private readonly path: string,
    raw: Bytes,
    decode: (raw: Bytes) => Bytes,
    onClose?: () => void,
  ) {
    this.pieces = decode(this.counted(raw))[Symbol.asyncIterator]();
    this.onClose = onClose;
  }

  diskOffsetOf(): number {
    return this.diskOffset;
  }

  has(offset: number): boolean | Promise<boolean> {
    return offset < this.size || this.readOnTo(offset);
  }

  read(into: Buffer, offset: number): void {
    this.between(offset, offset + into.length).copy(into);
  }

  release(offset: number): void {
    if (offset <= this.released) return;
    const gone = this.between(this.released, offset);
    this.line += countEndings(gone, this.previous);
    this.previous = gone.at(-1);
    this.released = offset;
  }

  lineFinder(): (offset: number) => number {
    const { released, line, previous } = this;
    const bytes = this.between(released, this.size);
    let [counted, count] = [0, 0];
    return (offset) => {
      const at = offset - released;
      if (at < counted) counted = count = 0;
      count += countEndings(bytes.subarray(counted, at), bytes[counted - 1] ?? previous);
      counted = at;
      return line + count;
    };
  }

  async close(): Promise<void> {
    try {
      await this.pieces.return?.();
    } finally {
      this.onClose?.();
    }
  }

  private between(from: number, to: number): Buffer {
    return this.buffer.subarray(from - this.base, to - this.base);
  }

  private async readOnTo(offset: number): Promise<boolean> {
    while (offset >= this.size && !this.isComplete) {
      const next = await this.pieces.next().catch((error) => this.fail(error));
      if (next.done) this.isComplete = true;
      else if (next.value.length === 0) break;
      else this.append(next.value);
    }
    return offset < this.size;
  }

  private append(piece: Buffer): void {
    if (this.size - this.base + piece.length > this.buffer.length) {
      const kept = this.between(this.released, this.size);
      this.buffer = Buffer.allocUnsafeSlow(
        Math.max(2 * kept.length + piece.length, LEAST_ROOM_BYTES),
      );
      this.base = this.released;
      kept.copy(this.buffer);
    }
    this.size += piece.copy(this.buffer, this.size - this.base);
  }

  private fail(cause: unknown): never {
    if (cause instanceof FileError) throw cause;
    const line =
      cause instanceof UndecodableError
        ? this.lineFinder()(this.size) + cause.linesAhead
        : undefined;
    throw new UnreadableFile(this.path, reasonOf(cause), { cause, line });
  }

  private async *counted(raw: Bytes): Bytes {
    for await (const piece of raw) {
      this.diskOffset += piece.length;
      yield piece;
    }
  }
}
