/**
 * Prompts V8 to free shared memory that nothing refers to any more.
 *
 * Only a full collection frees shared memory, and V8 leaves that memory out when it decides whether to
 * collect. It does count an ordinary ArrayBuffer, whose pages cost nothing while they are untouched. So
 * when the process has grown, a large ArrayBuffer is held for a moment, as ballast. Without the ballast, a
 * program that starts and stops nodes in turn keeps the memory of dozens of them.
 */
import { setTimeout } from './real-timers.js';

/** More than the 64 MiB of buffers after which V8 starts marking. */
const BALLAST_BYTES = 80 << 20;
const HOLD_MS = 10;
const LEAST_GROWTH_BYTES = 8 << 20;
/** The threshold is relative too, so that memory which is really in use causes only a few collections as it grows. */
const LEAST_GROWTH_SHARE = 1 / 16;

/** The smallest resident size since a collection was last asked for. */
let lowestBytes = Infinity;

export function collectIfGrown(): void {
  try {
    const bytes = process.memoryUsage.rss();
    lowestBytes = Math.min(lowestBytes, bytes);
    if (bytes - lowestBytes < Math.max(LEAST_GROWTH_BYTES, lowestBytes * LEAST_GROWTH_SHARE))
      return;
    lowestBytes = bytes;
    const held = [new ArrayBuffer(BALLAST_BYTES)];
    setTimeout(() => held.pop(), HOLD_MS).unref();
  } catch {
    // Either the resident size is unknown, or the ballast did not fit, and then V8 has just collected anyway.
  }
}
