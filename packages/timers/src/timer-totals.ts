/**
 *   0         8                      24                     40
 *   | version | count, durationSum   | count, durationSum   |
 *
 * The writer fills the copy that is not current, and then raises the version, whose low bit picks
 * the copy. A reader tries again only if the version moved, so a stalled writer holds nobody up.
 */
import type { Handle, SharedMemory } from '@rast/atomics';
import {
  checkDuration,
  checkInteger,
  checkPlace,
  openPlace,
  ownPlace,
  type Place,
  placeHandle,
} from '@rast/atomics/internal';

const COPIES_OFFSET = 8;
const COPY_BYTES = 16;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** A timer's totals at one moment. */
export interface Totals {
  /** The number of spans. */
  readonly count: number;
  /** Their total milliseconds. */
  readonly durationSum: number;
}

/** Opens a {@link TimerTotals} on another thread. */
export type TimerTotalsHandle = Handle<'TimerTotals'>;

/**
 * A place in shared memory where one thread publishes a timer's totals and any thread reads them.
 *
 * @example
 * ```ts
 * timer.publish(TimerTotals.attach(workerData)); // in a worker
 * const { count, durationSum } = totals.read(); // anywhere
 * ```
 */
export class TimerTotals {
  /** The room that {@link TimerTotals.at} needs. */
  static readonly BYTES: number = COPIES_OFFSET + 2 * COPY_BYTES;

  readonly #memory: SharedMemory;
  readonly #pointer: number;

  /** Makes zeroed totals in a memory of their own. */
  static create(): TimerTotals {
    return new TimerTotals(ownPlace(TimerTotals.BYTES));
  }

  /** Uses the bytes at `pointer`, which must start as zeroes. */
  static at(memory: SharedMemory, pointer: number): TimerTotals {
    return new TimerTotals(checkPlace(memory, pointer, TimerTotals.BYTES));
  }

  /** Opens totals made elsewhere. */
  static attach(handle: TimerTotalsHandle): TimerTotals {
    return new TimerTotals(openPlace('TimerTotals', handle));
  }

  private constructor([memory, pointer]: Place) {
    this.#memory = memory;
    this.#pointer = pointer;
  }

  /** Pass this to another thread, for {@link TimerTotals.attach}. */
  get handle(): TimerTotalsHandle {
    return placeHandle('TimerTotals', this.#memory, this.#pointer);
  }

  /** The totals last published. The two numbers always belong together. */
  read(): Totals {
    for (;;) {
      const version = this.#memory.load(this.#pointer);
      const copy = this.#copyOf(version);
      const totals = { count: this.#loadDouble(copy), durationSum: this.#loadDouble(copy + 8) };
      if (this.#memory.load(this.#pointer) === version) return totals;
    }
  }

  /** Replaces the totals. Only one thread may write. */
  write({ count, durationSum }: Totals): void {
    checkInteger('count', count, 0, Number.MAX_SAFE_INTEGER);
    checkDuration('durationSum', durationSum);
    const version = (this.#memory.load(this.#pointer) + 1) | 0;
    this.#storeDouble(this.#copyOf(version), count);
    this.#storeDouble(this.#copyOf(version) + 8, durationSum);
    this.#memory.store(this.#pointer, version);
  }

  /** Does nothing, since a thread holds no part of the totals. Every structure has a `detach`. */
  detach(): void {}

  #copyOf(version: number): number {
    return this.#pointer + COPIES_OFFSET + (version & 1) * COPY_BYTES;
  }

  #loadDouble(pointer: number): number {
    halves[0] = this.#memory.loadPair(pointer);
    halves[1] = this.#memory.second();
    return double[0]!;
  }

  #storeDouble(pointer: number, value: number): void {
    double[0] = value;
    this.#memory.exchangePair(pointer, halves[0]!, halves[1]!);
  }
}
