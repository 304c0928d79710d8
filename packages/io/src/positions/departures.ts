/**
 * Detects bytes that a followed file had and lost while a shard was under back-pressure.
 *
 * A thread goes on listing files while its shards cannot run. For each file that leaves the listing or shrinks, it
 * gives the shards the file's last metadata. Unless a shard finds those bytes in another file, they are lost.
 */
import { groupBy } from '@rast/atomics/internal';
import { continues } from '../content/disk.js';
import type { Identity, ListedFile } from '../listing/describe.js';
import { isKin } from '../listing/rotated-names.js';
import { type Assignment, seedOf } from './assignment.js';
import type { Division } from './division.js';
import type { Position } from './position.js';

/** A listing is not made in one instant, and can miss a file that is being renamed. */
export const LOOKS_BEFORE_GONE = 3;

export class Departures {
  /** The last look at each departed file, and the number of listings that have lacked the file since. */
  private readonly pending = new Map<ListedFile, number>();

  constructor(
    private readonly position: Position,
    private readonly assignment: Assignment,
  ) {}

  get isSettled(): boolean {
    return this.pending.size === 0;
  }

  /** Call it before the position is brought up to date. */
  add(looks: readonly ListedFile[], division: Division): void {
    if (looks.length === 0) return;
    const { position, assignment } = this;
    const known = groupBy(position.files.values(), ({ seen }) => `${seen.inode} ${seen.key}`);
    for (const look of looks) {
      const tracked = known.get(`${look.inode} ${look.key}`)?.at(-1);
      const isOwed = tracked
        ? assignment.gains(tracked, look.size)
        : assignment.hasPartOf({
            seed: seedOf(look.key!),
            layout: division.layoutOf(look),
            seen: look,
          });
      if (isOwed) this.pending.set(look, 0);
    }
  }

  /** Call it after the position is brought up to date. Returns the files whose bytes are lost. */
  settle(listed: readonly ListedFile[]): ListedFile[] {
    const { position, pending } = this;
    if (pending.size === 0) return [];
    const tracked = Array.from(position.files.values(), ({ seen }) => seen);
    const twins = groupBy([...tracked, ...listed], ({ key }) => key);
    const lost = [];
    for (const [look, count] of pending) {
      if (twins.get(look.key)?.some((twin) => covers(twin, look))) pending.delete(look);
      else if (count + 1 < LOOKS_BEFORE_GONE) pending.set(look, count + 1);
      else if (pending.delete(look)) lost.push(look);
    }
    return lost;
  }
}

/** Whether `twin`, a file with the same key, has all the bytes that `look` saw, as far as can be told. */
export function covers(twin: Identity, look: Identity): boolean {
  const isComparable = twin.prefixBytes === look.prefixBytes;
  if (isComparable && twin.prefix !== look.prefix) return false;
  if (twin.kind !== look.kind)
    return isComparable || (twin.prefixBytes > look.prefixBytes && isKin(twin.path, look.path));
  return (
    twin.size >= look.size && (isComparable || twin.inode === look.inode || continues(twin, look))
  );
}
