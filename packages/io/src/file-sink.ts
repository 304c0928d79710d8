/**
 * A sink that writes lines to a file. Its position is the file's length so far, and it writes there, so
 * a write that is repeated puts the same bytes in the same place.
 */
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { InvalidArgumentError } from '@rast/atomics';
import { builtin, refuse } from '@rast/atomics/internal';
import type { Sink, SinkOptions } from '@rast/mptree';
import { fileErrorOf } from './errors.js';
import { pathOf } from './paths.js';
import type { SinkPath } from './types.js';

/** Lines are joined up to about this length, which stays far below that of the longest string. */
const PIECE_LENGTH = 1 << 20;

interface OpenFile {
  readonly path: string;
  readonly fd: number;
  /** False for a pipe or a terminal, which has no places. */
  readonly isRegular: boolean;
  /** It had bytes beyond the position, which a repeat will cover unless they are from a later checkpoint. */
  readonly wasLonger: boolean;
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
export function fileSink(path: SinkPath): Sink<string, number> {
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

  function fileFor(options: SinkOptions<number>): OpenFile {
    const { shard } = options;
    if (!files.has(shard)) files.set(shard, openFile(pathFor(options), options));
    return files.get(shard)!;
  }

  return {
    open: (options) => void fileFor(options),
    check: checkLine,
    async write(lines, options) {
      lines.forEach(checkLine);
      const file = fileFor(options);
      return writeLines(file, lines, options).catch((error) =>
        Promise.reject(fileErrorOf(file.path, error, 'write')),
      );
    },
    close(options?: SinkOptions<number>) {
      for (const [shard, { fd, wasLonger }] of files) {
        if (options !== undefined && shard !== options.shard) continue;
        files.delete(shard);
        if (wasLonger && options !== undefined) builtin('fs').ftruncateSync(fd, options.position);
        builtin('fs').closeSync(fd);
      }
    },
  };
}

function checkLine(item: unknown): void {
  if (typeof item !== 'string') refuse('An item for fileSink', 'a string', item);
}

function openFile(path: string, { position, checkpointed }: SinkOptions<number>): OpenFile {
  const { openSync, fstatSync, closeSync, statSync, constants } = builtin('fs');
  try {
    const stats = position ? statSync(path) : undefined;
    if (stats?.isFile() && stats.size < position!)
      throw new Error(`it has ${stats.size} bytes, and ${position} had been written to it`);
    const fd = openSync(path, position ? constants.O_WRONLY : 'w');
    const isRegular = fstatSync(fd).isFile();
    try {
      if (checkpointed && isRegular && !position) syncName(path);
    } catch (error) {
      closeSync(fd);
      throw error;
    }
    return { path, fd, isRegular, wasLonger: isRegular && (stats?.size ?? 0) > (position ?? 0) };
  } catch (error) {
    throw fileErrorOf(path, error, 'write');
  }
}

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
  options: SinkOptions<number>,
): Promise<number> {
  const { write, fdatasync } = builtin('fs');
  let { position = 0 } = options;
  for (let index = 0; index < lines.length;) {
    let text = '';
    while (index < lines.length && text.length < PIECE_LENGTH) text += `${lines[index++]}\n`;
    for (let bytes = Buffer.from(text); bytes.length > 0;) {
      const { bytesWritten } = await promisify(write)(
        fd,
        bytes,
        0,
        bytes.length,
        isRegular ? position : null,
      );
      bytes = bytes.subarray(bytesWritten);
      position += bytesWritten;
    }
  }
  if (options.checkpointed && isRegular) await promisify(fdatasync)(fd);
  return position;
}
