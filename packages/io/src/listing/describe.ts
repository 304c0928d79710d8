/** Reads a file's metadata and first bytes, to learn its kind and its fingerprints. */
import type { Stats } from 'node:fs';
import { builtin } from '@rast/atomics/internal';
import type { Content } from '../content/content.js';
import { encodingOf, isGzip, BOM_BYTES, UTF8 } from '../content/decoding.js';
import { bytesAt, type DiskFile, DiskReader, inodeOf, sampleOf } from '../content/disk.js';
import { contentOf, type FileKind, type Head, KEY_BYTES, readHead } from '../content/opening.js';
import { InterruptedRead, reasonOf, UnreadableFile } from '../api/errors.js';
import type { BodyFinder } from '../format/format.js';
import type { NamedFile } from './expand.js';

/** File times are coarse: a second change within this long may leave them as they are. */
const CLOCK_GRAIN_MS = 20;

/** A compressed file may keep its time only to the second. */
export const COMPRESSED_TIME_GRAIN_MS = 1000;

/** What a position keeps of a look at a file. */
export interface Identity extends DiskFile {
  readonly kind: FileKind;
  /** Tells a file from a later one that has got its inode. */
  readonly bornMs: number;
  /** When the file was last written or renamed. Undefined if that was so recent that a further change might not show in the times. */
  readonly changedMs: number | undefined;
  /** See {@link Head.key}. */
  readonly key: number | undefined;
  /** The CRC-32 of the first bytes of its text, and how many those are. */
  readonly prefix: number;
  readonly prefixBytes: number;
}

/** Plain data, so that all threads can have the same list. */
export interface ListedFile extends Identity, Omit<NamedFile, 'stats'> {
  readonly isKeyFinal: boolean;
  /** Its first record cannot be found. */
  readonly isUnreadable?: boolean;
}

export const isFollowed = ({ suspectOf }: ListedFile): boolean => suspectOf === undefined;

export interface ReadOptions<Item = unknown> {
  readonly encoding: string;
  readonly findBody: BodyFinder<Item>;
  readonly signal?: AbortSignal;
}

const NO_METADATA = { inode: '', size: 0, modifiedMs: 0, bornMs: 0, changedMs: 0 };
const NO_FINGERPRINTS = { sample: 0, prefix: 0, prefixBytes: 0, key: undefined, isKeyFinal: false };

/** For a pipe, and for a path with a problem. */
function unopened({ path, place, problem, isMissing, suspectOf }: NamedFile): ListedFile {
  const named = { path, place, problem, isMissing, suspectOf };
  return { ...named, ...NO_METADATA, ...NO_FINGERPRINTS, kind: 'pipe' };
}

/** Whether nothing can have happened to a file between two looks. */
export function isUnchanged(now: Identity, then: Identity): boolean {
  const isSameFile = now.inode === then.inode && now.size === then.size;
  return (
    isSameFile &&
    then.changedMs !== undefined &&
    now.changedMs === then.changedMs &&
    now.modifiedMs === then.modifiedMs
  );
}

export function isStill(then: Identity, stats: Stats): boolean {
  const { size, mtimeMs, ctimeMs } = stats;
  const isSameFile = inodeOf(stats, then.location ?? then.path) === then.inode;
  return (
    isSameFile && size === then.size && mtimeMs === then.modifiedMs && ctimeMs === then.changedMs
  );
}

/** Throws an `InterruptedRead` if the file is truncated or rewritten meanwhile. `location` is where to open the file. */
export async function describe(
  named: NamedFile,
  readOptions: ReadOptions,
  location?: string,
): Promise<ListedFile> {
  if (!named.stats?.isFile()) return unopened(named);
  const { path, place, isRotated, suspectOf } = named;
  const { openSync, fstatSync, closeSync } = builtin('fs');
  let fd, content;
  try {
    fd = openSync(location ?? path, 'r');
    const stats = fstatSync(fd);
    const { size, mtimeMs: modifiedMs, ctimeMs, birthtimeMs: bornMs } = stats;
    const first = bytesAt(fd, 0, KEY_BYTES);
    const disk = {
      path,
      location,
      inode: inodeOf(stats, fd),
      size,
      modifiedMs,
      sample: sampleOf(fd, size),
    };
    // Files under /proc do not know their size, and are read as pipes.
    if (
      first.length !== Math.min(size, KEY_BYTES) &&
      stats.blocks === 0 &&
      fstatSync(fd).size === size
    )
      return unopened(named);
    const kind = kindOf(first.subarray(0, Math.min(size, BOM_BYTES)), readOptions.encoding);
    content = contentOf(new DiskReader(disk, fd), kind, readOptions.encoding);
    const head = await headOf(path, content, readOptions);
    const { crc32 } = builtin('zlib');
    const prefix = (head?.bytes ?? first).subarray(0, KEY_BYTES);
    return {
      path,
      location,
      place,
      isRotated,
      suspectOf,
      kind,
      inode: disk.inode,
      size,
      modifiedMs,
      sample: disk.sample,
      bornMs,
      changedMs: Math.abs(Date.now() - ctimeMs) > CLOCK_GRAIN_MS ? ctimeMs : undefined,
      // A file whose start cannot be read still needs an owner, who will say what is wrong.
      key: head ? head.key : crc32(first),
      isKeyFinal: head?.isKeyFinal ?? true,
      isUnreadable: head === undefined,
      prefix: crc32(prefix),
      prefixBytes: prefix.length,
    };
  } catch (error) {
    if (error instanceof InterruptedRead) throw error;
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    return unopened({ path, place, problem: reasonOf(error), isMissing, suspectOf });
  } finally {
    if (content) await content.close();
    else if (fd !== undefined) closeSync(fd);
  }
}

/** Undefined if not even the file's first record can be read. */
async function headOf(
  path: string,
  content: Content,
  { findBody }: ReadOptions,
): Promise<Head<unknown> | undefined> {
  let hasFailed = false;
  const note = (error: unknown): undefined => {
    if (!(error instanceof UnreadableFile)) throw error;
    hasFailed = true;
  };
  await Promise.resolve(content.has(KEY_BYTES - 1)).catch(note);
  const head = await readHead(path, content, findBody).catch(note);
  return hasFailed && !head?.isKeyFinal ? undefined : head;
}

function kindOf(first: Buffer, defaultEncoding: string): FileKind {
  if (isGzip(first)) return 'gzip';
  return encodingOf(first, defaultEncoding) === UTF8 ? 'plain' : 'encoded';
}
