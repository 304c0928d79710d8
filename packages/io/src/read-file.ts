/** Finds out what kind of thing a path is, and reads one shard's part of it. */
import { builtin } from '@rast/atomics/internal';
import {
  type Bytes,
  readDescriptor,
  readPipe,
  readStandardInput,
  type WriterWait,
} from './byte-streams.js';
import { formatOf, HEAD_BYTES, isGzip } from './format.js';
import type { Progress } from './line-cutter.js';
import { readPlainFile, type Share } from './plain-file.js';
import { readWholeStream } from './whole-stream.js';

export interface FileShare extends Share {
  /** That of the file that `offset` is in. */
  readonly inode: number | undefined;
  readonly signal: AbortSignal;
  /** It may wait for a named pipe's writer in a blocking call. */
  readonly mayBlock: boolean;
}

export interface FileProgress extends Progress {
  readonly inode: number | undefined;
  /** Opening it again would be dear, or impossible. */
  readonly pinned: boolean;
  /** Like `offset`, but of the bytes before they are decompressed. */
  readonly diskOffset: number;
}

export function isStandardInput(path: string): boolean {
  return path === '-' || path === '/dev/stdin';
}

/** What cannot be split goes to the shard whose place is 0. */
export async function* readFile(path: string, share: FileShare): AsyncGenerator<FileProgress> {
  const { place, offset, signal, sizes } = share;
  if (isStandardInput(path)) return yield* readOnce(() => readStandardInput(signal), share);
  const { statSync, fstatSync, openSync, readSync, closeSync } = builtin('fs');
  const stats = statSync(path);
  if (stats.isDirectory()) throw new Error('it is a directory');
  if (!stats.isFile())
    return yield* readOnce(
      () => readPipe(path, writerWaitOf(path, stats.isFIFO(), share), signal),
      share,
    );
  // Files under /proc say that their size is 0.
  if (offset === 0 && stats.size > 0 && stats.size <= place * sizes.firstRange) return;
  const fd = openSync(path, 'r');
  try {
    const { ino: inode } = fstatSync(fd);
    if (inode !== (share.inode ?? inode))
      throw new Error('it was replaced while it was being read');
    const buffer = Buffer.alloc(HEAD_BYTES);
    const head = buffer.subarray(0, readSync(fd, buffer, 0, HEAD_BYTES, 0));
    if (!isGzip(head)) {
      for (const found of readPlainFile(fd, formatOf(head), share)) {
        yield inFile(found, inode, false, found.offset);
        signal.throwIfAborted();
      }
    } else if (place === 0) {
      yield* readPinned(readDescriptor(fd, signal), share, inode);
    }
  } finally {
    closeSync(fd);
  }
}

function writerWaitOf(path: string, isFifo: boolean, { mayBlock }: FileShare): WriterWait {
  if (!isFifo || /^\/(dev|proc\/[^/]+)\/fd\//.test(path)) return 'none';
  return mayBlock ? 'block' : 'poll';
}

async function* readOnce(open: () => Bytes, share: FileShare): AsyncGenerator<FileProgress> {
  if (share.place !== 0) return;
  if (share.offset > 0) throw new Error(`a pipe cannot be read again from byte ${share.offset}`);
  yield* readPinned(open(), share, undefined);
}

async function* readPinned(
  bytes: Bytes,
  share: Share,
  inode: number | undefined,
): AsyncGenerator<FileProgress> {
  // The shard must be pinned before the first read, which takes bytes that cannot be put back.
  yield inFile({ runs: [], offset: share.offset }, inode, true, 0);
  let diskOffset = 0;
  async function* counted(): Bytes {
    for await (const some of bytes) {
      diskOffset += some.length;
      yield some;
    }
  }
  for await (const found of readWholeStream(counted(), share))
    yield inFile(found, inode, true, diskOffset);
}

/** A spread with more properties after it would give every object a hidden class of its own. */
function inFile(
  { runs, format, offset }: Progress,
  inode: number | undefined,
  pinned: boolean,
  diskOffset: number,
): FileProgress {
  return { runs, format, offset, inode, pinned, diskOffset };
}
