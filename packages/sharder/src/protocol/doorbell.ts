/**
 * How other threads tell one worker which of its shards have work.
 *
 *   0        4         8
 *   | signal | summary | one bit a shard ...
 *
 * summary: bit n says that a word of the bitmap whose index is n modulo 31 may have bits set, so the
 *          cost of answering does not grow with the number of idle shards. Bit 31 is a nudge.
 *
 * A caller sets the shard's bit and then the summary's; the worker clears the summary and then the
 * words. So a bit that the worker misses is always followed by a summary bit that it will see.
 */
import { type SharedMemory, Signal } from '@rast/atomics';
import { lowestBit } from '@rast/atomics/internal';

const SUMMARY_OFFSET = 4;
const BITMAP_OFFSET = 8;
const GROUPS = 31;
const NUDGE = 1 << GROUPS;

export class Doorbell {
  readonly signal: Signal;
  private readonly summary: number;
  private readonly bitmap: number;
  private readonly words: number;

  static bytesFor(shards: number): number {
    return BITMAP_OFFSET + Math.ceil(shards / 32) * 4;
  }

  constructor(
    private readonly memory: SharedMemory,
    pointer: number,
    shards: number,
  ) {
    this.signal = Signal.at(memory, pointer);
    this.summary = pointer + SUMMARY_OFFSET;
    this.bitmap = pointer + BITMAP_OFFSET;
    this.words = Math.ceil(shards / 32);
  }

  /** Marks a shard as having work. A sleeping worker also needs `signal.notify()`. */
  mark(shard: number): void {
    const word = shard >> 5;
    this.memory.or(this.bitmap + word * 4, 1 << shard);
    this.memory.or(this.summary, 1 << (word % GROUPS));
  }

  /** Asks the worker to look at the board. */
  nudge(): void {
    this.memory.or(this.summary, NUDGE);
    this.signal.notify();
  }

  isRinging(): boolean {
    return this.memory.load(this.summary) !== 0;
  }

  /** Passes on each shard that was rung for, and returns whether there was a nudge. */
  answer(onShard: (shard: number) => void): boolean {
    if (!this.isRinging()) return false;
    const summary = this.memory.exchange(this.summary, 0);
    for (let groups = summary & ~NUDGE; groups !== 0; groups &= groups - 1) {
      for (let word = lowestBit(groups); word < this.words; word += GROUPS) {
        let bits = this.memory.exchange(this.bitmap + word * 4, 0);
        for (; bits !== 0; bits &= bits - 1) onShard((word << 5) + lowestBit(bits));
      }
    }
    return (summary & NUDGE) !== 0;
  }
}
