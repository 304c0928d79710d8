/** Opens the files of one shard for their records. */
import type { NodeLink } from '@rast/mptree/internal';
import type { Content } from '../content/content.js';
import { continues, type DiskFile, DiskReader } from '../content/disk.js';
import { LineIndex } from '../content/line-index.js';
import { contentOf, type Head, readHead } from '../content/opening.js';
import type { FileError } from '../api/errors.js';
import type { Identity, ReadOptions } from '../listing/describe.js';
import { perThread } from '../runtime/node-link.js';
import { boundariesOf, type Layout } from './blocks.js';
import { decodedOffsets } from './undecoded.js';
import { type Point, Records } from './records.js';

const MOST_INDEXED_FILES = 256;

/** What a thread has found out about a plain file. It stays valid for as long as the file only grows. */
interface FileIndex {
  file: DiskFile;
  readonly lines: LineIndex;
  readonly points: Map<number, Point>;
}

export interface OpenerOptions<Item> extends ReadOptions<Item> {
  readonly name: string;
  readonly link: NodeLink | undefined;
  readonly maxLineBytes: number;
  readonly chunkBytes: number;
  readonly hasChecksums: boolean;
  readonly signal: AbortSignal;
  recover(error: FileError): readonly Item[];
}

export interface Opened<Item> {
  readonly disk: DiskReader;
  readonly content: Content;
  readonly head: Head<Item>;
  /** Undefined while a followed file's header is not whole. */
  readonly records: Records<Item> | undefined;
}

export interface Opening {
  readonly fileIndex?: number;
  /** False for a file whose last line may go on. */
  readonly isComplete?: boolean;
  readonly isIdle?: boolean;
}

export class Opener<Item> {
  private readonly indexes: Map<string, FileIndex>;

  constructor(readonly options: OpenerOptions<Item>) {
    this.indexes = perThread(options.link, `indexes ${options.name}`, () => new Map());
  }

  /** The caller must close the result's `content`. */
  async open(file: Identity, layout: Layout, opening: Opening = {}): Promise<Opened<Item>> {
    const { fileIndex = 0, isComplete, isIdle } = opening;
    const { encoding, findBody } = this.options;
    let index: FileIndex | undefined;
    const indexOf = (): FileIndex => (index ??= this.indexOf(file, layout));
    const disk = DiskReader.open(file);
    const content = contentOf(disk, file.kind, encoding, isComplete, () => indexOf().lines);
    try {
      const head = await readHead(file.path, content, findBody, isIdle);
      const own = boundariesOf(layout);
      const boundaryOf = layout.isUndecoded ? await decodedOffsets(file, encoding, own) : own;
      const records = this.recordsOf(
        file.path,
        fileIndex,
        content,
        head,
        boundaryOf,
        () => indexOf().points,
      );
      return { disk, content, head, records };
    } catch (error) {
      await content.close();
      throw error;
    }
  }

  async use<Result>(
    file: Identity,
    layout: Layout,
    action: (opened: Opened<Item>) => Promise<Result>,
  ): Promise<Result> {
    const opened = await this.open(file, layout);
    try {
      return await action(opened);
    } finally {
      await opened.content.close();
    }
  }

  recordsOf(
    file: string,
    fileIndex: number,
    content: Content,
    { body }: Head<Item>,
    boundaryOf: (block: number) => number,
    points: () => Map<number, Point> = () => new Map(),
  ): Records<Item> | undefined {
    const { maxLineBytes, chunkBytes, hasChecksums, signal, recover } = this.options;
    const options = {
      file,
      fileIndex,
      maxLineBytes,
      chunkBytes,
      hasChecksums,
      signal,
      points,
      recover,
    };
    return body && new Records(content, body, boundaryOf, options);
  }

  private indexOf(file: Identity, { firstBytes, blocksPerSize }: Layout): FileIndex {
    const { indexes } = this;
    const name = `${file.inode} ${file.key} ${firstBytes} ${blocksPerSize}`;
    let index = indexes.get(name);
    const [earlier, later] =
      index && index.file.size > file.size ? [file, index.file] : [index?.file, file];
    const isRewritten = earlier?.size === later.size && earlier.modifiedMs !== later.modifiedMs;
    if (earlier === undefined || isRewritten || !continues(later, earlier))
      index = { file, lines: new LineIndex(), points: new Map() };
    else index!.file = later;
    indexes.delete(name);
    indexes.set(name, index!);
    if (indexes.size > MOST_INDEXED_FILES) indexes.delete(indexes.keys().next().value!);
    return index!;
  }
}
