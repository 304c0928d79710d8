import type { Stats } from 'node:fs';
import { dirname } from 'node:path';
import { inodeOf } from '../content/disk.js';
import { filesBeside, quietly } from './expand.js';
import { statsOf } from './patterns.js';

/** Reads each directory once, however many files are looked for in it. */
export class Directories {
  private readonly known = new Map<string, Map<string, [string, Stats]>>();

  /** Most often it is where it was. */
  find(path: string, inode: string): [path: string, stats: Stats] | undefined {
    const stats = quietly(() => statsOf(path));
    return stats && inodeOf(stats, path) === inode ? [path, stats] : this.beside(path).get(inode);
  }

  /** By inode. */
  beside(path: string): Map<string, [path: string, stats: Stats]> {
    const directory = dirname(path);
    if (!this.known.has(directory)) {
      const found = filesBeside(directory, () => true);
      this.known.set(
        directory,
        new Map(found.map(([at, stats]) => [inodeOf(stats, at), [at, stats]])),
      );
    }
    return this.known.get(directory)!;
  }
}
