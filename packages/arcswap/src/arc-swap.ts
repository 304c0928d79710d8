import { type RootAddress, RootBlock } from '@rast/allocator/internal';
import {
  type AsyncWaitOptions,
  DetachedError,
  type Handle,
  InvalidArgumentError,
  type SharedMemory,
} from '@rast/atomics';
import {
  checkAsyncWaitOptions,
  checkDuration,
  checkFunction,
  checkOptions,
  isThenable,
  makeHandle,
  openHandle,
  refuse,
} from '@rast/atomics/internal';
import { type Codec, t } from '@rast/codec';
import { schemaOf } from '@rast/codec/internal';
import { adoptArc, type Arc, type ArcOptions, blockOfArc, type Storable } from './arc.js';
import { type Lease, unwrap, type View } from './guards.js';
import { CELL_OFFSET, ROOT_BYTES } from './layout.js';
import { DebtLease, OpenView } from './lease.js';
import { Reader } from './reader.js';
import { Registry } from './registry.js';
import { NULL, Values } from './values.js';
import { ANY, MISMATCH, Writer } from './writer.js';

/** Options of {@link ArcSwap.create}. */
export interface ArcSwapOptions<T> extends ArcOptions<T> {
  /** How long a writer waits for a thread that is inside `peek`. Default 1000. */
  writeTimeoutMs?: number;
}

/** Opens an {@link ArcSwap} on another thread. */
export interface ArcSwapHandle<T = unknown> extends Handle<'ArcSwap'> {
  /** The type of the value. */
  readonly codec: Codec<T>;
}

/** `Held`, or also undefined if a cell of `T` can be empty. */
export type OrEmpty<T, Held> = undefined extends T ? Held | undefined : Held;

interface Fields<T> {
  readonly root: RootAddress;
  readonly codec: Codec<T>;
  readonly writeTimeoutMs: number;
}

/**
 * A cell whose value every thread reads without waiting, and any thread replaces. A cell that holds
 * `undefined` is empty.
 *
 * Each write is all or nothing: if it throws `CodecError`, `OutOfMemoryError` or `TimeoutError`, the
 * old value is still in place. Wherever it takes a value, it takes an Arc or a lease of one too.
 *
 * @example
 * ```ts
 * const routes = ArcSwap.create({ '/': 'home' });
 * routes.rcu((table) => ({ ...table, '/help': 'docs' }));
 * routes.get();
 * ```
 */
export class ArcSwap<T = unknown> {
  /** Pass this to another thread, for {@link ArcSwap.attach}. */
  readonly handle: ArcSwapHandle<T>;

  readonly #root: RootBlock;
  readonly #memory: SharedMemory;
  readonly #cell: number;
  readonly #values: Values;
  readonly #registry: Registry;
  readonly #reader: Reader;
  readonly #writer: Writer;
  #isDetached = false;
  #hasCache = false;
  #cachedVersion = 0;
  #cached: T | undefined;

  /** Makes a cell that holds a copy of the value of an Arc or a lease. */
  static create<T>(initial: Arc<T> | Lease<T>, options?: ArcSwapOptions<T>): ArcSwap<T>;
  /** Makes a cell that holds a copy of `initial`. */
  static create<T>(initial: T | NoInfer<Lease<T>>, options?: ArcSwapOptions<T>): ArcSwap<T>;
  static create<T>(initial: Storable<T>, options: ArcSwapOptions<T> = {}): ArcSwap<T> {
    checkOptions('ArcSwap.create', options, ['codec', 'heap', 'writeTimeoutMs']);
    const { codec = t.any<T>(), writeTimeoutMs = 1000 } = options;
    schemaOf('codec', codec);
    checkDuration('writeTimeoutMs', writeTimeoutMs);
    const root = RootBlock.create(options.heap, ROOT_BYTES);
    const cell = new ArcSwap(root, { root: root.address, codec, writeTimeoutMs });
    try {
      cell.store(initial);
    } catch (error) {
      cell.destroy();
      throw error;
    }
    return cell;
  }

  /** Opens a cell made elsewhere. */
  static attach<T = unknown>(handle: ArcSwapHandle<T>): ArcSwap<T> {
    const fields = openHandle<Fields<T>>('ArcSwap', handle);
    return new ArcSwap(RootBlock.attach('ArcSwap', fields.root), fields);
  }

  private constructor(root: RootBlock, { codec, writeTimeoutMs }: Fields<T>) {
    const { heap, address } = root;
    this.handle = makeHandle('ArcSwap', { root: address, codec, writeTimeoutMs });
    this.#root = root;
    this.#memory = heap.memory;
    this.#cell = address.pointer + CELL_OFFSET;
    this.#values = new Values(heap, codec);
    this.#registry = new Registry(heap, address.pointer);
    this.#writer = new Writer(this.#values, this.#registry, this.#cell, writeTimeoutMs);
    try {
      this.#reader = new Reader(this.#values, this.#cell, this.#registry.take());
    } catch (error) {
      this.#leaveRoot();
      throw error;
    }
  }

  /**
   * The value, decoded once for each change: while it stays the same, this is one atomic load.
   * Every caller gets the same object, so do not modify it.
   */
  get(): T {
    if (this.#hasCache && this.#memory.loadPair(this.#cell) === this.#cachedVersion) {
      return this.#cached as T;
    }
    return this.#refreshCache();
  }

