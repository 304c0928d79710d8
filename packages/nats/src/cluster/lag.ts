/** How far a reader is behind its stream. It goes by this machine's clock alone. */
import type { Stream } from '../broker/stream.js';

const LOOK_MS = 1000;

export class Lag {
  private readonly stream: Stream;
  private readonly positionOf: () => number;
  /** The ends that the stream has been seen to have and the reader has not reached, oldest first. */
  private readonly ends: { sequence: number; seenMs: number }[] = [];

  /** Infinity unless a question is out. */
  private askedMs = Infinity;

  constructor(stream: Stream, positionOf: () => number) {
    this.stream = stream;
    this.positionOf = positionOf;
  }

  get stats(): { packets: number; ms: number } {
    const { ends } = this;
    const position = this.forgetReached();
    const nowMs = this.stream.patience.world.now();
    // While the broker is silent, anything may be waiting there.
    const sinceMs = Math.min(ends[0]?.seenMs ?? nowMs, this.askedMs + LOOK_MS);
    return { packets: (ends.at(-1)?.sequence ?? position) - position, ms: nowMs - sinceMs };
  }

  /** Goes on until the stream's patience ends. What is wrong with the stream is for its reader to find. */
  async follow(): Promise<void> {
    const { stream, ends } = this;
    for (;;) {
      await stream.patience.sleep(LOOK_MS);
      this.askedMs = stream.patience.world.now();
      const sequence = (await stream.peek())?.last ?? 0;
      this.askedMs = Infinity;
      const position = this.forgetReached();
      if (sequence > (ends.at(-1)?.sequence ?? position))
        ends.push({ sequence, seenMs: stream.patience.world.now() });
    }
  }

  private forgetReached(): number {
    const position = this.positionOf();
    while (this.ends.length > 0 && this.ends[0]!.sequence <= position) this.ends.shift();
    return position;
  }
}
