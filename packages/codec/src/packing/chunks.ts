/** Lists of numbers that grow without being copied, and that take no room in V8's heap. */

/** V8 keeps a typed array of up to 64 bytes in its heap, which is far quicker to allocate. */
const FIRST_LENGTH = 8;
const MAX_LENGTH = 1 << 16;

type Chunk = Int32Array | Float64Array;

export class ChunkWriter<Kind extends Chunk> {
  private readonly chunks: Kind[];
  private last: Kind;
  private index = 0;

  constructor(private readonly Kind: new (length: number) => Kind) {
    this.last = new Kind(FIRST_LENGTH);
    this.chunks = [this.last];
  }

  /** The chunks, without the room at the end. */
  get filled(): Kind[] {
    return this.chunks.with(-1, this.last.subarray(0, this.index) as Kind);
  }

  write(number: number): void {
    if (this.index === this.last.length) {
      this.last = new this.Kind(Math.min(4 * this.index, MAX_LENGTH));
      this.chunks.push(this.last);
      this.index = 0;
    }
    this.last[this.index++] = number;
  }
}

export class ChunkReader {
  private current: Chunk;
  private nextChunk = 1;
  private index = 0;

  constructor(private readonly chunks: readonly Chunk[]) {
    this.current = chunks[0]!;
  }

  read(): number {
    if (this.index === this.current.length) {
      this.current = this.chunks[this.nextChunk++]!;
      this.index = 0;
    }
    return this.current[this.index++]!;
  }
}
