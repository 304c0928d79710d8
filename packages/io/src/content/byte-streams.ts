/**
 * The bytes of what can only be read from its start: standard input, pipes and devices.
 *
 * A thread cannot end during a blocking read, so no function here waits for input in one.
 */
import type { FileHandle } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { builtin, nextTurn, offAbort, onAbort } from '@rast/atomics/internal';
import { sleepUnlessAborted } from '../runtime/waiting.js';

export type Bytes = AsyncIterable<Buffer>;

/**
 * How to wait for a named pipe's first writer, before which the pipe reads as if it had ended. Polling misses a writer
 * that writes nothing and has gone by the next poll.
 */
export type WriterWait = 'none' | 'block' | 'poll';

const STDIN = 0;
const READ_BYTES = 65_536;
/** A busy writer refills its pipe within this many turns of the event loop. */
const EAGER_POLLS = 64;
const LONGEST_POLL_MS = 32;

export async function* readStandardInput(signal: AbortSignal): Bytes {
  signal.throwIfAborted();
  const stats = builtin('fs').fstatSync(STDIN);
  let stream: Readable;
  if (stats.isFIFO() || stats.isSocket())
    stream = new (builtin('net').Socket)({ fd: STDIN, writable: false });
  else if (builtin('tty').isatty(STDIN)) stream = new (builtin('tty').ReadStream)(STDIN);
  else return yield* readDescriptor(STDIN, signal);
  const destroy = (): void => void stream.destroy();
  onAbort(signal, destroy);
  try {
    yield* stream;
  } finally {
    offAbort(signal, destroy);
  }
}

/**
 * Polls the pipe. A `net.Socket` would need no polling, but it would close the descriptor without the worker knowing.
 * The worker would close that number again as it ends, when it may be some other file's.
 */
export async function* readPipe(path: string, wait: WriterWait, signal: AbortSignal): Bytes {
  const { openSync, closeSync, constants } = builtin('fs');
  const waiter = wait === 'block' ? await openWhenWritten(path, signal) : undefined;
  let fd;
  try {
    fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  } finally {
    await waiter?.close();
  }
  try {
    yield* readDescriptor(fd, signal, wait !== 'poll');
  } finally {
    closeSync(fd);
  }
}

async function* readDescriptor(
  fd: number,
  signal: AbortSignal,
  hasHadWriter: boolean = true,
): Bytes {
  const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
  for (let polls = 0; ;) {
    signal.throwIfAborted();
    const length = readIfReady(fd, buffer);
    hasHadWriter ||= length !== 0;
    if (length === 0) {
      if (hasHadWriter) return;
      await pause(EAGER_POLLS + 1, signal);
    } else if (length === undefined) {
      await pause(polls++, signal);
    } else {
      polls = 0;
      yield Buffer.from(buffer.subarray(0, length));
    }
  }
}

function readIfReady(fd: number, buffer: Buffer): number | undefined {
  try {
    return builtin('fs').readSync(fd, buffer, 0, buffer.length, null);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return undefined;
    throw error;
  }
}

function pause(polls: number, signal: AbortSignal): Promise<void> {
  if (polls < EAGER_POLLS) return nextTurn();
  return sleepUnlessAborted(Math.min(polls - EAGER_POLLS, LONGEST_POLL_MS), signal);
}

/** Opening a named pipe blocks until it has a writer, so an abort supplies one. */
async function openWhenWritten(path: string, signal: AbortSignal): Promise<FileHandle> {
  signal.throwIfAborted();
  const { promises, openSync, closeSync, constants } = builtin('fs');
  let writer: number | undefined;
  const unblock = (): void => {
    try {
      writer = openSync(path, constants.O_RDWR);
    } catch {
      // Without permission to write, the opening goes on until a real writer comes.
    }
  };
  onAbort(signal, unblock);
  try {
    return await promises.open(path, 'r');
  } finally {
    offAbort(signal, unblock);
    if (writer !== undefined) closeSync(writer);
  }
}
