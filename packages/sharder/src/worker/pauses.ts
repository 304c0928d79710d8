/**
 * Says when a shard that runs several things at once may stop starting more, so as to come to a standstill.
 *
 * A pause delays all of the shard's work, and what is under way may take long, or may even be waiting
 * for the work that is paused. So a planner's move gets one round, and after a failure the shard has
 * a cooldown, without pauses, that doubles each time. A requested move must succeed in the end: its pause is lifted
 * for a moment after 1, 2, 4, 8 and so on rounds.
 */
import { performance } from 'node:perf_hooks';
import type { Board } from '../protocol/board.js';

const FIRST_COOLDOWN_MS = 1000;
const LONGEST_COOLDOWN_MS = 60_000;

export class Pauses {
  /** By shard, how many rounds its requested move has failed in. */
  private readonly rounds = new Map<number, number>();
  private readonly cooldowns = new Map<number, { ms: number; untilMs: number }>();

  constructor(private readonly board: Board) {}

  allows(shard: number): boolean {
    const cooldown = this.cooldowns.get(shard);
    return !cooldown || performance.now() >= cooldown.untilMs || this.board.isRequested(shard);
  }

  /** The shard has not left in this round. Returns whether its pause goes on into the next. */
  goesOn(shard: number): boolean {
    if (this.board.isRequested(shard)) {
      const rounds = (this.rounds.get(shard) ?? 0) + 1;
      this.rounds.set(shard, rounds);
      return (rounds & (rounds - 1)) !== 0;
    }
    if (this.allows(shard)) {
      const ms = Math.min(
        2 * (this.cooldowns.get(shard)?.ms ?? 0) || FIRST_COOLDOWN_MS,
        LONGEST_COOLDOWN_MS,
      );
      this.cooldowns.set(shard, { ms, untilMs: performance.now() + ms });
    }
    return false;
  }

  forget(shard: number): void {
    this.rounds.delete(shard);
    this.cooldowns.delete(shard);
  }
}
