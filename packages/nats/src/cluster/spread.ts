/** Who should hold which partition. Members that see the same board come to the same answer. */
import type { Status } from './board.js';

export type Standing = Pick<Status, 'state' | 'claims' | 'declined'>;

/** By partition: the member with the latest tenure, or else the oldest that is about to claim it. */
export function holdersOf(
  members: ReadonlyMap<number, Standing>,
): Map<number, { member: number; tenure: number }> {
  const holders = new Map<number, { member: number; tenure: number }>();
  for (const [member, { claims }] of members) {
    for (const [partition, tenure] of claims) {
      const rival = holders.get(partition);
      if (!rival || tenure > rival.tenure || (tenure === rival.tenure && member < rival.member))
        holders.set(partition, { member, tenure });
    }
  }
  return holders;
}

/** Even to within one while no member has declined any, with as few moves as that takes. Undefined is nobody. */
export function spread(
  partitions: number,
  members: ReadonlyMap<number, Standing>,
): (number | undefined)[] {
  const holders = holdersOf(members);
  const shares = [...members]
    .filter(([, { state }]) => state === 'in')
    .sort(([one], [other]) => one - other)
    .map(([member, { declined }]) => ({
      member,
      declined: new Set(declined),
      held: [] as number[],
    }));
  const shareOf = new Map(shares.map((share) => [share.member, share]));
  const lightestFor = (partition: number): (typeof shares)[0] | undefined =>
    shares.reduce<(typeof shares)[0] | undefined>(
      (best, share) =>
        share.declined.has(partition) || (best && best.held.length <= share.held.length)
          ? best
          : share,
      undefined,
    );

  const free = [];
  for (let partition = 0; partition < partitions; partition++) {
    const share = shareOf.get(holders.get(partition)?.member ?? 0);
    if (share && !share.declined.has(partition)) share.held.push(partition);
    else free.push(partition);
  }
  for (const partition of free) lightestFor(partition)?.held.push(partition);

  // A member that has declined one would most likely decline the next, after a hand-over for nothing.
  const takers = shares.filter(({ declined }) => declined.size === 0);
  function moveOne(): boolean {
    const [from] = shares.toSorted((one, other) => other.held.length - one.held.length);
    const [to] = takers.toSorted((one, other) => one.held.length - other.held.length);
    if (to === undefined || from!.held.length < to.held.length + 2) return false;
    to.held.push(from!.held.pop()!);
    return true;
  }
  while (moveOne());

  const targets = new Array<number | undefined>(partitions).fill(undefined);
  for (const { member, held } of shares) for (const partition of held) targets[partition] = member;
  return targets;
}
