import { getSystemErrorMap } from 'node:util';
import { RastError } from '@rast/atomics';
import { showPath } from '@rast/atomics/internal';

/** A file, or a line of it, cannot be read or written. */
export class FileError extends RastError {
  /** The path, as it was given. */
  readonly file: string;
  /** What is wrong, without the path. */
  readonly reason: string;

  constructor(
    file: string,
    reason: string,
    options?: ErrorOptions,
    attempt: 'read' | 'write' = 'read',
  ) {
    super('ERR_RAST_FILE', `Cannot ${attempt} ${showPath(file)}: ${reason}`, options);
    this.name = 'FileError';
    this.file = file;
    this.reason = reason;
  }
}

export function fileErrorOf(file: string, cause: unknown, attempt?: 'write'): FileError {
  const { syscall, errno = 0, message } = cause as NodeJS.ErrnoException;
  return new FileError(
    file,
    (syscall && getSystemErrorMap().get(errno)?.[1]) || message,
    { cause },
    attempt,
  );
}
