/**
 * A pair of (users, stamp) at the start of a block that several threads keep alive.
 *
 * The stamp is repeated in the block's handles, so that a handle which has outlived its block does
 * not open whatever now lies at that address. Checking the stamp is the one place where a freed block
 * may be read on purpose. That is safe, because a heap's memory is never unmapped while it is attached.
 */
import type { SharedMemory } from '@rast/atomics';
import { builtin } from '@rast/atomics/internal';

/** Counting on from a random start is as good as a random number each time, and far cheaper. */
let lastStamp: number | undefined;

export const countedPair = {
  /** Returns the stamp. */
  start(memory: SharedMemory, block: number, users: number): number {
    lastStamp = ((lastStamp ?? builtin('crypto').randomInt(2 ** 31)) + 0x9e3779b9) | 0;
    memory.exchangePair(block, users, lastStamp | 1);
    return lastStamp | 1;
  },

  stampOf(memory: SharedMemory, block: number): number {
    memory.loadPair(block);
    return memory.second();
  },

  /** Adds a user, unless the block has gone. */
  join(memory: SharedMemory, block: number, stamp: number): boolean {
    for (;;) {
      const users = memory.loadPair(block);
      if (users === 0 || memory.second() !== stamp) return false;
      // If this fails, another thread has joined or left meanwhile.
      if (memory.compareAndSwapPair(block, users, stamp, users + 1, stamp)) return true;
    }
  },

  /** Returns true to the last user, who must free the block. */
  leave(memory: SharedMemory, block: number): boolean {
    if (memory.addPair(block, -1, 0) !== 1) return false;
    // The heap may put a link in the first word, which would pass for a count of users.
    memory.exchangePair(block, 0, 0);
    return true;
  },
};
