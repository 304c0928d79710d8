/**
 * Sees to what a shard sends outside its turns. That may come from a handler that is awaiting or from
 * one that ended long ago. Nothing tells them apart, so both are sent, even after a move.
 */
import { nextTick } from '@rast/atomics/internal';
import type { Shard } from './shard.js';

export class LateSends {
  private readonly shard: Shard;
  private isFlushScheduled = false;
  private isCounted = false;

  constructor(shard: Shard) {
    this.shard = shard;
  }

  /** Arranges for a flush. Returns false if the message is to be dropped. */
  admit(): boolean {
    const { thread, stage, group, address, isHandling, hasStopped, partitionState } = this.shard;
    const { inboxes, ledger, notices } = thread.exchange;
    if (!this.isFlushScheduled) nextTick(() => this.flush());
    this.isFlushScheduled = true;
    if (isHandling) return true;
    // Counted before the check below, so that a stop either refuses the message or waits for it.
    if (!this.isCounted) ledger.begin(1);
    this.isCounted = true;
    if (partitionState?.isOver || (stage.definition.pinned ? hasStopped : notices.havePingsEnded)) {
      // Throwing into a timer that is still running would fail the node. The stop reports these.
      inboxes.depthOf(address).add(0, 1);
      return false;
    }
    group.noteLateSend();
    return true;
  }

  private flush(): void {
    const { thread, group, address, hasLeft } = this.shard;
    const { exchange } = thread;
    this.isFlushScheduled = false;
    thread.outbox.flush();
    // Merged messages leave after a turn that finds nothing to do.
    if (hasLeft) group.combineBuffers?.release();
    else if (group.combineBuffers) exchange.runtime.wake(address);
    if (!this.isCounted) return;
    this.isCounted = false;
    exchange.endWork(1);
    exchange.runtime.noteLateFlush?.();
  }
}
