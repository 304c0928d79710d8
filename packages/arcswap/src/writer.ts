/**
 * Replaces a cell's value, and makes the old one safe to release.
 *
 * A writer waits for readers under the lock twice. The wait before the swap is there only to find a
 * reader that is stuck or dead while the write can still be refused whole. If a reader gets stuck between
 * the two waits, the write stands, and the old value is kept in limbo until that reader has unlocked.
 */
import { performance } from 'node:perf_hooks';
import { threadId } from 'node:worker_threads';
import {
  type AsyncWaitOptions,
  Backoff,
  InvalidStateError,
  type SharedMemory,
  TimeoutError,
} from '@rast/atomics';
import { sleep } from '@rast/atomics/internal';
import { DEBT_SLOTS, DEBTS_OFFSET, GENERATION_OFFSET } from './layout.js';
import type { Registry } from './registry.js';
import { NULL, type Values } from './values.js';

/** Readers wake nobody, so a writer that waits has to poll. */
const NAP_MS = 0.05;

/** For `expected`: replace whatever is there. */
export const ANY = -1;
/** From `replace`: the cell did not hold what was expected. */
export const MISMATCH = -1;

/** A reader that was found under the lock. */
interface Straggler {
  readonly record: number;
  readonly generation: number;
}

export class Writer {
  private readonly memory: SharedMemory;
  private readonly backoff = new Backoff();
  private lastBegun = 0;
  private lastLanded = 0;
  private limbo: { block: number; stragglers: Straggler[] }[] = [];

  constructor(
    private readonly values: Values,
    private readonly registry: Registry,
    private readonly cell: number,
    private readonly timeoutMs: number,
  ) {
    this.memory = values.memory;
  }

  /** Returns the old value with the cell's reference to it, or MISMATCH. */
  replace(expected: number, value: unknown): number {
    this.refuseIfStuck(this.outwait(this.findStragglers()), this.timeoutMs);
    const old = this.swap(expected, this.values.make(value));
    if (old !== MISMATCH) this.lastLanded = ++this.lastBegun;
    if (old > NULL) this.holdBackFor(old, this.outwait(this.settle(old)));
    this.sweepLimbo();
    return old;
  }

  /** Stores without ever blocking. The caller keeps the cell's records allocated meanwhile. */
  async storeAsync(value: unknown, options: AsyncWaitOptions): Promise<void> {
    const { timeoutMs = this.timeoutMs, signal } = options;
    const deadline = performance.now() + timeoutMs;
    const stragglers = this.findStragglers();
    const next = this.values.make(value);
    const serial = ++this.lastBegun;
    const stuck =
      stragglers.length > 0 ? await this.outwaitAsync(stragglers, deadline, signal) : stragglers;
    if (stuck.length > 0 || signal?.aborted) this.values.release(next);
    signal?.throwIfAborted();
    this.refuseIfStuck(stuck, timeoutMs);
    // A later write from this attachment has overtaken this one, and must stand.
    if (this.lastLanded > serial) return this.values.release(next);
    this.lastLanded = serial;
    const old = this.swap(ANY, next);
    if (old !== NULL) {
      const readers = this.settle(old);
      this.holdBackFor(
        old,
        await this.outwaitAsync(readers, performance.now() + timeoutMs, signal),
      );
    }
    this.values.release(old);
    this.sweepLimbo();
  }

  sweepLimbo(): void {
    if (this.limbo.length === 0) return;
    this.limbo = this.limbo.filter(({ block, stragglers }) => {
      if (stragglers.some(this.isStillInside)) return true;
      this.values.release(block);
      return false;
    });
  }

  private swap(expected: number, next: number): number {
    const memory = this.memory;
    for (;;) {
      const version = memory.loadPair(this.cell);
      const old = memory.second();
      if (expected !== ANY && expected !== old) break;
      // If this fails, another writer has got in first.
      if (memory.compareAndSwapPair(this.cell, version, old, (version + 1) | 0, next)) return old;
    }
    this.values.release(next);
    return MISMATCH;
  }

  /** Pays the debts on a value that has left the cell, and returns who may still be looking at it. */
  private settle(old: number): Straggler[] {
    const memory = this.memory;
    const records = this.registry.taken();
    for (const record of records) {
      for (let slot = 0; slot < DEBT_SLOTS; slot++) {
        const debt = record + DEBTS_OFFSET + slot * 4;
        if (memory.load(debt) !== old) continue;
        // Counted first: the reader may release the reference as soon as the slot is clear.
        this.values.retain(old);
        if (memory.compareExchange(debt, old, NULL) !== old) this.values.release(old);
      }
    }
    return this.underLock(records);
  }

  private findStragglers(): Straggler[] {
    const stragglers = this.underLock(this.registry.taken());
    if (
      stragglers.some(
        (one) => this.registry.threadOf(one.record) === threadId && this.isStillInside(one),
      )
    ) {
      throw new InvalidStateError(
        'A cell cannot be written from inside its own peek(); use lease()',
      );
    }
    return stragglers;
  }

  private underLock(records: number[]): Straggler[] {
    return records
      .map((record) => ({ record, generation: this.memory.load(record + GENERATION_OFFSET) }))
      .filter(({ generation }) => (generation & 1) === 1);
  }

  private readonly isStillInside = ({ record, generation }: Straggler): boolean =>
    this.memory.load(record + GENERATION_OFFSET) === generation;

  /** Returns those who are still inside when time has run out. */
  private outwait(stragglers: Straggler[]): Straggler[] {
    if (stragglers.length === 0) return stragglers;
    const deadline = performance.now() + this.timeoutMs;
    this.backoff.reset();
    return stragglers.filter((one) => {
      while (this.isStillInside(one)) {
        if (performance.now() > deadline) return true;
        if (!this.backoff.isCompleted) this.backoff.spin();
        else this.memory.waitSync(one.record + GENERATION_OFFSET, one.generation, NAP_MS);
      }
      return false;
    });
  }

  private async outwaitAsync(
    stragglers: Straggler[],
    deadline: number,
    signal: AbortSignal | undefined,
  ): Promise<Straggler[]> {
    while (
      stragglers.some(this.isStillInside) &&
      performance.now() <= deadline &&
      !signal?.aborted
    ) {
      await sleep(1);
    }
    return stragglers.filter(this.isStillInside);
  }

  private refuseIfStuck([stuck]: Straggler[], timeoutMs: number): void {
    if (stuck === undefined) return;
    throw new TimeoutError(
      `Thread ${this.registry.threadOf(stuck.record)} has been reading this cell for over ` +
        `${timeoutMs} ms, and may have been killed inside peek(). Nothing was stored.`,
    );
  }

  private holdBackFor(block: number, stragglers: Straggler[]): void {
    if (stragglers.length === 0) return;
    this.values.retain(block);
    this.limbo.push({ block, stragglers });
  }
}
