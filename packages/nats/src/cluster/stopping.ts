/**
 * Finds the member that stops last, which drains the tree, also when several stop at once.
 *
 * They take turns as in Lamport's bakery. Each says that it is choosing, reads that back, and takes the board's
 * sequence for its turn. So one that it has not seen choosing by then gets a later turn.
 */
import type { Status } from './board.js';
import type { Context } from './context.js';
import type { Holdings } from './holdings.js';
import type { Lease } from './lease.js';

const CHOOSING = 0;

export class Stopping {
  private readonly context: Context;
  private readonly lease: Lease;
  private readonly holdings: Holdings;

  constructor(context: Context, lease: Lease, holdings: Holdings) {
    this.context = context;
    this.lease = lease;
    this.holdings = holdings;
  }

  async isLast(): Promise<boolean> {
    const { lease, holdings } = this;
    const { board, patience, settings } = this.context;
    lease.status.turn = CHOOSING;
    await lease.confirm();
    lease.status.turn = board.sequence;
    lease.post();
    // The others' handlers may still be calling.
    await board.changes.until(
      patience,
      () => this.hasSuccessor || this.others.every(([, { state }]) => state === 'joining'),
    );
    const isSettled = (): boolean =>
      this.hasSuccessor || holdings.hasDeclined || holdings.running.length === settings.partitions;
    await Promise.race(
      [board.changes, holdings.changes].map((bell) => bell.until(patience, isSettled)),
    );
    return !this.hasSuccessor && !holdings.hasDeclined;
  }

  successor(): Promise<void> {
    const { board, patience } = this.context;
    return board.changes
      .until(patience, () => this.hasSuccessor || this.holdings.hasDeclined)
      .catch(() => {});
  }

  private get others(): [number, Status][] {
    return [...this.context.board.live].filter(([member]) => member !== this.context.member);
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
