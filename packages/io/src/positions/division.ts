/**
 * Which files are divided among the shards, and which go whole to one.
 *
 * Each shard decides that when it first meets a file, and all must decide alike, although a file that is packed
 * cannot be divided cheaply. So a file is divided only where every shard is sure to learn of it while it is plain.
 *
 * - The shards of one node share each run's listing, and their stored positions. They divide every plain file.
 * - Shards that follow look when they can, and one that is held up may first meet a file when it has been packed.
 *   So they divide only what the job had as it began to follow. They know those by their keys, which packing keeps.
 * - Shards that are apart, as a cluster's are, share nothing but the paths. They divide files that are all given
 *   by name, since each can tell that such a file is missing.
 */
import { FileError, START_ANEW } from '../errors.js';
import type { ListedFile } from '../listing/describe.js';
import type { Listing } from '../listing/listing.js';
import { isPattern } from '../listing/patterns.js';
import { type Assignment, isDivided, type Layout, WHOLE } from './blocks.js';
import type { Position } from './position.js';
import type { TrackedFile } from './tracked-file.js';

export interface DivisionOptions {
  readonly position: Position;
  readonly assignment: Assignment;
  readonly paths: readonly string[];
  /** That of a file which is divided. */
  readonly layout: Layout;
  /** There are other shards, whose listings and stored positions this one cannot see. */
  readonly isApart: boolean;
  readonly follow: boolean;
}

const isGivenByName = ({ path, place, isMissing }: ListedFile): boolean =>
  place !== undefined && !(isMissing && isPattern(path));

export class Division {
  private readonly options: DivisionOptions;
  private readonly keys: Position['dividedKeys'];
  private readonly dividesPlain: boolean;

  constructor(options: DivisionOptions, listing: Listing) {
    const { position, paths, isApart, follow } = options;
    this.options = options;
    this.keys = isApart && !follow ? undefined : position.dividedKeys;
    this.dividesPlain = !isApart || listing.filter(isGivenByName).length === paths.length;
  }

  /** For a file that the shard does not track. */
  layoutOf({ kind, key, isUnreadable }: ListedFile): Layout {
    const divides = this.keys?.has(key) ?? (this.dividesPlain && kind === 'plain');
    return divides && !isUnreadable ? this.options.layout : WHOLE;
  }

  /** Throws if a shard that does not track the file could read what this one does, or leave out what it does not. */
  check(tracked: TrackedFile, file: ListedFile, hasGrown: boolean): void {
    const { isApart, assignment } = this.options;
    const wasDivided = isDivided(tracked.layout);
    if (assignment.shards === 1 || wasDivided === isDivided(this.layoutOf(file))) return;
    // On one node, every shard with a part in a file tracks it. One with no part cannot know it once it is unpacked.
    if (wasDivided && (tracked.isKnownToAll || (!isApart && !hasGrown))) return;
    const how =
      wasDivided && file.kind !== 'plain'
        ? `it has been ${isApart ? '' : 'added to and '}packed or converted`
        : file.kind !== tracked.seen.kind
          ? 'it has been unpacked or converted'
          : 'the option follow or the use of patterns has changed';
    throw new FileError(
      file.path,
      `${how} since the job began on it, and its shards could differ on who reads it. Undo that, or ${START_ANEW}`,
    );
  }
}
