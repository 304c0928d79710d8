/** Turns a source's paths into a list of files. It opens none. */
import type { Stats } from 'node:fs';
import { basename, dirname } from 'node:path';
import { groupBy, showPath } from '@rast/atomics/internal';
import { inodeOf } from '../content/disk.js';
import { isStandardInput } from '../content/opening.js';
import { quietly, reasonOf } from '../api/errors.js';
import {
  filesMatching,
  filesUnder,
  type Found,
  isPattern,
  namesIn,
  statsOf,
  within,
} from './patterns.js';
import { infixesOf, withoutSuffix } from './rotated-names.js';

export const MAX_FILES = 500_000;

export interface NamedFile {
  readonly path: string;
  /** Its place among the source's paths, if it is one of them. */
  readonly place?: number | undefined;
  /** No path names the file, but it is a rotated copy of a followed file. */
  readonly isRotated?: boolean | undefined;
  /** Set for a suspect: a file that is either a rotated copy of the file with this name, or another log. A suspect is listed but not read. */
  readonly suspectOf?: string | undefined;
  /** Undefined for standard input, and where there is a problem. */
  readonly stats?: Stats | undefined;
  /** Why it cannot be read. */
  readonly problem?: string | undefined;
  readonly isMissing?: boolean | undefined;
}

/** A path counts each time that it is given. What a pattern or a directory finds counts once in all. */
export function expand(paths: readonly string[]): NamedFile[] {
  const all = paths.flatMap(expandOne);
  const taken = new Set<string>();
  const isNew = ({ path, stats }: NamedFile): boolean =>
    stats === undefined || taken.size < taken.add(inodeOf(stats, path)).size;
  for (const file of all) if (file.place !== undefined) isNew(file);
  return all.filter((file) => file.place !== undefined || isNew(file));
}

function expandOne(path: string, place: number): NamedFile[] {
  if (isStandardInput(path)) return [{ path, place }];
  const named = ([path, stats]: Found): NamedFile => ({ path, stats });
  try {
    const stats = statsOf(path);
    if (stats)
      return stats.isDirectory() ? [...filesUnder(path)].map(named) : [{ path, place, stats }];
    const found = isPattern(path) ? filesMatching(path) : [];
    const problem = isPattern(path) ? 'no file matches this pattern' : 'no such file or directory';
    return found.length > 0 ? found.map(named) : [{ path, place, problem, isMissing: true }];
  } catch (error) {
    const { path: at = path } = error as NodeJS.ErrnoException;
    return [
      { path, place, problem: `${reasonOf(error)}${at === path ? '' : `, at ${showPath(at)}`}` },
    ];
  }
}

/**
 * The unlisted rotated copies of `files` that were written after `sinceMs`, oldest first. For `app.log`, that may be
 * `app.log.1` or the suspect `app.1.log`.
 */
export function rotatedCopiesOf(files: readonly NamedFile[], sinceMs: number): NamedFile[] {
  const inodes = new Set(files.map(({ path, stats }) => stats && inodeOf(stats, path)));
  const copies = [];
  for (const [directory, named] of groupBy(files, ({ path }) => dirname(path))) {
    const names = new Set(named.map(({ path }) => basename(path)));
    const hasSuffix = (name: string): boolean => names.has(withoutSuffix(name));
    const originalOf = (name: string): string | undefined => {
      const infixes = infixesOf(name).filter(({ original }) => names.has(original));
      return (infixes.find(({ isBareNumber }) => !isBareNumber) ?? infixes[0])?.original;
    };
    const isCopy = (name: string): boolean =>
      !names.has(name) && (hasSuffix(name) || originalOf(name) !== undefined);
    for (const [path, stats] of filesBeside(directory, isCopy)) {
      const name = basename(path);
      const suspectOf = hasSuffix(name) ? undefined : originalOf(name);
      // A suspect with only older lines may still be what has become of a followed file.
      const isRecent = (suspectOf ? stats.ctimeMs : stats.mtimeMs) > sinceMs;
      if (isRecent && !inodes.has(inodeOf(stats, path)))
        copies.push({ path, stats, isRotated: true, suspectOf });
    }
  }
  return copies.sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs);
}

/** The wanted regular files of a directory, sorted by name. */
export function filesBeside(directory: string, isWanted: (name: string) => boolean): Found[] {
  return (quietly(() => namesIn(directory)) ?? []).filter(isWanted).flatMap((name): Found[] => {
    const path = within(directory === '.' ? '' : directory, name);
    const stats = quietly(() => statsOf(path));
    return stats?.isFile() ? [[path, stats]] : [];
  });
}
