import { isAscii, isUtf8 } from 'node:buffer';
import { checkOptional, checkOptions, refuse, showPath } from '@rast/atomics/internal';
import type { Source } from '@rast/mptree';
import { FileSource } from './file-source.js';
import type { TextFormat } from './format.js';
import { LARGE_READS, SIZES } from './plain-file.js';
import type {
  FileChunk,
  FileChunksOptions,
  FileLinesOptions,
  FilePaths,
  FilePosition,
} from './types.js';

/** Tells a shard that the next step overwrites the items of the last. */
const REUSES_ITEMS: unique symbol = Symbol.for('rast.reusesItems');

/** The files that this thread has warned about. */
const misencoded = new Set<string>();

/**
 * A source of lines, without their endings. Each line goes to one shard. A plain file is shared among
 * them all, and one that is gzipped or is a pipe goes to one.
 *
 * @example
 * ```ts
 * tree.processor('reader', { shards: 16, source: ({ data }) => fileLines(data.files), each });
 * ```
 */
export function fileLines<Recovered = never>(
  paths: FilePaths,
  options: FileLinesOptions<Recovered> = {},
): Source<string | NoInfer<Recovered>, FilePosition> {
  checkOptions('fileLines', options, ['encoding', 'maxLineBytes', 'onError', 'whole']);
  const { encoding } = options;
  if (encoding !== undefined && !['utf8', 'utf-8', 'latin1'].includes(encoding)) {
    refuse('encoding', "'utf8' or 'latin1'", encoding);
  }
  return new FileSource<string | Recovered>(paths, options, (chunk, format) => {
    const lines = decode(chunk, format, encoding).split('\n');
    if (lines.at(-1) === '') lines.pop();
    return lines;
  });
}

/** Like {@link fileLines}, but each item is a run of whole lines as bytes, with its place. */
export function fileChunks<Recovered = never>(
  paths: FilePaths,
  options: FileChunksOptions<Recovered> = {},
): Source<FileChunk | NoInfer<Recovered>, FilePosition> {
  checkOptions('fileChunks', options, ['maxLineBytes', 'onError', 'reuse', 'whole']);
  checkOptional(options, 'boolean', ['reuse']);
  const { reuse } = options;
  const itemsOf = (chunk: FileChunk): FileChunk[] => [
    reuse ? chunk : { ...chunk, bytes: copyOf(chunk.bytes) },
  ];
  const source = new FileSource<FileChunk | Recovered>(
    paths,
    options,
    itemsOf,
    reuse ? LARGE_READS : SIZES,
  );
  return reuse ? Object.assign(source, { [REUSES_ITEMS]: true }) : source;
}

function copyOf(bytes: Buffer): Buffer {
  const copy = Buffer.allocUnsafeSlow(bytes.length);
  bytes.copy(copy);
  return copy;
}

function decode(
  { bytes, file }: FileChunk,
  format: TextFormat,
  encoding: FileLinesOptions['encoding'],
): string {
  const isUnmarked = format.encoding === 'bytes' && format.markBytes === 0;
  if ((isUnmarked && encoding === 'latin1') || isAscii(bytes)) return bytes.toString('latin1');
  if ((encoding ?? 'latin1') === 'latin1' && !misencoded.has(file) && !isUtf8(bytes)) {
    misencoded.add(file);
    process.emitWarning(
      `${showPath(file)} has bytes that are not UTF-8, and they become U+FFFD. Give fileLines the ` +
        "option encoding: 'latin1' to keep them, or 'utf8' to accept that.",
      { code: 'RAST_NOT_UTF8' },
    );
  }
  return bytes.toString();
}
