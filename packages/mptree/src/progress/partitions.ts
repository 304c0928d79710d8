/**
 * What a member's threads know of the cluster's partitions. Each partition has three words, and each shard one:
 *
 *   0       4          8
 *   | order | withheld | ownership |   ...    | done |
 *
 * order:    a phase, and above it a count of the orders so far. The host stores it, and wakes the shards:
 *             ABSENT    they do not exist here
 *             STARTING  each is made at its first turn
 *             RUNNING
 *             CLOSING   sources finish their steps, while the others still make room for what those send
 *             HALTING   each finishes its handlers, and starts no more. One may be waiting for a later
 *                       message, so if this takes long, the partition goes back to RUNNING for a while.
 *             RETIRING  each runs its `stop` hook and closes its sink; then it only takes snapshots
 *             DROPPING  each frees what it has, and goes
 * done:     the last order that the shard has carried out. So an answer to an earlier one never counts.
 * withheld: sinks get nothing more. For a partition that was lost, it is stored before the checkpoint that
 *           the partition is missing from counts as committed.
 * ownership: goes up each time that this member starts the partition, so that a `setTimeout` left over from an
 *           earlier time cannot send.
 *
 * Shards start and are dropped only between checkpoints, so each checkpoint has a fixed set of them.
 */
import type { SharedMemory } from '@rast/atomics';
import type { Wiring } from '../plan/wiring.js';

export const ABSENT = 0;
export const STARTING = 1;
export const RUNNING = 2;
export const CLOSING = 3;
export const HALTING = 4;
export const RETIRING = 5;
export const DROPPING = 6;
const PHASE_MASK = 7;

const WITHHELD_OFFSET = 4;
const OWNERSHIP_OFFSET = 8;
const PARTITION_BYTES = 12;
const DONE_BYTES = 4;

export const phaseIn = (order: number): number => order & PHASE_MASK;

export class Partitions {
  private readonly firstDone: number;

  static bytesFor({ partitions, shardCount }: Wiring): number {
    return partitions && partitions * PARTITION_BYTES + shardCount * DONE_BYTES;
  }

  constructor(
    private readonly memory: SharedMemory,
    private readonly pointer: number,
    partitions: number,
  ) {
    this.firstDone = this.at(partitions);
  }

  orderOf(partition: number): number {
    return this.memory.load(this.at(partition));
  }

  phaseOf(partition: number): number {
    return phaseIn(this.orderOf(partition));
  }

  /** Returns the order. */
  enter(partition: number, phase: number): number {
    const at = this.at(partition);
    const order = ((this.orderOf(partition) | PHASE_MASK) + 1) | phase;
    if (phase === STARTING) {
      this.memory.add(at + OWNERSHIP_OFFSET, 1);
      this.memory.store(at + WITHHELD_OFFSET, 0);
    }
    this.memory.store(at, order);
    return order;
  }

  /** Ring the host next. */
  noteDone(address: number, order: number): void {
    this.memory.store(this.firstDone + address * DONE_BYTES, order);
  }

  isDone(address: number, order: number): boolean {
    return this.memory.load(this.firstDone + address * DONE_BYTES) === order;
  }

  withhold(partition: number): void {
    this.memory.store(this.at(partition) + WITHHELD_OFFSET, 1);
  }

  isWithheld(partition: number): boolean {
    return this.memory.load(this.at(partition) + WITHHELD_OFFSET) === 1;
  }

  ownershipOf(partition: number): number {
    return this.memory.load(this.at(partition) + OWNERSHIP_OFFSET);
  }

  private at(partition: number): number {
    return this.pointer + partition * PARTITION_BYTES;
  }
}
