import { atomicsOperations, notify, wait, waitAsync } from './atomics-backend.js';
import { builtin } from '../helpers/builtins.js';
import { checkInteger, checkOptions, refuse } from '../helpers/checks.js';
import { collectIfGrown } from '../helpers/collecting.js';
import { OutOfMemoryError } from '../helpers/errors.js';
import { type Handle, makeHandle, openHandle } from './handle.js';
import { createWasmMemory, type WasmMemory, wasmOperations } from './wasm-backend.js';

/** Pointers are non-negative 32-bit integers. */
export const MAX_MEMORY_BYTES: number = 2 ** 31;

/** Words that different threads write sit this far apart: processors fetch 64-byte cache lines in pairs. */
export const LINE_BYTES = 128;

/** Before a memory this large is made, V8 is prompted to free the unused ones. */
const LARGE_BYTES = 1 << 20;

/** How atomic operations are carried out. Both behave alike; `'wasm'` is faster. */
export type Backend = 'wasm' | 'atomics';

/** Options of {@link SharedMemory.create}. */
export interface SharedMemoryOptions {
  /** The fixed size, up to 2 GiB. Pages take no physical memory until they are touched. */
  bytes: number;
  /** Default `'wasm'`, which falls back to `'atomics'` where WebAssembly memory cannot be had. */
  backend?: Backend;
}

/** Opens a {@link SharedMemory} on another thread. */
export type SharedMemoryHandle = Handle<'SharedMemory'>;

interface Fields {
  readonly id: string;
  readonly bytes: number;
  readonly buffer: SharedArrayBuffer;
  readonly wasm: WasmMemory | undefined;
}

// One instance per memory and thread, so that a call site keeps seeing the same functions.
const opened = new Map<string, WeakRef<SharedMemory>>();
const forget = new FinalizationRegistry<string>((id) => {
  if (!opened.get(id)?.deref()) opened.delete(id);
});

/**
 * A zero-filled shared buffer of fixed size, and every atomic operation on it.
 *
 * Pointers are byte offsets. A word is a signed 32-bit integer at a multiple of 4. A pair is two
 * words that change together, at a multiple of 8; touch a pair only with the pair operations.
 * Arithmetic wraps, all operations are sequentially consistent, and a pointer that is misaligned
 * or outside the buffer throws.
 *
 * @example
 * ```ts
 * const memory = SharedMemory.create({ bytes: 1024 });
 * memory.exchangePair(8, 40, 1);
 * const first = memory.loadPair(8); // 40
 * const second = memory.second(); // 1
 * ```
 */
export class SharedMemory {
  /** Pass this to another thread, for {@link SharedMemory.attach}. */
  readonly handle: SharedMemoryHandle;
  /** The same on every thread that has this memory, and on no other memory. */
  readonly id: string;
  /** The size that was asked for. The buffer may be rounded up. */
  readonly bytes: number;
  /** The back end in use, after any fallback. */
  readonly backend: Backend;
  /** For views of your own. It never grows, so they never go stale. */
  readonly buffer: SharedArrayBuffer;
  /** A plain, non-atomic view: the word at `pointer` is `words[pointer >> 2]`. */
  readonly words: Int32Array;

  // These are the back end's own functions rather than methods that forward to them: V8 inlines a
  // WebAssembly call only where the call site has seen a single target.

