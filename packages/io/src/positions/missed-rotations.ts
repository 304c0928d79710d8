/**
 * Finds logs that came and were rotated between two looks, under names that no listing has, such as `app.1.log`.
 *
 * Such a name may also be that of another log, so the file is reported and not read. It is looked for in two cases:
 * when a file that the shard knew turns up under such a name, and when a job resumes that had nothing to know a
 * followed file by, because that was empty or absent.
 */
import { basename, dirname, join, resolve } from 'node:path';
import { showPath } from '@rast/atomics/internal';
import { inodeOf } from '../content/disk.js';
import { type FileError, UnreadableFile } from '../errors.js';
import { describe, type Identity, type ListedFile } from '../listing/describe.js';
import { expand, filesBeside } from '../listing/expand.js';
import type { Listing } from '../listing/listing.js';
import { formerNamesOf, isRotationOf, schemeOf } from '../listing/rotated-names.js';
import { LONGEST_POLL_MS } from '../listing/watcher.js';
import { writerOf } from '../node-link.js';
import { seedOf } from './blocks.js';
import { covers } from './departures.js';
import { groupBy } from './group-by.js';
import type { MatchOptions } from './matching.js';
import { generationOf, type TrackedFile } from './tracked-file.js';

export interface MissedOptions extends MatchOptions {
  readonly paths: readonly string[];
  /** As a job resumes, the generation in which the shard last saved, or 0 if it never has. */
  readonly resumedFrom: number | undefined;
}

/** A followed path that may have had a file which the shard never saw. */
interface Gap {
  readonly path: string;
  /** That file was last written no earlier. */
  readonly sinceMs: number;
  /** How the file before it was renamed, if that is known. */
  readonly scheme?: string;
}

const formerPathsOf = (path: string): string[] =>
  formerNamesOf(basename(path)).map((name) => resolve(dirname(path), name));

export class MissedRotations {
  private readonly options: MissedOptions;
  /** A time before the last run's last listing, until this run has made one. */
  private stoppedMs: number | undefined;
  private before: Map<TrackedFile, Identity> | undefined;

  constructor(options: MissedOptions) {
    this.options = options;
    const { lookedMs, sinceMs } = options.position;
    if (options.resumedFrom !== undefined)
      this.stoppedMs = Math.max(lookedMs - LONGEST_POLL_MS, sinceMs);
  }

  /** Call it before the position is brought up to date. What it has noted holds until `find` ends. */
  remember(): void {
    const files = [...this.options.position.files.values()].filter(({ state }) => state !== 'gone');
    this.before ??= new Map(files.map((file) => [file, file.seen]));
  }

  /** Call it afterwards. `unlisted` are the known files that were found outside the listing. */
  async find(
    listing: Listing,
    unlisted: readonly [ListedFile, TrackedFile][],
  ): Promise<FileError[]> {
    const moved = unlisted.flatMap(([file, tracked]): [Identity, string][] => {
      const was = this.before!.get(tracked);
      return was && was.path !== file.path ? [[was, file.path]] : [];
    });
    const gaps = [...this.gapsWhileStopped(listing), ...gapsAfter(moved, listing)];
    const errors = gaps.length > 0 ? this.report(await this.filesIn(gaps), listing) : [];
    this.before = this.stoppedMs = undefined;
    return errors;
  }

  private gapsWhileStopped(listing: Listing): Gap[] {
    const sinceMs = this.stoppedMs;
    if (sinceMs === undefined) return [];
    // What other shards have met in a later run says nothing of the time between.
    const met = [...this.before!].filter(
      ([file]) => generationOf(file) <= this.options.resumedFrom!,
    );
    const known = new Set(met.map(([, { path }]) => resolve(path)));
    return listing
      .filter(({ path, isRotated }) => !isRotated && !known.has(resolve(path)))
      .filter(({ isMissing, modifiedMs }) => isMissing || modifiedMs >= sinceMs)
      .map(({ path }) => ({ path, sinceMs }));
  }

  /** Those with an ordinary rotated name are left out, since a listing has them. */
  private async filesIn(gaps: readonly Gap[]): Promise<Map<ListedFile, Gap>> {
    const { position, opener, paths } = this.options;
    const byPath = groupBy(gaps, ({ path }) => resolve(path));
    const found = new Map<ListedFile, Gap>();
    let named: Set<unknown> | undefined;
    for (const directory of new Set(gaps.map(({ path }) => dirname(path)))) {
      const gapsOf = (name: string): Gap[] =>
        formerPathsOf(join(directory, name))
          .flatMap((path) => byPath.get(path) ?? [])
          .filter(({ path }) => !isRotationOf(name, basename(path)))
          .filter(({ scheme }) => scheme === undefined || scheme === schemeOf(name));
      for (const [path, stats] of filesBeside(directory, (name) => gapsOf(name).length > 0)) {
        const gap = gapsOf(basename(path)).find(({ sinceMs }) => stats.mtimeMs >= sinceMs);
        if (gap === undefined || stats.mtimeMs <= position.sinceMs) continue;
        // The listing is older than this look at the directory.
        named ??= new Set(
          expand(paths).map((file) => file.stats && inodeOf(file.stats, file.path)),
        );
        if (!named.has(inodeOf(stats, path)))
          found.set(await describe({ path, stats }, opener.options), gap);
      }
    }
    return found;
  }

  /** Only the shard that would have read a file can tell that nobody has. */
  private report(found: Map<ListedFile, Gap>, listing: Listing): FileError[] {
    const { position, assignment, opener } = this.options;
    const { link } = opener.options;
    const tracked = Array.from(position.files.values(), ({ seen }) => seen);
    const twins = groupBy<Identity>([...tracked, ...listing], ({ key }) => key);
    const errors = [];
    for (const [file, gap] of found) {
      const { path, key, inode } = file;
      if (key === undefined || !assignment.owns(seedOf(key))) continue;
      if (link && writerOf(link, inode) !== undefined) continue;
      const isKnown = twins.get(key)?.some((twin) => covers(twin, file) || covers(file, twin));
      if (isKnown || !position.once(`missed ${inode} ${key}`)) continue;
      const reason =
        `it seems to have been rotated from ${showPath(gap.path)} while the job was not looking, and has not been read. ` +
        'Follow a pattern that also matches it, or let onError pass over this';
      errors.push(new UnreadableFile(path, reason));
    }
    return errors;
  }
}

/** `moved` has what each file was, and where it is now. */
function gapsAfter(moved: readonly [Identity, string][], listing: Listing): Gap[] {
  if (moved.length === 0) return [];
  const followed = [...moved.map(([was]) => was), ...listing];
  const paths = new Map(followed.map(({ path }) => [resolve(path), path]));
  return moved.flatMap(([was, now]) =>
    formerPathsOf(now)
      .filter((former) => paths.has(former))
      .map((former) => ({
        path: paths.get(former)!,
        sinceMs: was.modifiedMs,
        scheme: schemeOf(basename(now)),
      })),
  );
}
