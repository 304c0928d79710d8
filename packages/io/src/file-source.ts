/** A source that goes through a list of files, and makes items of their runs of lines. */
import { checkInteger, checkOptional } from '@rast/atomics/internal';
import type { Source, SourceOptions, SourceStep } from '@rast/mptree';
import { FileError, fileErrorOf } from './errors.js';
import type { TextFormat } from './format.js';
import { pathOf } from './paths.js';
import { SIZES, type Sizes } from './plain-file.js';
import { type FileProgress, isStandardInput, readFile } from './read-file.js';
import { Trail } from './trail.js';
import type { FileChunk, FileOptions, FilePaths, FilePosition } from './types.js';
import { Workload } from './workload.js';

const DEFAULT_LINE_BYTES = 16 << 20;
/** Half of the longest string. */
const MAX_LINE_BYTES = 256 << 20;

const SHARED_INPUT: unique symbol = Symbol.for('rast.sharedInput');

type ItemsOf<Item> = (chunk: FileChunk, format: TextFormat) => Item[];
type Steps<Item> = AsyncGenerator<SourceStep<Item, FilePosition>>;

export class FileSource<Item> implements Source<Item, FilePosition> {
  /** The runtime refuses shards that differ in this, since each would read only a part of its files. */
  readonly [SHARED_INPUT]: string | undefined;
  private readonly isWhole: boolean;
  private readonly files: readonly string[];
  private readonly maxLineBytes: number;
  private readonly onError: FileOptions<Item>['onError'];
  private readonly itemsOf: ItemsOf<Item>;
  private readonly sizes: Sizes;

  constructor(
    paths: FilePaths,
    options: FileOptions<Item>,
    itemsOf: ItemsOf<Item>,
    sizes: Sizes = SIZES,
  ) {
    const { maxLineBytes = DEFAULT_LINE_BYTES } = options;
    checkOptional(options, 'function', ['onError']);
    this.files = (Array.isArray(paths) ? paths : [paths]).map((path) =>
      pathOf('Each path of fileLines or fileChunks', path),
    );
    this.maxLineBytes = checkInteger('maxLineBytes', maxLineBytes, 1, MAX_LINE_BYTES);
    checkOptional(options, 'boolean', ['whole']);
    this.isWhole = options.whole === true;
    this[SHARED_INPUT] = this.isWhole ? undefined : JSON.stringify(this.files);
    this.onError = options.onError;
    this.itemsOf = itemsOf;
    this.sizes = sizes;
  }

  async *open(options: SourceOptions<FilePosition>): Steps<Item> {
    const { signal = new AbortController().signal } = options;
    const { shard, shards } = this.isWhole ? { shard: 0, shards: 1 } : options;
    // Only one shard may take a thread of Node's pool, which is small and the whole process's.
    const mayBlock = options.shard === 0;
    const { maxLineBytes, sizes, files } = this;
    const standardInput = files.findIndex(isStandardInput);
    const store = { bytes: Buffer.alloc(0) };
    const trail = options.checkpointed ? new Trail(files, options.position) : undefined;
    // Each file starts at another shard, so that many small or gzipped ones are shared out too.
    const placeIn = (fileIndex: number): number => (shard + shards - (fileIndex % shards)) % shards;
    const workload = new Workload(
      files,
      this[SHARED_INPUT] ?? JSON.stringify(files),
      shards,
      placeIn,
    );
    let position = trail?.start ?? options.position ?? { fileIndex: 0, offset: 0 };
    while (position.fileIndex < files.length) {
      signal.throwIfAborted();
      const { fileIndex, offset, inode } = position;
      const file = files[fileIndex]!;
      const place = placeIn(fileIndex);
      const share = { place, shards, offset, inode, signal, maxLineBytes, sizes, mayBlock, store };
      const isUsedUp = isStandardInput(file) && fileIndex !== standardInput;
      trail?.enter(fileIndex, offset);
      const failure = isUsedUp
        ? undefined
        : yield* this.stepsOf(readFile(file, share), fileIndex, trail, workload);
      signal.throwIfAborted();
      position = { fileIndex: fileIndex + 1, offset: 0 };
      yield {
        items: failure ? this.recover(failure) : [],
        position: trail?.after(fileIndex) ?? position,
        progress: workload.progressAt(fileIndex + 1, 0),
      };
    }
  }

  /** Returns what ended the reading early, if anything did. */
  private async *stepsOf(
    reading: AsyncGenerator<FileProgress>,
    fileIndex: number,
    trail: Trail | undefined,
    workload: Workload,
  ): AsyncGenerator<SourceStep<Item, FilePosition>, FileError | undefined> {
    try {
      for (;;) {
        let next;
        try {
          next = await reading.next();
        } catch (error) {
          return fileErrorOf(this.files[fileIndex]!, error);
        }
        if (next.done) return undefined;
        yield this.stepOf(next.value, fileIndex, trail, workload);
      }
    } finally {
      await reading.return(undefined);
    }
  }

  private stepOf(
    progress: FileProgress,
    fileIndex: number,
    trail: Trail | undefined,
    workload: Workload,
  ): SourceStep<Item, FilePosition> {
    const file = this.files[fileIndex]!;
    const lists = progress.runs.map(({ bytes, offset, end }) => {
      if (bytes !== undefined)
        return this.itemsOf({ bytes, file, fileIndex, offset, end }, progress.format!);
      const reason = `the line at byte ${offset} is longer than the limit of ${this.maxLineBytes} bytes (maxLineBytes)`;
      return this.recover(new FileError(file, reason));
    });
    const { offset, inode, pinned, diskOffset } = progress;
    return {
      items: lists.length === 1 ? lists[0]! : lists.flat(),
      position: trail?.within(fileIndex, offset) ?? { fileIndex, offset, inode },
      pinned,
      progress: workload.progressAt(fileIndex, diskOffset),
    };
  }

  private recover(error: FileError): Item[] {
    const { onError } = this;
    if (onError === undefined) throw error;
    const items = onError(error);
    return Array.isArray(items) ? items : [];
  }
}
