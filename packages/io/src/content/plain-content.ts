/** An uncompressed file in UTF-8. Reads block, because a read from the page cache costs less than handing it to another thread. */
import type { Content } from './content.js';
import type { DiskReader } from './disk.js';
import type { LineIndex } from './line-index.js';

export class PlainContent implements Content {
  readonly isSeekable: boolean = true;
  readonly size: number;

  constructor(
    private readonly disk: DiskReader,
    readonly isComplete: boolean,
    private readonly lines: () => LineIndex,
  ) {
    this.size = disk.file.size;
  }

  diskOffsetOf(offset: number): number {
    return offset;
  }

  has(offset: number): boolean {
    return offset < this.size;
  }

  read(into: Buffer, offset: number): void {
    this.disk.read(into, offset);
  }

  release(): void {}

  lineFinder(): (offset: number) => number {
    return (offset) => this.lines().lineAt(this.disk.file, offset);
  }

  close(): void {
    this.disk.close();
  }
}
