/**
 * Flushes what a shard sends outside its turns. That may come from a handler that is awaiting, or from a
 * callback whose handler ended long ago. Nothing tells the two apart, so both are sent, even after a move.
 */
import { nextTick } from '@rast/atomics/internal';
import type { PartitionState } from '../partition/partition-state.js';
import type { ShardBase } from '../shard/base.js';
import type { ShardGroup } from './shard-group.js';

export class LateSends {
  private isFlushScheduled = false;
  private isCounted = false;

  constructor(
    private readonly shard: ShardBase,
    private readonly group: ShardGroup,
    private readonly partition: PartitionState | undefined,
  ) {}

  /** Arranges for a flush. Returns false if the message is to be dropped. */
  admit(): boolean {
    const { thread, stage, address, isHandling, hasStopped } = this.shard;
    const { inboxes, ledger, notices } = thread.exchange;
    if (!this.isFlushScheduled) nextTick(() => this.flush());
    this.isFlushScheduled = true;
    if (isHandling) return true;
    // Counted before the check below, so that a stop either refuses the message or waits for it.
    if (!this.isCounted) ledger.begin(1);
    this.isCounted = true;
    if (this.partition?.isOver || (stage.definition.pinned ? hasStopped : notices.havePingsEnded)) {
      // Throwing into a timer that is still running would fail the node. The stop reports these.
      inboxes.depthOf(address).add(0, 1);
      return false;
    }
    this.group.noteLateSend();
    return true;
  }

  private flush(): void {
    const { thread, address, hasLeft } = this.shard;
    const { exchange } = thread;
    this.isFlushScheduled = false;
    thread.outbox.flush();
    // Merged messages leave after a turn that finds nothing to do.
    const { combineBuffers } = this.group;
    if (hasLeft) combineBuffers?.release();
    else if (combineBuffers) exchange.runtime.wake(address);
    if (!this.isCounted) return;
    this.isCounted = false;
    exchange.endWork(1);
    exchange.runtime.noteLateFlush?.();
  }
}
