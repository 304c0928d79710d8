/** Keeps the metrics of a node's checkpoints. */
import { performance } from 'node:perf_hooks';
import type { CheckpointStats } from '../api/stats.js';

export class CheckpointMetrics {
  private readonly totals = { count: 0, durationMs: 0, bytes: 0, totalBytes: 0 };
  /** When the checkpoint under way began. */
  private begunMs = 0;
  /** Set while a checkpoint is under way. It stays when that is given up and tried again. */
  private firstTryMs: number | undefined;
  /** When the newest that has been committed began. */
  private safeMs = performance.now();

  get stats(): CheckpointStats {
    const nowMs = performance.now();
    return {
      ...this.totals,
      ageMs: nowMs - this.safeMs,
      pendingMs: nowMs - (this.firstTryMs ?? nowMs),
    };
  }

  /** What the node has started from is safe. */
  noteStart(): void {
    this.safeMs = performance.now();
  }

  noteBegin(): void {
    this.begunMs = performance.now();
    this.firstTryMs ??= this.begunMs;
  }

  noteCommit(bytes: number): void {
    const { totals } = this;
    this.safeMs = this.begunMs;
    this.firstTryMs = undefined;
    totals.count++;
    totals.durationMs = performance.now() - this.begunMs;
    totals.bytes = bytes;
    totals.totalBytes += bytes;
  }
}

export function bytesIn(changes: readonly { readonly bytes: Uint8Array }[]): number {
  return changes.reduce((sum, { bytes }) => sum + bytes.length, 0);
}