  /** Reads a word. */
  readonly load: (pointer: number) => number;
  /** Writes a word. */
  readonly store: (pointer: number, value: number) => void;
  /** Adds to a word and returns its old value. */
  readonly add: (pointer: number, delta: number) => number;
  /** Sets bits of a word and returns its old value. */
  readonly or: (pointer: number, bits: number) => number;
  /** Keeps only the given bits of a word and returns its old value. */
  readonly and: (pointer: number, bits: number) => number;
  /** Writes a word and returns its old value. */
  readonly exchange: (pointer: number, value: number) => number;
  /** Writes a word if it equals `expected`. Returns its old value either way. */
  readonly compareExchange: (pointer: number, expected: number, value: number) => number;
  /** Reads a pair and returns its first word. */
  readonly loadPair: (pointer: number) => number;
  /** The second word that this thread's latest `loadPair`, `exchangePair` or `addPair` found. */
  readonly second: () => number;
  /** Writes a pair and returns its old first word. */
  readonly exchangePair: (pointer: number, first: number, second: number) => number;
  /**
   * Adds to both words of a pair and returns its old first word. The second word wraps freely; the
   * first must stay within 0 to 2^32 - 1, or it carries into the second.
   */
  readonly addPair: (pointer: number, first: number, second: number) => number;
  /** Writes a pair if both words are as expected. Returns 1 if it wrote, else 0. */
  readonly compareAndSwapPair: (
    pointer: number,
    expectedFirst: number,
    expectedSecond: number,
    first: number,
    second: number,
  ) => 0 | 1;

  /** Makes a new memory. */
  static create(options: SharedMemoryOptions): SharedMemory {
    checkOptions('SharedMemory.create', options, ['bytes', 'backend']);
    const { bytes, backend = 'wasm' } = options;
    checkInteger('bytes', bytes, 1, MAX_MEMORY_BYTES);
    if (backend !== 'wasm' && backend !== 'atomics') {
      refuse('backend', "'wasm' or 'atomics'", backend);
    }
    if (bytes >= LARGE_BYTES) collectIfGrown();
    const id = builtin('crypto').randomUUID();
    if (backend === 'wasm') {
      try {
        const wasm = createWasmMemory(bytes);
        return new SharedMemory({ id, bytes, buffer: wasm.buffer, wasm });
      } catch {
        // --jitless has no WebAssembly, and `ulimit -v` denies the guard regions around its memory.
      }
    }
    return new SharedMemory({ id, bytes, buffer: createBuffer(bytes), wasm: undefined });
  }

  /** Opens a memory made elsewhere. It is released when no thread refers to it any more. */
  static attach(handle: SharedMemoryHandle): SharedMemory {
    const fields = openHandle<Fields>('SharedMemory', handle);
    return opened.get(fields.id)?.deref() ?? new SharedMemory(fields);
  }

  private constructor({ id, bytes, buffer, wasm }: Fields) {
    const operations = wasm ? wasmOperations(wasm) : atomicsOperations(buffer);
    this.handle = makeHandle('SharedMemory', { id, bytes, buffer, wasm });
    this.id = id;
    this.bytes = bytes;
    this.backend = wasm ? 'wasm' : 'atomics';
    this.buffer = buffer;
    this.words = new Int32Array(buffer);
    this.load = operations.load;
    this.store = operations.store;
    this.add = operations.add;
    this.or = operations.or;
    this.and = operations.and;
    this.exchange = operations.exchange;
    this.compareExchange = operations.compareExchange;
    this.loadPair = operations.loadPair;
    this.second = operations.second;
    this.exchangePair = operations.exchangePair;
    this.addPair = operations.addPair;
    this.compareAndSwapPair = operations.compareAndSwapPair;
    opened.set(id, new WeakRef(this));
    forget.register(this, id);
  }

  /** Blocks until a `notify`, unless the word differs from `value`. False means time ran out. */
  waitSync(pointer: number, value: number, timeoutMs: number = Infinity): boolean {
    return wait(this.words, pointer, value, timeoutMs);
  }

  /** Resolves at a `notify`, or at once if the word differs from `value`. Keeps Node alive. */
  waitAsync(pointer: number, value: number): Promise<void> {
    return waitAsync(this.words, pointer, value);
  }

  /** Wakes up to `count` waiters on a word, and returns how many there were. */
  notify(pointer: number, count: number = Infinity): number {
    return notify(this.words, pointer, count);
  }

  /** Does nothing, since a thread holds no part of a bare memory. Every structure has a `detach`. */
  detach(): void {}
}

function createBuffer(bytes: number): SharedArrayBuffer {
  try {
    return new SharedArrayBuffer(Math.ceil(bytes / 8) * 8);
  } catch (cause) {
    throw new OutOfMemoryError(`The system refused ${bytes} bytes of shared memory`, { cause });
  }
}
