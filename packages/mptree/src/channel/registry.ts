/**
 * Named texts that all the threads of a node agree on. Sources and sinks use it to share one listing of
 * their files, and to learn which files the others have.
 *
 * The first text that is put under a name stays. The entries lie one after another in a buffer that only grows:
 *
 *   0        4
 *   | length | [name, text] as JSON |  ...
 *
 * A thread holds the mutex to read or write the buffer, and keeps a copy of what it has read.
 */
import { type Mutex, OutOfMemoryError } from '@rast/atomics';

const MAX_BYTES = 256 << 20;
const LENGTH_BYTES = 4;

export class Registry {
  /** For what the shards on this thread share. It lasts as long as the node. */
  readonly local: Map<string, unknown> = new Map();

  private readonly texts = new Map<string, string>();
  private readBytes = 0;

  static allocate(): SharedArrayBuffer {
    return new SharedArrayBuffer(0, { maxByteLength: MAX_BYTES });
  }

  constructor(
    private readonly buffer: SharedArrayBuffer,
    private readonly mutex: Mutex,
  ) {}

  /** All that has been put so far. */
  read(): ReadonlyMap<string, string> {
    if (this.readBytes < this.buffer.byteLength) this.whenCurrent(() => {});
    return this.texts;
  }

  /** Returns the text that the name has, which is this one if it had none. */
  putIfAbsent(name: string, text: string): string {
    if (!this.texts.has(name))
      this.whenCurrent(() => this.texts.has(name) || this.append(name, text));
    return this.texts.get(name)!;
  }

  private append(name: string, text: string): void {
    const json = JSON.stringify([name, text]);
    const length = Buffer.byteLength(json);
    const end = this.readBytes + LENGTH_BYTES + length;
    if (end > MAX_BYTES)
      throw new OutOfMemoryError(`The lists of a node's files may take ${MAX_BYTES} bytes in all`);
    this.buffer.grow(end);
    const entry = Buffer.from(this.buffer, this.readBytes, LENGTH_BYTES + length);
    entry.writeUInt32LE(length);
    entry.write(json, LENGTH_BYTES);
    this.readBytes = end;
    this.texts.set(name, text);
  }

  private whenCurrent(action: () => unknown): void {
    this.mutex.lockSync();
    try {
      const bytes = Buffer.from(this.buffer, 0, this.buffer.byteLength);
      while (this.readBytes < bytes.length) {
        const start = this.readBytes + LENGTH_BYTES;
        this.readBytes = start + bytes.readUInt32LE(this.readBytes);
        const [name, text] = JSON.parse(bytes.toString('utf8', start, this.readBytes));
        this.texts.set(name, text);
      }
      action();
    } finally {
      this.mutex.unlock();
    }
  }
}
