import type { SharedMemory } from '../memory/shared-memory.js';

/** What this thread keeps about words of shared memory, whichever object it reaches them through. */
export class PerWord<Entry> {
  private readonly tables = new WeakMap<SharedMemory, Map<number, Entry>>();

  /** The entries of one memory, by pointer. */
  of(memory: SharedMemory): Map<number, Entry> {
    let table = this.tables.get(memory);
    if (table === undefined) this.tables.set(memory, (table = new Map()));
    return table;
  }
}
