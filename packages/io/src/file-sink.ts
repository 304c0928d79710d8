/**
 * A sink that writes lines to a file. Its position has the file's length so far, and it writes there, so
 * a write that is repeated puts the same bytes in the same place. It also has a sum of the last bytes,
 * so that no other file is overwritten from the middle.
 *
 * In a cluster it never shortens a file, since this member may have lost the shard to one that has written on.
 */
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { InvalidArgumentError } from '@rast/atomics';
import { builtin, refuse } from '@rast/atomics/internal';
import type { Sink, SinkOptions } from '@rast/mptree';
import { fileErrorOf } from './errors.js';
import { pathOf } from './paths.js';
import { samplesOf } from './samples.js';
import type { FileSinkPosition, SinkPath } from './types.js';

/** Lines are joined up to about this length, which stays far below that of the longest string. */
const PIECE_LENGTH = 1 << 20;
const MOST_TAIL_BYTES = 1024;
const START: FileSinkPosition = { offset: 0, tailBytes: 0, tailSum: 0 };

interface OpenFile {
  readonly path: string;
  readonly fd: number;
  /** False for a pipe or a terminal, which has no places. */
  readonly isRegular: boolean;
  /** Its size when it was opened. Repeats cover what lay beyond the position, unless that is from a later checkpoint. */
  readonly oldBytes: number;
  /** Where this sink's last write ended. */
  end?: number;
}

/**
 * A sink that writes strings as lines, in UTF-8. A new job starts the file afresh, as `>` does, and one
 * that resumes goes on where its checkpoint says. With several shards, give each a file of its own.
 *
 * @example
 * ```ts
 * tree.processor('out', { shards: 4, sink: fileSink((shard) => `part-${shard}.txt`), receive });
 * ```
 */
export function fileSink(path: SinkPath): Sink<string, FileSinkPosition> {
  if (path === '-') refuse('The path of fileSink', "a file's, such as './-'", path);
  const fixed = typeof path === 'function' ? undefined : pathOf('The path of fileSink', path);
  const files = new Map<number, OpenFile>();

  function pathFor({ shard, shards }: SinkOptions): string {
    if (typeof path === 'function') {
      const [own, other] = [shard, shard === 0 ? 1 : 0].map((one) =>
        one < shards ? pathOf('What the function of fileSink returns', path(one)) : undefined,
      );
      if (own !== other) return own!;
    } else if (shards === 1) {
      return fixed!;
    }
    throw new InvalidArgumentError(
      `fileSink has one path for ${shards} shards. Give each its own, as in (shard) => \`out-\${shard}.txt\``,
    );
  }

  function fileFor(options: SinkOptions<FileSinkPosition>): OpenFile {
    const { shard } = options;
    if (!files.has(shard)) files.set(shard, openFile(pathFor(options), options));
    return files.get(shard)!;
  }

  return {
    firstPosition: (options) => (options.clustered ? beginShared(pathFor(options)) : undefined)!,
    open: (options) => void fileFor(options),
    check: checkLine,
    async write(lines, options) {
      lines.forEach(checkLine);
      const file = fileFor(options);
      const position = await writeLines(file, lines, options).catch((error) =>
        Promise.reject(fileErrorOf(file.path, error, 'write')),
      );
      file.end = position.offset;
      return position;
    },
    close(options?: SinkOptions<FileSinkPosition>) {
      for (const [shard, { fd, oldBytes, end = Infinity }] of files) {
        if (options !== undefined && shard !== options.shard) continue;
        files.delete(shard);
        if (end < oldBytes && !options?.clustered) builtin('fs').ftruncateSync(fd, end);
        builtin('fs').closeSync(fd);
      }
    },
  };
}

function checkLine(item: unknown): void {
  if (typeof item !== 'string') refuse('An item for fileSink', 'a string', item);
}

function beginShared(path: string): FileSinkPosition {
  const { appendFileSync, statSync } = builtin('fs');
  try {
    appendFileSync(path, '');
    const stats = statSync(path);
    if (stats.size > 0)
      throw new Error(
        'it is not empty, and a new job in a cluster does not empty its files. Remove it first',
      );
    if (stats.isFile()) syncName(path);
    return START;
  } catch (error) {
    throw fileErrorOf(path, error, 'write');
  }
}

function openFile(
  path: string,
  { position, checkpointed }: SinkOptions<FileSinkPosition>,
): OpenFile {
  const { openSync, fstatSync, closeSync, statSync, constants } = builtin('fs');
  try {
    const stats = position && statSync(path, { throwIfNoEntry: false });
    if (position && !stats) throw notAsLeft('it is missing');
    if (stats?.isFile()) checkWritten(path, stats.size, position!);
    const fd = openSync(path, position ? constants.O_WRONLY : 'w');
    const isRegular = fstatSync(fd).isFile();
    try {
      if (checkpointed && isRegular && !position) syncName(path);
    } catch (error) {
      closeSync(fd);
      throw error;
    }
    return { path, fd, isRegular, oldBytes: stats?.isFile() ? stats.size : 0 };
  } catch (error) {
    throw fileErrorOf(path, error, 'write');
  }
}

function checkWritten(path: string, size: number, position: FileSinkPosition): void {
  const { offset, tailBytes, tailSum } = position;
  if (size < offset) throw notAsLeft(`it has ${size} bytes, and ${offset} had been written to it`);
  const tail = samplesOf(path, tailBytes, [offset - tailBytes]);
  if (builtin('zlib').crc32(tail) !== tailSum)
    throw notAsLeft('it is not the file that this job has been writing, or it has been changed');
}

const notAsLeft = (how: string): Error =>
  new Error(
    `${how}. Put the job's output back, or start a new job in another checkpoint directory or cluster`,
  );

/** Syncing a file does not make its name safe. */
function syncName(path: string): void {
  const { openSync, fsyncSync, closeSync, realpathSync } = builtin('fs');
  let fd;
  try {
    fsyncSync((fd = openSync(dirname(realpathSync(path)), 'r')));
  } catch (error) {
    // Not every system can sync a directory, or lets it be opened.
    if ((error as NodeJS.ErrnoException).code === 'EIO') throw error;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

async function writeLines(
  { fd, isRegular }: OpenFile,
  lines: string[],
  options: SinkOptions<FileSinkPosition>,
): Promise<FileSinkPosition> {
  const { write, fdatasync } = builtin('fs');
  let { position = START } = options;
  for (let index = 0; index < lines.length;) {
    let text = '';
    while (index < lines.length && text.length < PIECE_LENGTH) text += `${lines[index++]}\n`;
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length;) {
      const at = isRegular ? position.offset + done : null;
      done += (await promisify(write)(fd, bytes, done, bytes.length - done, at)).bytesWritten;
    }
    const tail = bytes.subarray(-MOST_TAIL_BYTES);
    const tailSum = builtin('zlib').crc32(tail);
    position = { offset: position.offset + bytes.length, tailBytes: tail.length, tailSum };
  }
  if (options.checkpointed && isRegular) await promisify(fdatasync)(fd);
  return position;
}
