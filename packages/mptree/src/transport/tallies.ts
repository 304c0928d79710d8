/**
 * How many messages have been handled: a line for each seat, and then one for each inbox.
 *
 *   0         8
 *   | handled | progress |
 *
 * handled:  a double.
 * progress: for an inbox, how many messages of its open batch are done.
 *
 * Each line has one writer at a time. They are statistics, and not atomic.
 */
import type { SharedMemory } from '@rast/atomics';
import { LINE_BYTES } from '@rast/atomics/internal';

const PROGRESS_OFFSET = 8;

export class Tallies {
  private readonly doubles: Float64Array;
  private readonly words: Int32Array;
  private readonly seatLines: number;
  private readonly inboxLines: number;
  private readonly seat: number;

  static bytesFor(seats: number, addresses: number): number {
    return (seats + addresses) * LINE_BYTES;
  }

  constructor(memory: SharedMemory, pointer: number, seats: number, seat: number) {
    this.doubles = new Float64Array(memory.buffer);
    this.words = memory.words;
    this.seatLines = pointer;
    this.inboxLines = pointer + seats * LINE_BYTES;
    this.seat = seat;
  }

  countHandled(address: number, messages: number): void {
    this.doubles[(this.seatLines + this.seat * LINE_BYTES) >> 3]! += messages;
    this.doubles[this.lineOf(address) >> 3]! += messages;
  }

  handledBySeat(seat: number): number {
    return this.doubles[(this.seatLines + seat * LINE_BYTES) >> 3]!;
  }

  handledAt(address: number): number {
    return this.doubles[this.lineOf(address) >> 3]!;
  }

  /** Where an inbox's progress is, in the memory's words. */
  progressIndexOf(address: number): number {
    return (this.lineOf(address) + PROGRESS_OFFSET) >> 2;
  }

  progressAt(address: number): number {
    return this.words[this.progressIndexOf(address)]!;
  }

  private lineOf(address: number): number {
    return this.inboxLines + address * LINE_BYTES;
  }
}
