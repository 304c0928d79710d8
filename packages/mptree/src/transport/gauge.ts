/**
 * How much is waiting in an inbox, or in all the inboxes of a cycle.
 *
 *   0                   8
 *   | bytes, messages   | relief |
 *
 * bytes, messages: a pair. A sender adds before it pushes, so bytes never goes below zero.
 * relief:          an event count. A sender that finds the gauge full sets the low bit and looks
 *                  again; a receiver that brings it down to half its mark and finds the bit adds 1.
 *
 * A blocked sender waits for the count to move rather than for the gauge to be low, so it gets its
 * turn even if a quicker sender has filled the inbox again by the time it looks.
 */
import type { SharedMemory } from '@rast/atomics';

const RELIEF_OFFSET = 8;
const WATCHED = 1;

/** In place of a ticket, which is always odd. */
export const HAS_ROOM = 0;

export class Gauge {
  /** Names it on every thread. */
  readonly id: number;
  private readonly memory: SharedMemory;
  private readonly pointer: number;
  private readonly markBytes: number;

  constructor(memory: SharedMemory, pointer: number, markBytes: number, id: number) {
    this.id = id;
    this.memory = memory;
    this.pointer = pointer;
    this.markBytes = markBytes;
  }

  get messages(): number {
    this.memory.loadPair(this.pointer);
    return this.memory.second();
  }

  isFull(): boolean {
    return this.memory.loadPair(this.pointer) >= this.markBytes;
  }

  /** Returns whether the gauge is full now. */
  add(bytes: number, messages: number): boolean {
    return this.memory.addPair(this.pointer, bytes, messages) + bytes >= this.markBytes;
  }

  /** Returns true if that relieved blocked senders, who must then be told. */
  remove(bytes: number, messages: number): boolean {
    const memory = this.memory;
    if (memory.addPair(this.pointer, -bytes, -messages) - bytes > this.markBytes >> 1) return false;
    const relief = this.pointer + RELIEF_OFFSET;
    const count = memory.load(relief);
    // If the CAS fails, another receiver in the cycle is telling them.
    return (
      (count & WATCHED) !== 0 && memory.compareExchange(relief, count, (count + 1) | 0) === count
    );
  }

  /** Returns a ticket for {@link Gauge.hasRelieved}, or HAS_ROOM. */
  watch(): number {
    const ticket = this.memory.or(this.pointer + RELIEF_OFFSET, WATCHED) | WATCHED;
    return this.isFull() ? ticket : HAS_ROOM;
  }

  hasRelieved(ticket: number): boolean {
    return this.memory.load(this.pointer + RELIEF_OFFSET) !== ticket;
  }
}
