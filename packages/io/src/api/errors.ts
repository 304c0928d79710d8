import { getSystemErrorMap } from 'node:util';
import { RastError } from '@rast/atomics';
import { showPath } from '@rast/atomics/internal';

/** A file, or a record of it, cannot be read or written. */
export class FileError extends RastError {
  /** The path, as it was given or as a pattern found it. */
  readonly file: string;
  /** What is wrong, without the path and the line. */
  readonly reason: string;
  /** The line on which the record starts, from 1. Undefined for a fault of the whole file. */
  readonly line: number | undefined;
  /** The record, without its ending. Of one that is over the limit, only its start. */
  readonly text: string | undefined;

  constructor(
    file: string,
    reason: string,
    options?: ErrorOptions & { line?: number; text?: string },
    attempt: 'read' | 'write' = 'read',
  ) {
    const place = options?.line === undefined ? '' : `, line ${options.line}`;
    super('ERR_RAST_FILE', `Cannot ${attempt} ${showPath(file)}${place}: ${reason}`, options);
    this.name = 'FileError';
    this.file = file;
    this.reason = reason;
    this.line = options?.line;
    this.text = options?.text;
  }
}

/** The rest of one file cannot be read. `onError` may let the job go on without it. */
export class UnreadableFile extends FileError {}

/** A file is not what it was when it was listed. A job that follows its files looks again. */
export class InterruptedRead extends FileError {}

export const unlessUnreadable = <Result>(read: Promise<Result>): Promise<Result | undefined> =>
  read.catch((error) => (error instanceof UnreadableFile ? undefined : Promise.reject(error)));

/** Returns undefined in place of any error. For a file that may have gone, or that the user has not named. */
export function quietly<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

export const START_ANEW = 'start a new job in another checkpoint directory or cluster';

export function reasonOf(cause: unknown): string {
  const { syscall, errno = 0, message } = cause as NodeJS.ErrnoException;
  return (syscall && getSystemErrorMap().get(errno)?.[1]) || message;
}

export function unreadable(file: string, cause: unknown): FileError {
  return cause instanceof FileError ? cause : new UnreadableFile(file, reasonOf(cause), { cause });
}

/** A stack would say nothing of a bad record, and costs more than all the rest. */
export function badRecord(file: string, reason: string, line: number, text: string): FileError {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', 0);
  const error = new FileError(file, reason, { line, text });
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return error;
}
