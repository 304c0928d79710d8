/**
 * The lock-free protocol, for elements that are pairs of words.
 *
 * A push takes effect at its CAS: on the first empty slot, or on `next` when the node is full. A pop
 * takes effect at its CAS on the read index. A pop that finds the slot under the read index empty
 * has seen an empty queue, because slots fill in order and the index cannot pass an empty one.
 * Closing is a push of a mark that nothing gets past. No slot is ever emptied again, so a thread
 * that has slept on an old node finds it full, and cannot put an element where nobody will look.
 *
 * Each attachment keeps its guards on the head and tail nodes between calls, so the counters are
 * touched once a node rather than once an element.
 */
import type { Heap } from '@rast/allocator';
import { Backoff, type SharedMemory } from '@rast/atomics';
import { CountedNodes } from './counted-nodes.js';
import {
  CLOSED,
  EMPTY,
  HEAD_OFFSET,
  isPointer,
  NEXT_OFFSET,
  NULL,
  READ_INDEX_OFFSET,
  RETIRED,
  SLOT_BYTES,
  SLOTS_OFFSET,
  TAIL_OFFSET,
} from './layout.js';

/** The head, the tail, and the `next` of the node before. */
const SOURCES = 3;

const slotOf = (node: number, index: number): number => node + SLOTS_OFFSET + index * SLOT_BYTES;

export class SlotQueue {
  /** The second word of the element that `pop` last returned. */
  poppedSecond: number = 0;

  private readonly heap: Heap;
  private readonly memory: SharedMemory;
  private readonly nodes: CountedNodes;
  private readonly head: number;
  private readonly tail: number;
  private readonly slots: number;
  private readonly backoff = new Backoff();
  private headGuard = NULL;
  private tailGuard = NULL;
  /** Every slot of the guarded tail node below this one is known to be filled. */
  private pushIndex = 0;
  private spareNode = NULL;

  constructor(heap: Heap, root: number, slotsPerNode: number) {
    this.heap = heap;
    this.memory = heap.memory;
    this.nodes = new CountedNodes(heap, slotsPerNode);
    this.head = root + HEAD_OFFSET;
    this.tail = root + TAIL_OFFSET;
    this.slots = slotsPerNode;
  }

  /** Gives a new queue its first node, which has no node before it. */
  initialize(): void {
    const node = this.nodes.allocate(SOURCES - 1);
    this.memory.exchangePair(this.head, node, 0);
    this.memory.exchangePair(this.tail, node, 0);
  }

  /** After this, the next push allocates nothing. */
  reserve(): void {
    if (this.spareNode === NULL) this.spareNode = this.nodes.allocate(SOURCES);
  }

  /** Returns false if the queue is closed. If it throws for lack of memory, nothing was pushed. */
  push(first: number, second: number): boolean {
    const memory = this.memory;
    for (;;) {
      const node = this.tailGuard || this.guardTail();
      const index = this.pushIndex;
      if (index < this.slots) {
        if (memory.compareAndSwapPair(slotOf(node, index), EMPTY, 0, first, second)) {
          // Stay on a closing mark, so that later pushes meet it too.
          if (first !== CLOSED) this.pushIndex = index + 1;
          this.backoff.reset();
          return true;
        }
        // Other threads have pushed since this one last did.
        if (!this.skipFilledSlots(node)) return false;
      } else if (this.append(node, first, second)) {
        return true;
      } else if (!this.leaveFullTail(node)) {
        return false;
      }
    }
  }

  /** Returns the element's first word, or EMPTY, or CLOSED once a closed queue has been drained. */
  pop(): number {
    const memory = this.memory;
    for (;;) {
      const node = this.headGuard || this.guardHead();
      const index = memory.load(node + READ_INDEX_OFFSET);
      if (index < this.slots) {
        const first = memory.loadPair(slotOf(node, index));
        if (first === EMPTY || first === CLOSED) return first;
        this.poppedSecond = memory.second();
        if (memory.compareExchange(node + READ_INDEX_OFFSET, index, index + 1) === index) {
          this.backoff.reset();
          return first;
        }
        // Another consumer took this element.
        this.backoff.spin();
      } else {
        const next = memory.loadPair(node + NEXT_OFFSET);
        if (next === NULL || next === CLOSED) return next;
        this.leaveDrainedHead(node);
      }
    }
  }

