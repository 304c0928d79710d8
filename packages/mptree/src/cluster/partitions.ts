/**
 * What a member's threads know of the cluster's partitions. Each has
 *
 *   0       4         8          12
 *   | phase | pending | withheld | tenure |
 *
 * phase:    the host moves it on, and wakes the partition's shards:
 *             ABSENT    they do not exist here
 *             STARTING  each is made at its first turn
 *             RUNNING
 *             CLOSING   sources finish their steps, while the others still make room for what those send
 *             RETIRING  each finishes its handlers, runs its `stop` hook and closes its sink; then it only cuts
 *             DROPPING  each frees what it has, and goes
 * pending:  the shards that have yet to do what one of the last three asks. It is stored before the phase.
 * withheld: sinks get nothing more. For a partition that was lost, it is stored before the checkpoint that
 *           the partition is missing from counts as committed.
 * tenure:   goes up at each start, so that a timer left over from an earlier one cannot send.
 *
 * Shards start and are dropped only between checkpoints, so each checkpoint has a fixed set of them.
 */
import type { SharedMemory } from '@rast/atomics';
import type { Wiring } from '../tree/wiring.js';

export const ABSENT = 0;
export const STARTING = 1;
export const RUNNING = 2;
export const CLOSING = 3;
export const RETIRING = 4;
export const DROPPING = 5;

const PENDING_OFFSET = 4;
const WITHHELD_OFFSET = 8;
const TENURE_OFFSET = 12;
const BYTES = 16;

export class Partitions {
  private readonly memory: SharedMemory;
  private readonly pointer: number;

  static bytesFor({ partitions }: Wiring): number {
    return partitions * BYTES;
  }

  constructor(memory: SharedMemory, pointer: number) {
    this.memory = memory;
    this.pointer = pointer;
  }

  phaseOf(partition: number): number {
    return this.memory.load(this.at(partition));
  }

  enter(partition: number, phase: number, pending: number = 0): void {
    const at = this.at(partition);
    if (phase === STARTING) {
      this.memory.add(at + TENURE_OFFSET, 1);
      this.memory.store(at + WITHHELD_OFFSET, 0);
    }
    this.memory.store(at + PENDING_OFFSET, pending);
    this.memory.store(at, phase);
  }

  /** Returns true for the last shard, which must ring the host. */
  countDone(partition: number): boolean {
    return this.memory.add(this.at(partition) + PENDING_OFFSET, -1) === 1;
  }

  areAllDone(partition: number): boolean {
    return this.memory.load(this.at(partition) + PENDING_OFFSET) === 0;
  }

  withhold(partition: number): void {
    this.memory.store(this.at(partition) + WITHHELD_OFFSET, 1);
  }

  isWithheld(partition: number): boolean {
    return this.memory.load(this.at(partition) + WITHHELD_OFFSET) === 1;
  }

  tenureOf(partition: number): number {
    return this.memory.load(this.at(partition) + TENURE_OFFSET);
  }

  private at(partition: number): number {
    return this.pointer + partition * BYTES;
  }
}
