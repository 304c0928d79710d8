/** Who should own which partition. Members that see the same membership log come to the same answer. */
import type { Status } from './membership-log.js';

export type Candidate = Pick<Status, 'state' | 'claims' | 'declined'>;

/** By partition: the member with the highest fencing token, or else the oldest that is about to claim it. */
export function ownersOf(
  members: ReadonlyMap<number, Candidate>,
): Map<number, { member: number; token: number }> {
  const owners = new Map<number, { member: number; token: number }>();
  for (const [member, { claims }] of members) {
    for (const [partition, token] of claims) {
      const rival = owners.get(partition);
      if (!rival || token > rival.token || (token === rival.token && member < rival.member))
        owners.set(partition, { member, token });
    }
  }
  return owners;
}

/** By partition, its member if any. Evens the shares out to within one in the fewest moves, if none is declined. */
export function assign(
  count: number,
  members: ReadonlyMap<number, Candidate>,
): (number | undefined)[] {
  const owners = ownersOf(members);
  const shares = [...members]
    .filter(([, { state }]) => state === 'in')
    .sort(([one], [other]) => one - other)
    .map(([member, { declined }]) => ({
      member,
      declined: new Set(declined),
      owned: [] as number[],
    }));
  const shareOf = new Map(shares.map((share) => [share.member, share]));
  const lightestFor = (partition: number): (typeof shares)[0] | undefined =>
    shares
      .filter(({ declined }) => !declined.has(partition))
      .sort((one, other) => one.owned.length - other.owned.length)[0];

  const free = [];
  for (let partition = 0; partition < count; partition++) {
    const share = shareOf.get(owners.get(partition)?.member ?? 0);
    if (share && !share.declined.has(partition)) share.owned.push(partition);
    else free.push(partition);
  }
  for (const partition of free) lightestFor(partition)?.owned.push(partition);

  // A member that has declined a partition would most likely decline the next, after a hand-over for nothing.
  const takers = shares.filter(({ declined }) => declined.size === 0);
  function moveOne(): boolean {
    const [from] = shares.toSorted((one, other) => other.owned.length - one.owned.length);
    const [to] = takers.toSorted((one, other) => one.owned.length - other.owned.length);
    if (to === undefined || from!.owned.length < to.owned.length + 2) return false;
    to.owned.push(from!.owned.pop()!);
    return true;
  }
  while (moveOne());

  const targets = new Array<number | undefined>(count).fill(undefined);
  for (const { member, owned } of shares)
    for (const partition of owned) targets[partition] = member;
  return targets;
}
