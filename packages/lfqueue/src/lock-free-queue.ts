import type { Heap } from '@rast/allocator';
import { type RootAddress, RootBlock } from '@rast/allocator/internal';
import {
  type AsyncWaitOptions,
  DetachedError,
  type Handle,
  Signal,
  type WaitOptions,
} from '@rast/atomics';
import {
  checkAsyncWaitOptions,
  checkInteger,
  checkOptions,
  checkWaitOptions,
  makeHandle,
  openHandle,
  refuse,
  Turnstile,
} from '@rast/atomics/internal';
import { type Codec, t } from '@rast/codec';
import { schemaOf } from '@rast/codec/internal';
import { yieldIfDue } from './yielding.js';
import { Elements } from './elements.js';
import { QueueClosedError } from './errors.js';
import { CLOSED, EMPTY, ROOT_BYTES, SIGNAL_OFFSET } from './layout.js';
import { SlotQueue } from './slot-queue.js';

/** Options of {@link LockFreeQueue.create}. */
export interface LockFreeQueueOptions<T> {
  /** The type of the elements. Default `t.any()`. */
  codec?: Codec<T>;
  /** Where the queue and its elements live. Default: a 256 MiB heap of its own. */
  heap?: Heap;
  /** Elements per node, from 1 to 65,536. Default 256; fewer save memory and cost speed. */
  slotsPerNode?: number;
}

/** Opens a {@link LockFreeQueue} on another thread. */
export interface LockFreeQueueHandle<T = unknown> extends Handle<'LockFreeQueue'> {
  /** The type of the elements. */
  readonly codec: Codec<T>;
}

interface Fields<T> {
  readonly root: RootAddress;
  readonly codec: Codec<T>;
  readonly slotsPerNode: number;
}

/**
 * A first-in, first-out queue between any number of threads, bounded only by its heap.
 *
 * @example
 * ```ts
 * const queue = LockFreeQueue.create({ codec: t.i32 });
 * queue.push(7);
 * queue.close();
 * for await (const value of queue) console.log(value);
 * ```
 */
export class LockFreeQueue<T = unknown> {
  /** Pass this to another thread, for {@link LockFreeQueue.attach}. */
  readonly handle: LockFreeQueueHandle<T>;

  readonly #root: RootBlock;
  readonly #slots: SlotQueue;
  readonly #elements: Elements;
  readonly #signal: Signal;
  readonly #turnstile = new Turnstile();
  #isDetached = false;
  #isDestroyed = false;

  /** Makes an empty queue. */
  static create<T = unknown>(options: LockFreeQueueOptions<T> = {}): LockFreeQueue<T> {
    checkOptions('LockFreeQueue.create', options, ['codec', 'heap', 'slotsPerNode']);
    const { codec = t.any<T>(), slotsPerNode = 256 } = options;
    schemaOf('codec', codec);
    checkInteger('slotsPerNode', slotsPerNode, 1, 65_536);
    const root = RootBlock.create(options.heap, ROOT_BYTES);
    try {
      const queue = new LockFreeQueue(root, { root: root.address, codec, slotsPerNode });
      queue.#slots.initialize();
      return queue;
    } catch (error) {
      root.condemn();
      root.leave(() => {});
      throw error;
    }
  }

  /** Opens a queue made elsewhere. */
  static attach<T = unknown>(handle: LockFreeQueueHandle<T>): LockFreeQueue<T> {
    const fields = openHandle<Fields<T>>('LockFreeQueue', handle);
    return new LockFreeQueue(RootBlock.attach('LockFreeQueue', fields.root), fields);
  }

  private constructor(root: RootBlock, { codec, slotsPerNode }: Fields<T>) {
    const { heap, address } = root;
    this.handle = makeHandle('LockFreeQueue', { root: address, codec, slotsPerNode });
    this.#root = root;
    this.#slots = new SlotQueue(heap, address.pointer, slotsPerNode);
    this.#elements = new Elements(heap, codec);
    this.#signal = Signal.at(heap.memory, address.pointer + SIGNAL_OFFSET);
  }

  /** Whether any thread has closed the queue. It may still hold elements. */
  get isClosed(): boolean {
    return this.#use().isClosed();
  }

  /**
   * The number of elements, at a cost that does not grow with it. It is exact unless other threads
   * pop during the call, when it may still count what they took.
   */
  get size(): number {
    return this.#use().size();
  }

  /** Whether there was no element, at some moment during the call. */
  get isEmpty(): boolean {
    return this.#use().isEmpty();
  }

