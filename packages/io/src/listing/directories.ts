import { basename, dirname } from 'node:path';
import { quietly } from '../api/errors.js';
import { inodeOf } from '../content/disk.js';
import { filesBeside } from './expand.js';
import { type Found, statsOf } from './patterns.js';

interface Directory {
  /** In the order of their names. */
  readonly files: readonly Found[];
  readonly byInode: ReadonlyMap<string, Found>;
}

/** The files whose names begin with `start`. `files` must be sorted by name. */
export function namedFrom<File>(
  files: readonly File[],
  nameOf: (file: File) => string,
  start: string,
): File[] {
  let from = 0;
  for (let to = files.length; from < to;) {
    const middle = (from + to) >> 1;
    if (nameOf(files[middle]!) < start) from = middle + 1;
    else to = middle;
  }
  let to = from;
  while (to < files.length && nameOf(files[to]!).startsWith(start)) to++;
  return files.slice(from, to);
}

/** Reads each directory once, however many files are looked for in it. */
export class Directories {
  private readonly known = new Map<string, Directory>();

  /** Finds the file with this inode: at `path` as a rule, or else in the same directory. */
  find(path: string, inode: string): Found | undefined {
    const stats = quietly(() => statsOf(path));
    if (stats && inodeOf(stats, path) === inode) return [path, stats];
    return this.read(dirname(path)).byInode.get(inode);
  }

  startingWith(directory: string, start: string): Found[] {
    return namedFrom(this.read(directory).files, ([path]) => basename(path), start);
  }

  private read(directory: string): Directory {
    if (!this.known.has(directory)) {
      const files = filesBeside(directory, () => true);
      const byInode = new Map(files.map((file) => [inodeOf(file[1], file[0]), file]));
      this.known.set(directory, { files, byInode });
    }
    return this.known.get(directory)!;
  }
}
