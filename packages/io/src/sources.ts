import { checkOptional, checkOptions } from '@rast/atomics/internal';
import type { Source } from '@rast/mptree';
import { FILE_OPTIONS, FileSource } from './file-source.js';
import { chunkFormat, lineFormat } from './format/lines.js';
import type {
  FileChunk,
  FileChunksOptions,
  FileLinesOptions,
  FilePaths,
  FilePosition,
} from './api/types.js';

/** Tells a shard that the next step overwrites the items of the last. */
const REUSES_ITEMS: unique symbol = Symbol.for('rast.reusesItems');

/**
 * A source of lines, without their endings. Each line goes to one shard. A plain file is shared among
 * them all, and one that is gzipped, is not UTF-8 or is a pipe goes to one.
 *
 * @example
 * ```ts
 * tree.processor('reader', { shards: 16, source: fileLines(files), each });
 * ```
 */
export function fileLines<Recovered = never>(
  paths: FilePaths,
  options: FileLinesOptions<Recovered> = {},
): Source<string | NoInfer<Recovered>, FilePosition> {
  checkOptions('fileLines', options, FILE_OPTIONS);
  return new FileSource<string | Recovered>(paths, options, lineFormat());
}

/** Like {@link fileLines}, but each item is some whole lines as bytes, with their place in the file. */
export function fileChunks<Recovered = never>(
  paths: FilePaths,
  options: FileChunksOptions<Recovered> = {},
): Source<FileChunk | NoInfer<Recovered>, FilePosition> {
  checkOptions('fileChunks', options, [...FILE_OPTIONS, 'reuse']);
  checkOptional(options, 'boolean', ['reuse']);
  const { reuse = false } = options;
  const source = new FileSource<FileChunk | Recovered>(paths, options, chunkFormat(reuse));
  return reuse ? Object.assign(source, { [REUSES_ITEMS]: true }) : source;
}