  /**
   * Adds a copy of `value`. If it throws `CodecError`, `OutOfMemoryError` or `QueueClosedError`,
   * nothing was added. `undefined` is refused, since `pop` uses it to mean "empty".
   */
  push(value: T): void {
    const slots = this.#use();
    const first = this.#elements.pack(value);
    try {
      if (!slots.push(first, this.#elements.packedSecond)) throw new QueueClosedError();
    } catch (error) {
      this.#elements.discard(first);
      throw error;
    }
    this.#signal.notify();
  }

  /**
   * Adds copies of `values` in order, though other threads' pushes may fall between them. If it
   * throws, nothing was added, with one exception: when another thread closes the queue in the midst
   * of the call, the `pushed` of the `QueueClosedError` says how many of the first values are in.
   */
  pushMany(values: Iterable<T>): void {
    if (typeof values !== 'object' || typeof values?.[Symbol.iterator] !== 'function') {
      refuse('values', 'an array or another iterable object', values);
    }
    const list = Array.isArray(values) ? values : [...values];
    const slots = this.#use();
    const words = this.#elements.packMany(list);
    if (words.length === 0) return;
    let pushed = 0;
    try {
      pushed = slots.pushMany(words);
    } finally {
      this.#elements.discardMany(words.subarray(2 * pushed));
    }
    this.#signal.notify();
    if (2 * pushed < words.length) throw new QueueClosedError(pushed);
  }

  /**
   * Sets a node aside, so that this attachment's next push needs memory only for the value itself.
   * A boolean or an integer of up to 32 bits needs none.
   */
  reserve(): void {
    this.#use().reserve();
  }

  /** Takes the oldest element, or returns undefined if there is none. It allocates nothing. */
  pop(): T | undefined {
    return this.#unpack(this.#use().pop());
  }

  /**
   * Takes up to `max` of the oldest elements, without waiting; other threads may take some between
   * them. Left out or `Infinity`, `max` is the size at the start, so a busy producer cannot keep it going.
   */
  popMany(max: number = Infinity): T[] {
    const slots = this.#use();
    const limit =
      max === Infinity ? slots.size() : checkInteger('max', max, 0, Number.MAX_SAFE_INTEGER);
    const values: T[] = [];
    while (values.length < limit) {
      const value = this.pop();
      if (value === undefined) break;
      values.push(value);
    }
    return values;
  }

  /** Blocks for an element. Gives undefined if time runs out, or the queue is closed and empty. */
  popSync(options?: WaitOptions): T | undefined {
    if (options !== undefined) checkWaitOptions('popSync', options);
    let first = this.#use().pop();
    if (first === EMPTY)
      this.#signal.waitSync(() => (first = this.#slots.pop()) !== EMPTY, options);
    return this.#unpack(first);
  }

  /**
   * Waits for an element. Gives undefined if time runs out, or the queue is closed and empty.
   * A wait that is aborted has taken nothing.
   */
  async popAsync(options?: AsyncWaitOptions): Promise<T | undefined> {
    if (options !== undefined) checkAsyncWaitOptions('popAsync', options);
    const first = this.#use().pop();
    const value = first === EMPTY ? await this.#awaitElement(options ?? {}) : this.#unpack(first);
    const pause = yieldIfDue();
    if (pause !== undefined) await pause;
    return value;
  }

  /** Yields elements as they come, until the queue is closed and empty. */
  async *[Symbol.asyncIterator](): AsyncGenerator<T, void, undefined> {
    while (!this.#isDestroyed) {
      const value = await this.popAsync();
      if (value === undefined) return;
      yield value;
    }
  }

  /** Refuses further pushes, from every thread. What was pushed before can still be popped. */
  close(): void {
    this.#use().push(CLOSED, 0);
    this.#signal.notify();
  }

  /**
   * Closes the queue, drops its elements and detaches. Other threads see a closed, empty queue, and
   * the last of its memory is freed when they have detached too.
   */
  destroy(): void {
    if (this.#isDestroyed) return;
    this.close();
    for (let first = this.#slots.pop(); first !== CLOSED; first = this.#slots.pop()) {
      this.#elements.discard(first);
    }
    this.#root.condemn();
    this.#isDestroyed = true;
    this.detach();
  }

  /** Ends this attachment and rejects its pending waits. The queue and its elements stay. */
  detach(): void {
    if (this.#isDetached) return;
    this.#isDetached = true;
    this.#signal.notify();
    this.#slots.detach();
    this.#root.leave(() => this.#slots.freeLastNode());
  }

  /** The same as {@link LockFreeQueue.detach}. */
  [Symbol.dispose](): void {
    this.detach();
  }

  #use(): SlotQueue {
    if (!this.#isDetached) return this.#slots;
    throw new DetachedError(`This queue has been ${this.#isDestroyed ? 'destroyed' : 'detached'}`);
  }

  async #awaitElement(options: AsyncWaitOptions): Promise<T | undefined> {
    let value: T | undefined;
    const take = (): boolean => {
      if (this.#isDestroyed) return true;
      const first = this.#use().pop();
      value = this.#unpack(first);
      return first !== EMPTY;
    };
    const isDone = await this.#turnstile.pass(options, (left) =>
      this.#signal.waitAsync(take, left),
    );
    // Time can run out at the turnstile although an element is there, if the waiters ahead have not yet woken.
    if (!isDone) take();
    return value;
  }

  #unpack(first: number): T | undefined {
    if (first === EMPTY || first === CLOSED) return undefined;
    return this.#elements.unpack(first, this.#slots.poppedSecond) as T;
  }
}
