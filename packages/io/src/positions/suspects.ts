/**
 * Judges the files that lie beside a followed log under names such as `app.1.log`.
 *
 * If the job has not had all of such a file under the log's own name, it is either a rotated log whose lines would be
 * lost, or another log that must not be read. The job cannot tell which, so that is an error, in each run that finds it.
 */
import { resolve } from 'node:path';
import { builtin, showPath } from '@rast/atomics/internal';
import { bytesAt, inodeOf, withFile } from '../content/disk.js';
import { type FileError, UnreadableFile } from '../errors.js';
import type { Identity, ListedFile } from '../listing/describe.js';
import { quietly } from '../listing/expand.js';
import { infixOf } from '../listing/rotated-names.js';
import { type Assignment, seedOf } from './blocks.js';
import { covers } from './departures.js';
import { groupBy } from './group-by.js';
import type { Position } from './position.js';
import { idleMsOf, SETTLE_MS } from './rotation.js';

/** A gzip file ends with the length of its text, modulo 2³². */
const GZIP_LENGTH_BYTES = 4;

export class Suspects {
  /** None is waiting to be judged. */
  isSettled: boolean = true;
  private readonly position: Position;
  private readonly assignment: Assignment;
  private readonly cleared = new WeakSet<ListedFile>();

  constructor(position: Position, assignment: Assignment) {
    this.position = position;
    this.assignment = assignment;
  }

  /** Call it once the position is up to date. Only the shard that would have read a file can tell that none has. */
  judge(suspects: readonly ListedFile[]): FileError[] {
    const { position, assignment, cleared } = this;
    const own = suspects
      .filter((file) => file.modifiedMs > position.sinceMs && !cleared.has(file))
      .filter(({ key }) => key !== undefined && assignment.owns(seedOf(key)));
    this.isSettled = true;
    if (own.length === 0) return [];
    const known = Array.from(position.files.values(), ({ seen }) => seen);
    const twins = groupBy(known, ({ key }) => key);
    const patternsSeen = new Set(known.map(({ path }) => infixOf(resolve(path))?.pattern));
    const errors = [];
    for (const file of own) {
      const { pattern, isBareNumber } = infixOf(resolve(file.path))!;
      if (isBareNumber && !patternsSeen.has(pattern)) continue;
      if (idleMsOf(file) < SETTLE_MS) this.isSettled = false;
      else if (hasHadAllOf(file, twins.get(file.key) ?? [])) cleared.add(file);
      else if (position.once(`suspect ${file.inode} ${file.key}`)) errors.push(errorOf(file));
    }
    return errors;
  }
}

function hasHadAllOf(file: ListedFile, twins: readonly Identity[]): boolean {
  const textBytes = file.kind === 'gzip' ? textBytesOf(file) : 0;
  return twins.some(
    (twin) => covers(twin, file) && (twin.kind === 'gzip' || twin.size >= textBytes),
  );
}

/** It is 0 if the file has gone from there. The next listing has it under its new name. */
function textBytesOf({ path, size, inode }: ListedFile): number {
  const read = (fd: number): number =>
    inodeOf(builtin('fs').fstatSync(fd), fd) === inode
      ? bytesAt(fd, size - GZIP_LENGTH_BYTES, GZIP_LENGTH_BYTES).readUInt32LE()
      : 0;
  return quietly(() => withFile(path, read)) ?? 0;
}

function errorOf({ path }: ListedFile): FileError {
  const { original, pattern } = infixOf(path)!;
  return new UnreadableFile(
    path,
    `it is named like a rotated ${showPath(original)}, and may have lines that the job has not read. ` +
      `To read such files, follow ${showPath(pattern)} too. If it is another log, let onError pass over this`,
  );
}
