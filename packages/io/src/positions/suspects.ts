/**
 * Judges **suspects**: the files that lie beside a followed log under names such as `app.1.log`.
 *
 * If the job has not had all of such a file under the log's own name, it is either a rotated log whose lines would be
 * lost, or another log that must not be read. The job cannot tell which, so each run that finds the file reports an error.
 */
import { basename, resolve } from 'node:path';
import { groupBy, showPath } from '@rast/atomics/internal';
import { DiskReader } from '../content/disk.js';
import { type FileError, quietly, UnreadableFile } from '../api/errors.js';
import type { Identity, ListedFile, ReadOptions } from '../listing/describe.js';
import type { Listing } from '../listing/listing.js';
import { type Infix, infixesOf } from '../listing/rotated-names.js';
import { textOf } from '../listing/text.js';
import { seedOf } from './assignment.js';
import { covers } from './departures.js';
import type { Matching, MatchOptions } from './matching.js';
import { idleMsOf, SETTLE_MS } from './rotation.js';
import type { TrackedFile } from './tracked-file.js';

/** A gzip file ends with the length of its text, modulo 2³². */
const GZIP_LENGTH_BYTES = 4;

const idOf = ({ inode, bornMs, key }: Identity): string => `${inode} ${bornMs} ${key}`;
const startOf = ({ prefix, prefixBytes }: Identity): string => `${prefix} ${prefixBytes}`;
const bytesOf = ({ kind, size, sample }: Identity): string => `${kind} ${size} ${sample}`;

/** Whether the file has not been written to lately. Renames do not count, since rotations may come less than SETTLE_MS apart. */
const isAtRest = (file: Identity): boolean =>
  Math.max(idleMsOf(file), Date.now() - file.modifiedMs) >= SETTLE_MS;

function infixOf({ suspectOf }: ListedFile, path: string): Infix {
  return infixesOf(path).find(({ original }) => basename(original) === suspectOf)!;
}

export class Suspects {
  /** No suspect is waiting to be judged. */
  isSettled: boolean = true;
  private readonly judged = new WeakSet<ListedFile>();
  /** The suspects that were listed when the shard last found all its files. */
  private listed: ReadonlySet<string> = new Set();

  constructor(private readonly options: MatchOptions) {}

  /** Whether a suspect already lay beside the logs before any of them went missing. */
  readonly wasThere = (file: ListedFile): boolean =>
    this.listed.has(idOf(file)) && Date.now() - file.bornMs >= SETTLE_MS;

  /**
   * Call it once the position is up to date. A suspect is judged by the one shard that would have read it, since no
   * other can tell that it is unread.
   */
  async *judge(
    suspects: Listing,
    followed: Listing,
    matching: Matching,
  ): AsyncGenerator<FileError> {
    const { judged } = this;
    const { position, assignment, opener } = this.options;
    this.listed = new Set(suspects.map(idOf));
    this.isSettled = true;
    const own = suspects
      .filter((file) => file.modifiedMs > position.sinceMs && !judged.has(file))
      .filter(({ key }) => key !== undefined && assignment.owns(seedOf(key)));
    if (own.length === 0) return;
    const tracked = [...position.files.values()];
    const patterns = patternsOfRenamed(tracked, followed);
    let known;
    for (const file of own) {
      const { pattern, isBareNumber } = infixOf(file, resolve(file.path));
      if (isBareNumber && !patterns.has(pattern)) continue;
      if (!isAtRest(file)) {
        this.isSettled = false;
        continue;
      }
      known ??= new KnownFiles(tracked, matching, opener.options);
      if (!(await known.haveAllOf(file)) && position.once(`suspect ${idOf(file)}`))
        yield errorOf(file);
      judged.add(file);
    }
  }
}

/** The ways in which logs have been seen to be renamed. */
function patternsOfRenamed(files: readonly TrackedFile[], followed: Listing): Set<string> {
  const named = new Set(followed.map(({ path }) => path));
  const renamed = files.filter(({ seen }) => !named.has(seen.path));
  const infixes = renamed.flatMap(({ seen }) => infixesOf(resolve(seen.path)));
  return new Set(infixes.map(({ pattern }) => pattern));
}

class KnownFiles {
  private readonly byKey: ReadonlyMap<unknown, TrackedFile[]>;
  private readonly byStart: ReadonlyMap<unknown, TrackedFile[]>;
  private readonly bytes: ReadonlySet<string>;

  constructor(
    files: readonly TrackedFile[],
    private readonly matching: Matching,
    private readonly readOptions: ReadOptions,
  ) {
    this.byKey = groupBy(files, ({ seen }) => seen.key);
    this.byStart = groupBy(files, ({ seen }) => startOf(seen));
    this.bytes = new Set(files.map(({ seen }) => bytesOf(seen)));
  }

  async haveAllOf(file: ListedFile): Promise<boolean> {
    const { matching, bytes } = this;
    if (bytes.has(bytesOf(file)) || this.isCompressedFromOne(file)) return true;
    const twins = this.byKey.get(file.key);
    const text = twins && (await textOf(file, this.readOptions));
    if (!text) return false;
    if (bytes.has(bytesOf(text))) return true;
    for (const { seen, state } of twins) {
      // A file that has gone cannot be opened. It has the suspect's lines only if it was written no earlier than the suspect.
      const hasIt =
        state === 'gone'
          ? seen.modifiedMs >= file.modifiedMs && covers(seen, text)
          : await matching.beginsAs(seen, text);
      if (hasIt) return true;
    }
    return false;
  }

  /** A shortcut, so that each run need not decompress every archive: exactly one log began like this file, and had the same length. */
  private isCompressedFromOne(file: ListedFile): boolean {
    const [twin, another] = this.byStart.get(startOf(file)) ?? [];
    if (file.kind !== 'gzip' || twin === undefined || another !== undefined) return false;
    return twin.seen.size % 2 ** 32 === quietly(() => gzipLengthOf(file));
  }
}

/** Throws if the file is no longer as it was listed. */
function gzipLengthOf(file: ListedFile): number {
  const disk = DiskReader.open(file);
  try {
    const bytes = Buffer.alloc(GZIP_LENGTH_BYTES);
    disk.read(bytes, file.size - GZIP_LENGTH_BYTES);
    return bytes.readUInt32LE();
  } finally {
    disk.close();
  }
}

function errorOf(file: ListedFile): FileError {
  const { path } = file;
  const { original, pattern } = infixOf(file, path);
  return new UnreadableFile(
    path,
    `it is named like a rotated ${showPath(original)}, and may have lines that the job has not read. ` +
      `To read such files, follow ${showPath(pattern)} too. If it is another log, let onError pass over this`,
  );
}
