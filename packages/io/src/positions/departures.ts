/**
 * Finds what a followed file had, and lost, while the shard was not looking.
 *
 * A thread goes on listing while its shards are held up, and tells them of its last look at each file that has left
 * the listing or shrunk. Unless the shard comes upon those bytes elsewhere, they are lost.
 */
import { continues } from '../content/disk.js';
import type { Identity, ListedFile } from '../listing/describe.js';
import { isKin } from '../listing/rotated-names.js';
import { type Assignment, seedOf } from './blocks.js';
import type { Division } from './division.js';
import { groupBy } from './group-by.js';
import type { Position } from './position.js';

/** A listing is not made in one instant, and can miss a file that is being renamed. */
export const LOOKS_BEFORE_GONE = 3;

export class Departures {
  private readonly position: Position;
  private readonly assignment: Assignment;
  /** With the number of listings that have lacked each. */
  private readonly pending = new Map<ListedFile, number>();

  constructor(position: Position, assignment: Assignment) {
    this.position = position;
    this.assignment = assignment;
  }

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

  /** Call it afterwards. Returns those that are lost. */
  settle(listed: readonly ListedFile[]): ListedFile[] {
    const { position, pending } = this;
    if (pending.size === 0) return [];
    const tracked = Array.from(position.files.values(), ({ seen }) => seen);
    const twins = groupBy<Identity>([...tracked, ...listed], ({ key }) => key);
    const lost = [];
    for (const [look, count] of pending) {
      if (twins.get(look.key)?.some((twin) => covers(twin, look))) pending.delete(look);
      else if (count + 1 < LOOKS_BEFORE_GONE) pending.set(look, count + 1);
      else if (pending.delete(look)) lost.push(look);
    }
    return lost;
  }
}

/** Whether a file with the same key has what the look saw, as far as can be told. */
export function covers(twin: Identity, look: Identity): boolean {
  const isComparable = twin.prefixBytes === look.prefixBytes;
  if (isComparable && twin.prefix !== look.prefix) return false;
  if (twin.kind !== look.kind)
    return isComparable || (twin.prefixBytes > look.prefixBytes && isKin(twin.path, look.path));
  return (
    twin.size >= look.size && (isComparable || twin.inode === look.inode || continues(twin, look))
  );
}
