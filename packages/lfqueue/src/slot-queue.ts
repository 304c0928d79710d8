/**
 * The lock-free protocol, for elements that are pairs of words.
 *
 * A push takes effect at its CAS: on the first empty slot, or on `next` when the node is full. A pop
 * takes effect at its CAS on the read index. A pop that finds the slot under the read index empty
 * has seen an empty queue, because slots fill in order and the index cannot pass an empty one.
 * Closing is a push of a sentinel that nothing gets past. No slot is ever emptied again, so a thread
 * that has slept on an old node finds it full, and cannot put an element where nobody will look.
 *
 * A slot's position is its node's base plus its index. The size is the position of the first empty
 * slot less that of the first slot not yet popped. Both positions only grow, and the popped one is read
 * first, so the difference is never negative.
 *
 * Each attachment keeps its guards on the head and tail nodes between calls, so the counters are
 * touched once a node rather than once an element.
 */
import type { Heap } from '@rast/allocator';
import { Backoff, type SharedMemory } from '@rast/atomics';
import { CountedNodes } from './counted-nodes.js';
import {
  BASE_OFFSET,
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

  constructor(
    private readonly heap: Heap,
    root: number,
    slotsPerNode: number,
  ) {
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
          // Stay on a closing sentinel, so that later pushes meet it too.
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

  /**
   * Pushes elements of two words each, and returns how many: all, unless the queue is closed. If it
   * throws for lack of memory, nothing was pushed. This call fills each node that it links, so the
   * nodes that it allocates first are enough, whatever other threads push.
   */
  pushMany(words: Int32Array): number {
    const count = words.length / 2;
    this.reserve();
    const spares = this.nodes.allocateMany(Math.ceil(count / this.slots) - 1, SOURCES);
    let pushed = 0;
    for (let isOpen = true; isOpen && pushed < count;) {
      const node = this.tailGuard || this.guardTail();
      const at = 2 * pushed;
      if (this.pushIndex < this.slots) {
        const slot = slotOf(node, this.pushIndex);
        if (this.memory.compareAndSwapPair(slot, EMPTY, 0, words[at]!, words[at + 1]!)) {
          this.pushIndex++;
          pushed++;
        } else {
          isOpen = this.skipFilledSlots(node);
        }
      } else {
        this.spareNode ||= spares.pop()!;
        const nodeful = words.subarray(at, at + 2 * this.slots);
        if (this.appendMany(node, nodeful)) pushed += nodeful.length / 2;
        else isOpen = this.leaveFullTail(node);
      }
    }
    for (const spare of spares) this.heap.free(spare);
    return pushed;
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

  /**
   * An empty slot at the front shows an empty queue, as it does to `pop`. A filled one shows that the
   * queue had an element at some time since the index was read, even if that has been popped by now.
   */
  isEmpty(): boolean {
    const index = this.findFront();
    if (index === this.slots) return true;
    const first = this.memory.loadPair(slotOf(this.headGuard, index));
    return first === EMPTY || first === CLOSED;
  }

  /** The elements that were in the queue at some time between its looks at the two ends. */
  size(): number {
    const index = this.findFront();
    const popped = this.memory.load(this.headGuard + BASE_OFFSET) + index;
    this.isClosed();
    const pushed = this.memory.load(this.tailGuard + BASE_OFFSET) + this.pushIndex;
    return (pushed - popped) >>> 0;
  }

  /** Leaves the tail guard and the push index just past the last element. */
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

  /** Guards the head node and returns its read index, which is past its end only in the last node. */
  private findFront(): number {
    for (;;) {
      const node = this.headGuard || this.guardHead();
      const index = this.memory.load(node + READ_INDEX_OFFSET);
      if (index < this.slots) return index;
      const next = this.memory.loadPair(node + NEXT_OFFSET);
      if (next === NULL || next === CLOSED) return index;
      this.leaveDrainedHead(node);
    }
  }

  /** Finds the first empty slot by bisection. At a closing sentinel it stops, and returns false. */
  private skipFilledSlots(node: number): boolean {
    let low = this.pushIndex;
    for (let high = this.slots; low < high;) {
      const middle = (low + high) >> 1;
      const first = this.memory.loadPair(slotOf(node, middle));
      if (first === CLOSED) {
        this.pushIndex = middle;
        return false;
      }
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
    memory.exchangePair(slotOf(this.spareNode, 0), first, second);
    return this.linkSpare(node);
  }

  /** Like `append`, for as many elements as a node holds. There must be a spare node. */
  private appendMany(node: number, elements: Int32Array): boolean {
    const { memory } = this;
    if (memory.loadPair(node + NEXT_OFFSET) !== NULL) return false;
    const start = slotOf(this.spareNode, 0) >> 2;
    memory.words.set(elements, start);
    if (this.linkSpare(node)) return true;
    memory.words.fill(EMPTY, start, start + elements.length);
    return false;
  }

  private linkSpare(node: number): boolean {
    const { memory, spareNode: fresh } = this;
    memory.words[(fresh + BASE_OFFSET) >> 2] =
      memory.words[(node + BASE_OFFSET) >> 2]! + this.slots;
    // If another pusher links first, the node stays this thread's spare.
    if (!memory.compareAndSwapPair(node + NEXT_OFFSET, NULL, 0, fresh, 0)) return false;
    this.spareNode = NULL;
    this.nodes.advance(this.tail, node, fresh);
    this.releaseTail();
    return true;
  }

  /** Helps the tail past a node whose `next` is set. Returns false if that is the closing sentinel. */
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
