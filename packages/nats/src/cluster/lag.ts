/** How far a reader is behind its stream. Times are by this machine's clock alone. */
import type { Stream } from '../broker/stream.js';

const LOOK_MS = 1000;

export class Lag {
  /** The ends that the stream has been seen to have and the reader has not reached, oldest first. */
  private readonly ends: { sequence: number; seenMs: number }[] = [];

  /** Infinity unless a request is under way. */
  private askedMs = Infinity;

  constructor(
    private readonly stream: Stream,
    private readonly positionOf: () => number,
  ) {}

  get stats(): { packets: number; ms: number } {
    const { ends } = this;
    const position = this.forgetReached();
    const nowMs = this.stream.scope.world.now();
    // While the broker is silent, anything may be waiting there.
    const sinceMs = Math.min(ends[0]?.seenMs ?? nowMs, this.askedMs + LOOK_MS);
    return { packets: (ends.at(-1)?.sequence ?? position) - position, ms: nowMs - sinceMs };
  }

  /** Goes on until the stream's scope ends. Gaps in the stream are left for its reader to report. */
  async follow(): Promise<void> {
    const { stream, ends } = this;
    for (;;) {
      await stream.scope.sleep(LOOK_MS);
      this.askedMs = stream.scope.world.now();
      const sequence = (await stream.peek())?.last ?? 0;
      this.askedMs = Infinity;
      const position = this.forgetReached();
      if (sequence > (ends.at(-1)?.sequence ?? position))
        ends.push({ sequence, seenMs: stream.scope.world.now() });
    }
  }

  private forgetReached(): number {
    const position = this.positionOf();
    while (this.ends.length > 0 && this.ends[0]!.sequence <= position) this.ends.shift();
    return position;
  }
}