  isClosed(): boolean {
    for (;;) {
      const node = this.tailGuard || this.guardTail();
      if (!this.skipFilledSlots(node)) return true;
      if (this.pushIndex < this.slots) return false;
      if (this.memory.loadPair(node + NEXT_OFFSET) === NULL) return false;
      if (!this.leaveFullTail(node)) return true;
    }
  }

  /** Gives up all that this attachment holds. */
  detach(): void {
    if (this.headGuard !== NULL) this.nodes.release(this.headGuard);
    if (this.spareNode !== NULL) this.heap.free(this.spareNode);
    this.headGuard = this.spareNode = NULL;
    this.releaseTail();
  }

  /** For the last user of a drained queue, whose head and tail are on its only node. */
  freeLastNode(): void {
    this.nodes.seal(this.head, RETIRED);
    this.nodes.seal(this.tail, RETIRED);
  }

  private guardHead(): number {
    return (this.headGuard = this.nodes.copy(this.head));
  }

  private guardTail(): number {
    this.pushIndex = 0;
    return (this.tailGuard = this.nodes.copy(this.tail));
  }

  private releaseTail(): void {
    if (this.tailGuard !== NULL) this.nodes.release(this.tailGuard);
    this.tailGuard = NULL;
  }

  /** Finds the first empty slot by bisection. Returns false if the last filled one is CLOSED. */
  private skipFilledSlots(node: number): boolean {
    let low = this.pushIndex;
    for (let high = this.slots; low < high;) {
      const middle = (low + high) >> 1;
      const first = this.memory.loadPair(slotOf(node, middle));
      if (first === CLOSED) return false;
      if (first === EMPTY) high = middle;
      else low = middle + 1;
    }
    this.pushIndex = low;
    return true;
  }

  /**
   * Tries to push after a full node. The element goes into the new node before that is linked, so a
   * push never needs a second node, and closing needs none.
   */
  private append(node: number, first: number, second: number): boolean {
    const memory = this.memory;
    const next = node + NEXT_OFFSET;
    if (memory.loadPair(next) !== NULL) return false;
    if (first === CLOSED) return memory.compareAndSwapPair(next, NULL, 0, CLOSED, 0) === 1;
    this.reserve();
    const fresh = this.spareNode;
    memory.exchangePair(slotOf(fresh, 0), first, second);
    // If another pusher links first, the node stays this thread's spare.
    if (!memory.compareAndSwapPair(next, NULL, 0, fresh, 0)) return false;
    this.spareNode = NULL;
    this.nodes.advance(this.tail, node, fresh);
    this.releaseTail();
    return true;
  }

  /** Helps the tail past a node whose `next` is set. Returns false if that is the closing mark. */
  private leaveFullTail(node: number): boolean {
    const next = this.memory.loadPair(node + NEXT_OFFSET);
    if (next === CLOSED) return false;
    if (next !== RETIRED) this.nodes.advance(this.tail, node, next);
    this.releaseTail();
    return true;
  }

  private leaveDrainedHead(node: number): void {
    const nodes = this.nodes;
    const next = nodes.copy(node + NEXT_OFFSET);
    // If `next` is RETIRED, other consumers have gone ahead, and the head says where to.
    this.headGuard = isPointer(next) ? next : NULL;
    if (isPointer(next)) {
      // The tail goes first. Its pusher may have stalled, and once `next` is retired no other
      // pusher could find the way on.
      nodes.advance(this.tail, node, next);
      if (nodes.advance(this.head, node, next)) nodes.seal(node + NEXT_OFFSET, RETIRED);
    }
    if (this.tailGuard === node) this.releaseTail();
    nodes.release(node);
  }
}
