/**
 * How many messages have been handled: a cache line for each thread, and then one for each inbox.
 *
 *   0         8
 *   | handled | progress |
 *
 * handled:  a double.
 * progress: for an inbox, how many messages of its open batch are done.
 *
 * Each counter has one writer at a time. They serve only the metrics, and are not atomic.
 */
import type { SharedMemory } from '@rast/atomics';
import { LINE_BYTES } from '@rast/atomics/internal';

const PROGRESS_OFFSET = 8;

export class Counters {
  private readonly doubles: Float64Array;
  private readonly words: Int32Array;
  private readonly threadLines: number;
  private readonly inboxLines: number;

  static bytesFor(threadCount: number, addresses: number): number {
    return (threadCount + addresses) * LINE_BYTES;
  }

  constructor(
    memory: SharedMemory,
    pointer: number,
    threadCount: number,
    private readonly threadIndex: number,
  ) {
    this.doubles = new Float64Array(memory.buffer);
    this.words = memory.words;
    this.threadLines = pointer;
    this.inboxLines = pointer + threadCount * LINE_BYTES;
  }

  countHandled(address: number, messages: number): void {
    this.doubles[(this.threadLines + this.threadIndex * LINE_BYTES) >> 3]! += messages;
    this.doubles[this.lineOf(address) >> 3]! += messages;
  }

  handledByThread(threadIndex: number): number {
    return this.doubles[(this.threadLines + threadIndex * LINE_BYTES) >> 3]!;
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
