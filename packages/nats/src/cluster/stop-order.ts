/**
 * Finds the member that stops last, which drains the tree, also when several stop at once.
 *
 * Members take turns as in Lamport's bakery. Each publishes that it is choosing, reads that back, and takes the
 * membership log's sequence as its turn. So a member that has not been seen choosing by then gets a later turn.
 */
import type { Context } from './context.js';
import type { Lease } from './lease.js';
import type { Status } from './membership-log.js';
import type { OwnedPartitions } from './owned-partitions.js';

const CHOOSING = 0;

export class StopOrder {
  constructor(
    private readonly context: Context,
    private readonly lease: Lease,
    private readonly owned: OwnedPartitions,
  ) {}

  async isLast(): Promise<boolean> {
    const { lease, owned } = this;
    const { membershipLog, scope, settings } = this.context;
    lease.status.turn = CHOOSING;
    await lease.confirm();
    lease.status.turn = membershipLog.sequence;
    lease.publish();
    // The others' handlers may still be calling.
    await membershipLog.changes.until(
      scope,
      () => this.hasSuccessor || this.others.every(([, { state }]) => state === 'joining'),
    );
    const isSettled = (): boolean =>
      this.hasSuccessor || owned.hasDeclined || owned.running.length === settings.partitions;
    await Promise.race(
      [membershipLog.changes, owned.changes].map((condition) => condition.until(scope, isSettled)),
    );
    return !this.hasSuccessor && !owned.hasDeclined;
  }

  successor(): Promise<void> {
    const { membershipLog, scope } = this.context;
    return membershipLog.changes
      .until(scope, () => this.hasSuccessor || this.owned.hasDeclined)
      .catch(() => {});
  }

  private get others(): [number, Status][] {
    return [...this.context.membershipLog.live].filter(
      ([member]) => member !== this.context.member,
    );
  }

  /** Whether some member stays longer than this one. */
  private get hasSuccessor(): boolean {
    const own = this.lease.status.turn!;
    return this.others.some(
      ([member, { state, turn = Infinity }]) =>
        state === 'in' && (turn > own || (turn === own && member > this.context.member)),
    );
  }
}
