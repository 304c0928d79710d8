/**
 * A word by which one side learns that the other wants to hear of an event.
 *
 * A watcher sets the low bit, keeps the word as its ticket, and looks at its condition again. Whoever
 * makes the condition true and then finds the bit adds 1, which clears it, and tells the watchers.
 */
import type { SharedMemory } from '@rast/atomics';

const WATCHED = 1;

/** In place of a ticket, which is always odd. */
export const NO_TICKET = 0;

export class EventCount {
  constructor(
    private readonly memory: SharedMemory,
    private readonly pointer: number,
  ) {}

  watch(): number {
    return this.memory.or(this.pointer, WATCHED) | WATCHED;
  }

  hasMovedSince(ticket: number): boolean {
    return this.memory.load(this.pointer) !== ticket;
  }

  /** Returns true if there are watchers, whom the caller must then tell. */
  advance(): boolean {
    const { memory, pointer } = this;
    const count = memory.load(pointer);
    // If the CAS fails, someone else is telling them.
    return (
      (count & WATCHED) !== 0 && memory.compareExchange(pointer, count, (count + 1) | 0) === count
    );
  }
}