  /** Holds the value in place until the lease is released. The quickest way to its bytes. */
  lease(): OrEmpty<T, Lease<Exclude<T, undefined>>> {
    const reader = this.#use();
    const slot = reader.borrow();
    return (reader.block === NULL ? undefined : new DebtLease(reader, slot)) as never;
  }

  /** A counted reference to the value, which may be kept, cloned or sent to another thread. */
  load(): OrEmpty<T, Arc<Exclude<T, undefined>>> {
    return this.#arcOf(this.#use().load());
  }

  /** Calls `look` with the value in place. Writers wait meanwhile, so be brief, and do not await. */
  peek<Result>(look: (view: OrEmpty<T, View<Exclude<T, undefined>>>) => Result): Result {
    checkFunction('The argument of peek', look);
    const reader = this.#use();
    const block = reader.lock();
    const view = new OpenView(this.#values, block);
    try {
      return look((block === NULL ? undefined : view) as never);
    } finally {
      view.block = NULL;
      reader.unlock();
    }
  }

  /** Replaces the value. It blocks while another thread is inside `peek`. */
  store(value: Storable<T>): void {
    this.#values.release(this.#replace(ANY, value));
  }

  /**
   * Like {@link ArcSwap.store}, but it never blocks. The value is copied at once. `timeoutMs` replaces
   * the cell's `writeTimeoutMs`. If the promise rejects, even because of the signal, nothing was stored.
   */
  async storeAsync(value: Storable<T>, options: AsyncWaitOptions = {}): Promise<void> {
    checkAsyncWaitOptions('storeAsync', options);
    this.#use();
    // The write has an attachment of its own, so that the cell may be detached while the write waits.
    const root = RootBlock.attach('ArcSwap', this.#root.address);
    try {
      await this.#writer.storeAsync(value, options);
    } finally {
      this.#leaveRoot(root);
    }
  }

  /** Replaces the value and returns the old one, which you must release. */
  swap(value: Storable<T>): OrEmpty<T, Arc<Exclude<T, undefined>>> {
    return this.#arcOf(this.#replace(ANY, value));
  }

  /**
   * Replaces the value only if it is still the very one that `expected` holds, and says whether it
   * did. `expected` is a lease or an Arc, or undefined for an empty cell.
   */
  compareAndSwap(expected: View<unknown> | undefined, value: Storable<T>): boolean {
    const old = this.#replace(this.#blockOf(expected), value);
    if (old !== MISMATCH) this.#values.release(old);
    return old !== MISMATCH;
  }

  /**
   * Read, copy, update: stores what `update` makes of a copy of the value, and returns it. If another
   * writer gets in between, `update` is called again, so it should have no other effect.
   */
  rcu(update: (value: T) => Storable<T>): T {
    checkFunction('The argument of rcu', update);
    for (;;) {
      const lease = this.lease() as Lease<T> | undefined;
      try {
        const next = unwrap(update(lease?.value as T)) as T;
        if (isThenable(next)) throw new InvalidArgumentError('rcu needs a synchronous function');
        if (this.compareAndSwap(lease, next)) return next;
      } finally {
        lease?.release();
      }
    }
  }

  /** Detaches, and lets the cell and its value be freed once every other thread has too. */
  destroy(): void {
    this.#use();
    this.#root.condemn();
    this.detach();
  }

  /** Ends this attachment, so that its slots can be reused. Its leases and Arcs stay valid. */
  detach(): void {
    if (this.#isDetached) return;
    this.#isDetached = true;
    this.#hasCache = false;
    this.#cached = undefined;
    if (this.#reader.isInUse) this.#reader.onUnused = () => this.#leave();
    else this.#leave();
  }

  /** The same as {@link ArcSwap.detach}. */
  [Symbol.dispose](): void {
    this.detach();
  }

  #use(): Reader {
    if (this.#isDetached) throw new DetachedError('This cell has been detached');
    return this.#reader;
  }

  #refreshCache(): T {
    const lease = this.lease() as Lease<T> | undefined;
    const { version } = this.#reader;
    try {
      this.#cached = lease?.value;
    } finally {
      lease?.release();
    }
    this.#cachedVersion = version;
    this.#hasCache = true;
    return this.#cached as T;
  }

  #replace(expected: number, value: Storable<T>): number {
    this.#use();
    return this.#writer.replace(expected, value);
  }

  #arcOf(block: number): OrEmpty<T, Arc<Exclude<T, undefined>>> {
    return (block === NULL ? undefined : adoptArc(this.#values, block)) as never;
  }

  #blockOf(expected: View<unknown> | undefined): number {
    if (expected === undefined) return NULL;
    if (expected instanceof OpenView && expected.values.memory === this.#memory)
      return expected.use();
    const block = blockOfArc(Object(expected), this.#values);
    return block ?? refuse('expected', 'a lease or an Arc from this cell, or undefined', expected);
  }

  #leave(): void {
    this.#writer.sweepLimbo();
    this.#registry.vacate(this.#reader.record);
    this.#leaveRoot();
  }

  #leaveRoot(root: RootBlock = this.#root): void {
    root.leave(() => {
      this.#memory.loadPair(this.#cell);
      this.#values.release(this.#memory.second());
      new Registry(root.heap, root.address.pointer).freePages();
    });
  }
}
