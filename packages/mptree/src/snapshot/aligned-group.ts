/**
 * Source shards on one thread share a combiner buffer, so they take their snapshots together.
 *
 * Messages of two epochs must not merge. If one shard went on in the new epoch while its neighbours finished
 * their steps in the old, the buffer would be flushed whenever the thread switched between them, and little
 * would merge. So a shard waits for its neighbours, but only while they can run: never for another's `await`.
 */

export interface AlignedShard {
  /** It owes a snapshot, and can run its source to the end of the step that is in the way. */
  readonly isEndingStep: boolean;
  wake(): void;
}

export class AlignedGroup {
  private readonly members = new Set<AlignedShard>();
  private readonly waiting = new Set<AlignedShard>();

  add(shard: AlignedShard): void {
    this.members.add(shard);
  }

  remove(shard: AlignedShard): void {
    this.members.delete(shard);
    this.waiting.delete(shard);
    this.review();
  }

  /** Returns whether the shard should put off its snapshot. If so, it is woken once it may take it. */
  holdsBack(shard: AlignedShard): boolean {
    const mustWait = this.isAnyEndingStep();
    if (mustWait) this.waiting.add(shard);
    return mustWait;
  }

  /** Call it after each member's turn. */
  review(): void {
    if (this.waiting.size === 0 || this.isAnyEndingStep()) return;
    for (const shard of this.waiting) shard.wake();
    this.waiting.clear();
  }

  private isAnyEndingStep(): boolean {
    for (const member of this.members) if (member.isEndingStep) return true;
    return false;
  }
}
