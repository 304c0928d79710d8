import { getSystemErrorMap } from 'node:util';
import { RastError } from '@rast/atomics';

/** A file, or a line of it, cannot be read. */
export class FileError extends RastError {
  /** The path, as it was given. */
  readonly file: string;
  /** What is wrong, without the path. */
  readonly reason: string;

  constructor(file: string, reason: string, options?: ErrorOptions) {
    super('ERR_RAST_FILE', `Cannot read ${quote(file)}: ${reason}`, options);
    this.name = 'FileError';
    this.file = file;
    this.reason = reason;
  }
}

/** A path in full, with nothing in it that a terminal would act on. */
export function quote(file: string): string {
  return JSON.stringify(file).replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function fileErrorOf(file: string, cause: unknown): FileError {
  const { syscall, errno = 0, message } = cause as NodeJS.ErrnoException;
  return new FileError(file, (syscall && getSystemErrorMap().get(errno)?.[1]) || message, {
    cause,
  });
}
