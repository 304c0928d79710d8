/**
 * Has the source shards that share a thread's merged messages cut together.
 *
 * Messages of two epochs must not merge. If a shard went on in the new epoch while its neighbours were
 * finishing their steps in the old, each change of turn would send all that is held, and little would merge.
 * So a shard that could cut waits for them, but only while they can run: none waits for another's `await`.
 */
import type { Shard } from '../worker/shard.js';

const isHurrying = ({ cut, source, isHandling, pressure }: Shard): boolean =>
  source!.isInStep &&
  !isHandling &&
  source!.isWanted &&
  cut!.isOwed &&
  (!pressure.holdsSources || source!.ignoresPressure);

export class AlignedGroup {
  private readonly members = new Set<Shard>();
  private readonly waiting = new Set<Shard>();

  add(shard: Shard): void {
    this.members.add(shard);
  }

  remove(shard: Shard): void {
    this.members.delete(shard);
    this.waiting.delete(shard);
    this.review();
  }

  /** Returns whether the shard should put off its cut. It is then woken for it. */
  holdsBack(shard: Shard): boolean {
    const mustWait = this.isAnyHurrying();
    if (mustWait) this.waiting.add(shard);
    return mustWait;
  }

  /** Call it after each member's turn. */
  review(): void {
    if (this.waiting.size === 0 || this.isAnyHurrying()) return;
    for (const { thread, address } of this.waiting) thread.exchange.runtime.wake(address);
    this.waiting.clear();
  }

  private isAnyHurrying(): boolean {
    for (const member of this.members) if (isHurrying(member)) return true;
    return false;
  }
}
