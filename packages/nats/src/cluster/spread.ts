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

/** Even to within one, as far as members can run them, with as few moves as that takes. Undefined is nobody. */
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

  function moveOne(): boolean {
    const heaviestFirst = [...shares].sort((one, other) => other.held.length - one.held.length);
    for (const { held } of heaviestFirst) {
      if (held.length < heaviestFirst.at(-1)!.held.length + 2) return false;
      const index = held.findLastIndex(
        (partition) => lightestFor(partition)!.held.length <= held.length - 2,
      );
      if (index >= 0) return lightestFor(held[index]!)!.held.push(held.splice(index, 1)[0]!) > 0;
    }
    return false;
  }
  while (moveOne());

  const targets = new Array<number | undefined>(partitions).fill(undefined);
  for (const { member, held } of shares) for (const partition of held) targets[partition] = member;
  return targets;
}
