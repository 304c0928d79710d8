/** A regular file's metadata, and reads that throw if the file no longer matches it. */
import type { Stats } from 'node:fs';
import { builtin } from '@rast/atomics/internal';
import { InterruptedRead, quietly, unreadable } from '../api/errors.js';
import type { Content } from './content.js';

const SAMPLE_BYTES = 2048;
/** A write changes a file's time just before its size. This is long enough for the size to follow. */
const APPEND_MS = 100;

/** A **look**: a file's metadata at one moment. */
export interface DiskState {
  /** The device and the inode number. */
  readonly inode: string;
  readonly size: number;
  readonly modifiedMs: number;
  /** The CRC-32 of its first and last bytes, which tells a file that has grown from one that was written anew. */
  readonly sample: number;
}

export interface DiskFile extends DiskState {
  readonly path: string;
  /** Where to open the file, if not at `path`. */
  readonly location?: string;
}

/** `at` is the path or descriptor that gave the stats. */
export function inodeOf({ dev, ino }: Stats, at: string | number): string {
  if (Number.isSafeInteger(ino)) return `${dev}:${ino}`;
  const { statSync, fstatSync } = builtin('fs');
  const bigint = true;
  return `${dev}:${(typeof at === 'number' ? fstatSync(at, { bigint }) : statSync(at, { bigint })).ino}`;
}

/** The result is shorter where the file ends. */
export function bytesAt(fd: number, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, fill(fd, bytes, offset));
}

function fill(fd: number, into: Buffer, offset: number): number {
  const { readSync } = builtin('fs');
  let filled = 0;
  for (let added = 1; added > 0 && filled < into.length; filled += added)
    added = readSync(fd, into, filled, into.length - filled, offset + filled);
  return filled;
}

export function withFile<Result>(path: string, use: (fd: number) => Result): Result {
  const fd = builtin('fs').openSync(path, 'r');
  try {
    return use(fd);
  } finally {
    builtin('fs').closeSync(fd);
  }
}

/** The sample that the file had when it was `size` bytes long. */
export function sampleOf(fd: number, size: number): number {
  const { crc32 } = builtin('zlib');
  const length = Math.min(size, SAMPLE_BYTES);
  const first = crc32(bytesAt(fd, 0, length));
  return size === length ? first : crc32(bytesAt(fd, size - length, length), first);
}

/** As `sampleOf`, for the text in a compressed file. Undefined if the text is shorter than `size`. */
export async function sampleOfText(content: Content, size: number): Promise<number | undefined> {
  const bytes = Buffer.allocUnsafe(Math.min(size, SAMPLE_BYTES));
  let sample = 0;
  for (const end of new Set([bytes.length, size])) {
    while (content.size < end) {
      content.release(Math.min(content.size, end - bytes.length));
      if (!(await content.has(content.size))) return undefined;
    }
    content.read(bytes, end - bytes.length);
    sample = builtin('zlib').crc32(bytes, sample);
  }
  return sample;
}

/** Whether a file begins with what another look saw, as far as a sample shows. */
export function continues(file: DiskFile, earlier: DiskState): boolean {
  if (file.size <= earlier.size)
    return file.size === earlier.size && file.sample === earlier.sample;
  const path = file.location ?? file.path;
  return quietly(() => withFile(path, (fd) => sampleOf(fd, earlier.size))) === earlier.sample;
}

/** An open file. Each read gives bytes that the file had when it was listed, or throws. */
export class DiskReader {
  /** May be replaced by a later look at the same file. */
  file: DiskFile;

  /** The reader owns the descriptor from now on. */
  constructor(
    file: DiskFile,
    private readonly fd: number,
  ) {
    this.file = file;
  }

  static open(file: DiskFile): DiskReader {
    const { openSync, fstatSync, closeSync } = builtin('fs');
    let fd;
    try {
      fd = openSync(file.location ?? file.path, 'r');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw unreadable(file.path, error);
      throw new InterruptedRead(file.path, 'it was removed or renamed while the job was reading');
    }
    if (inodeOf(fstatSync(fd), fd) === file.inode) return new DiskReader(file, fd);
    closeSync(fd);
    throw new InterruptedRead(file.path, 'it was replaced or rotated while the job was reading');
  }

  read(into: Buffer, offset: number): void {
    let how;
    try {
      const isFull = fill(this.fd, into, offset) === into.length;
      how = isFull ? this.howChanged() : 'truncated';
    } catch (error) {
      throw unreadable(this.file.path, error);
    }
    if (how)
      throw new InterruptedRead(this.file.path, `it was ${how} while the job was reading it`);
  }

  close(): void {
    builtin('fs').closeSync(this.fd);
  }

  private howChanged(): 'truncated' | 'rewritten' | undefined {
    const { fd, file } = this;
    for (let deadline; ;) {
      const { size, mtimeMs } = builtin('fs').fstatSync(fd);
      if (size < file.size) return 'truncated';
      if (size > file.size)
        return sampleOf(fd, file.size) === file.sample ? undefined : 'rewritten';
      if (mtimeMs === file.modifiedMs) return undefined;
      if (performance.now() > (deadline ??= performance.now() + APPEND_MS)) return 'rewritten';
    }
  }
}
