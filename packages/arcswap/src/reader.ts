/**
 * One attachment's two ways to keep a value alive without waiting for anyone.
 *
 * The lock: make the generation odd, read the cell, and make it even when done. A writer that has
 * taken a value out of the cell keeps that value until each generation that was odd has moved on. Each
 * attachment has its own shard of the lock, so a stream of readers cannot starve a writer.
 *
 * A debt: write the value's address in a slot, and read the cell again. If the value is still there,
 * its writer has yet to look at the slots, and will pay the debt by counting a reference and clearing
 * the slot. So on release, a slot that is still filled owes nothing, and a cleared one owns a
 * reference.
 */
import type { SharedMemory } from '@rast/atomics';
import { DEBT_SLOTS, DEBTS_OFFSET, GENERATION_OFFSET } from './layout.js';
import { NULL, type Values } from './values.js';

const ALL_SLOTS = (1 << DEBT_SLOTS) - 1;

/** In place of a slot's number, for a lease that holds a counted reference. */
export const NO_SLOT = -1;

export class Reader {
  /** What the latest read of the cell found. The block is safe only by way of the lock or a debt. */
  version: number = 0;
  block: number = NULL;
  /** Called when the last debt or lock ends. */
  onUnused: (() => void) | undefined = undefined;

  private readonly memory: SharedMemory;
  private readonly debts: number;
  private freeSlots = ALL_SLOTS;
  private lockDepth = 0;

  constructor(
    readonly values: Values,
    private readonly cell: number,
    readonly record: number,
  ) {
    this.memory = values.memory;
    this.debts = record + DEBTS_OFFSET;
  }

  /** Whether a debt or the lock still depends on the record. */
  get isInUse(): boolean {
    return this.freeSlots !== ALL_SLOTS || this.lockDepth > 0;
  }

  /** Returns the cell's value, which is safe until `unlock`. */
  lock(): number {
    if (this.lockDepth++ === 0) this.memory.add(this.record + GENERATION_OFFSET, 1);
    return this.read();
  }

  unlock(): void {
    if (--this.lockDepth > 0) return;
    this.memory.add(this.record + GENERATION_OFFSET, 1);
    this.noteUnused();
  }

  /** Returns the cell's value with a counted reference. */
  load(): number {
    const block = this.lock();
    if (block !== NULL) this.values.retain(block);
    this.unlock();
    return block;
  }

  /** Protects the cell's value, leaves it in `block`, and returns the slot for `repay`. */
  borrow(): number {
    const free = this.freeSlots;
    if (free !== 0) {
      const slot = 31 - Math.clz32(free);
      // The value last seen is nearly always still there, which saves reading the cell first.
      if (this.tryDebt(slot) || this.tryDebt(slot)) return slot;
    }
    this.load();
    return NO_SLOT;
  }

  repay(slot: number, block: number): void {
    if (slot === NO_SLOT) return this.values.release(block);
    this.clear(slot, block);
    this.freeSlots |= 1 << slot;
    if (this.onUnused !== undefined) this.noteUnused();
  }

  /** If it fails, `version` and `block` have been brought up to date. */
  private tryDebt(slot: number): boolean {
    const memory = this.memory;
    const { block, version } = this;
    if (block !== NULL) {
      memory.store(this.debts + slot * 4, block);
      if (memory.loadPair(this.cell) === version) {
        this.freeSlots &= ~(1 << slot);
        return true;
      }
      this.clear(slot, block);
    }
    this.read();
    return false;
  }

  private clear(slot: number, block: number): void {
    const wasPaid = this.memory.exchange(this.debts + slot * 4, NULL) === NULL;
    if (wasPaid) this.values.release(block);
  }

  private read(): number {
    this.version = this.memory.loadPair(this.cell);
    return (this.block = this.memory.second());
  }

  private noteUnused(): void {
    if (!this.isInUse) this.onUnused?.();
  }
}
