/**
 * Frees queue nodes by the multi-counter technique.
 *
 * A source is a pair of (node, external counter) from which references are copied: the head, the
 * tail, or the `next` of the node before. Copying raises the source's external counter, in the same
 * step that reads the pointer. Releasing lowers the node's internal counter. So at all times
 *
 *   references to a node = its internal counter + the external counters of its sources   (mod 2^32)
 *
 * When a source moves on, whoever moved it sends the node a no-copy promise, which folds the
 * external counter into the internal one and takes one from the node's sources. With no source left
 * the internal counter is the true count and can only fall, so the thread that brings both to zero
 * frees the node.
 */
import type { Heap } from '@rast/allocator';
import type { SharedMemory } from '@rast/atomics';
import { COUNTS_OFFSET, SLOT_BYTES, SLOTS_OFFSET } from './layout.js';

export class CountedNodes {
  private readonly memory: SharedMemory;
  private readonly nodeBytes: number;

  constructor(
    private readonly heap: Heap,
    slotsPerNode: number,
  ) {
    this.memory = heap.memory;
    this.nodeBytes = SLOTS_OFFSET + slotsPerNode * SLOT_BYTES;
  }

  /** A cleared node, still private to this thread. */
  allocate(sources: number): number {
    const node = this.heap.allocate(this.nodeBytes);
    this.memory.words.fill(0, node >> 2, (node + this.nodeBytes) >> 2);
    this.memory.exchangePair(node + COUNTS_OFFSET, sources, 0);
    return node;
  }

  /** That many nodes, or else it throws and has allocated none. */
  allocateMany(count: number, sources: number): number[] {
    const nodes: number[] = [];
    try {
      while (nodes.length < count) nodes.push(this.allocate(sources));
    } catch (error) {
      for (const node of nodes) this.heap.free(node);
      throw error;
    }
    return nodes;
  }

  /** Takes a copy guard: the node that `source` points to stays allocated until it is released. */
  copy(source: number): number {
    return this.memory.addPair(source, 0, 1);
  }

  release(node: number): void {
    this.count(node, 0, -1);
  }

  /** Moves `source` off `from`, unless it has left already. Returns whether this call moved it. */
  advance(source: number, from: number, to: number): boolean {
    const memory = this.memory;
    while (memory.loadPair(source) === from) {
      const copies = memory.second();
      if (memory.compareAndSwapPair(source, from, copies, to, 0)) {
        this.promiseNoCopy(from, copies);
        return true;
      }
      // The swap also fails when a copy has moved the counter alone, so look at the pointer again.
    }
    return false;
  }

  /** Points `source` at a sentinel for good. Only one thread may do this. */
  seal(source: number, sentinel: number): void {
    const node = this.memory.exchangePair(source, sentinel, 0);
    this.promiseNoCopy(node, this.memory.second());
  }

  private promiseNoCopy(node: number, copies: number): void {
    this.count(node, -1, copies);
  }

  private count(node: number, sourcesDelta: number, internalDelta: number): void {
    const sources = this.memory.addPair(node + COUNTS_OFFSET, sourcesDelta, internalDelta);
    const internal = (this.memory.second() + internalDelta) | 0;
    if (sources + sourcesDelta === 0 && internal === 0) this.heap.free(node);
  }
}
