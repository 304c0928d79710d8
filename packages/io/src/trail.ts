/**
 * Makes the positions of a file source in a node with checkpoints, which carry the marks of the files that
 * have been read, and checks those when the source is opened again.
 *
 * After a file's end the position stays in that file, so that lines which are added to the last are read.
 */
import { InvalidArgumentError } from '@rast/atomics';
import { showPath } from '@rast/atomics/internal';
import { FileError } from './errors.js';
import { checkMark, endedWithinLine, markOf, NO_MARK } from './marks.js';
import { isStandardInput } from './read-file.js';
import type { FilePosition } from './types.js';

const GREW = 'has grown since it was read to its end';
const WARNINGS = {
  grown: ['RAST_FILE_GREW', `${GREW}. Only the last file is read on`],
  unfinished: [
    'RAST_FILE_GREW',
    `${GREW}. Its last line then had no ending, and has counted without what was added to it`,
  ],
  gone: [
    'RAST_FILE_SKIPPED',
    "is not there, and is skipped: the checkpoint's job has read a file in its place",
  ],
  piped: ['RAST_FILE_SKIPPED', "is skipped: the checkpoint's job has read a pipe in its place"],
} as const;

const warned = new Set<string>();

export class Trail {
  /** Where reading goes on. */
  readonly start: FilePosition;
  private readonly files: readonly string[];
  /** The marks of the files before the current one, each followed by a space. */
  private earlier = '';
  private mark = NO_MARK;
  private offset = 0;

  /** Throws if the files are not those that the position was reached in. */
  constructor(files: readonly string[], position: FilePosition | undefined) {
    this.files = files;
    this.start = position === undefined ? { fileIndex: 0, offset: 0 } : this.resume(position);
  }

  /** Call it before reading a file. */
  enter(fileIndex: number, offset: number): void {
    this.offset = offset;
    const file = this.files[fileIndex]!;
    this.mark = isStandardInput(file) ? NO_MARK : markOf(file);
  }

  within(fileIndex: number, offset: number): FilePosition {
    this.offset = offset;
    return { fileIndex, offset, earlier: this.earlier, mark: this.mark, isDone: false };
  }

  after(fileIndex: number): FilePosition {
    const { earlier, mark, offset } = this;
    this.earlier += `${mark} `;
    return { fileIndex, offset, earlier, mark, isDone: true };
  }

  private resume({
    fileIndex,
    offset,
    earlier = '',
    mark = NO_MARK,
    isDone = false,
  }: FilePosition): FilePosition {
    const { files } = this;
    if (!Number.isInteger(fileIndex))
      throw new InvalidArgumentError(
        "The checkpoint's job has read from another kind of source than files",
      );
    if (fileIndex >= files.length) {
      throw new InvalidArgumentError(
        `The checkpoint's job has read from ${fileIndex + 1} files, and this one names ${files.length}`,
      );
    }
    earlier.split(' ', fileIndex).forEach((one, index) => {
      const fate = checkMark(files[index]!, one, true);
      if (fate !== 'same') warn(files[index]!, fate);
    });
    const file = files[fileIndex]!;
    if (mark === NO_MARK && offset > 0 && !isDone)
      throw new FileError(
        file,
        `a pipe cannot be read again from byte ${offset}, where the checkpoint has it`,
      );
    const fate = checkMark(file, mark, isDone);
    if (fate === 'gone') warn(file, fate);
    else if (mark === NO_MARK && offset > 0) warn(file, 'piped');
    else if (isDone && fate === 'grown' && endedWithinLine(file, mark)) warn(file, 'unfinished');
    const isOver = isDone && fate !== 'grown';
    this.earlier = isOver ? `${earlier}${mark} ` : earlier;
    return isOver ? { fileIndex: fileIndex + 1, offset: 0 } : { fileIndex, offset };
  }
}

function warn(file: string, kind: keyof typeof WARNINGS): void {
  if (warned.has(file)) return;
  warned.add(file);
  const [code, text] = WARNINGS[kind];
  process.emitWarning(`${showPath(file)} ${text}`, { code });
}
