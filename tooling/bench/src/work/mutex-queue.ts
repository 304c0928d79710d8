/**
 * The peer of LockFreeQueue: the same heap, codec, node width and Signal, behind one Mutex.
 *
 *   root:  | mutex | head | read index | tail | write index |  ...  | signal |
 *   node:  | next | 256 elements |
 */
import { Compiled, Space } from '@rast/codec/internal';
import { type Heap, Mutex, Signal, t } from '@rast/node';

const NODE_BYTES = 4 + 256 * 4;
const [HEAD, READ, TAIL, WRITE] = [2, 3, 4, 5];
const SIGNAL_OFFSET = 256;

export class MutexQueue {
  private readonly heap: Heap;
  private readonly words: Int32Array;
  private readonly space: Space;
  private readonly codec = Compiled.of(t.i32);
  private readonly mutex: Mutex;
  private readonly signal: Signal;
  private readonly root: number;

  static allocate(heap: Heap): number {
    const root = heap.allocateArray(Int32Array, 128);
    root[HEAD] = root[TAIL] = heap.allocate(NODE_BYTES);
    root[READ] = root[WRITE] = root[HEAD] + 4;
    return root.byteOffset;
  }

  constructor(heap: Heap, pointer: number) {
    this.heap = heap;
    this.words = heap.memory.words;
    this.space = Space.of(heap.memory);
    this.mutex = Mutex.at(heap.memory, pointer);
    this.signal = Signal.at(heap.memory, pointer + SIGNAL_OFFSET);
    this.root = pointer >> 2;
  }

  push(value: number): void {
    const words = this.words;
    const root = this.root;
    this.mutex.lockSync();
    if (words[root + WRITE] === words[root + TAIL]! + NODE_BYTES) {
      const node = this.heap.allocate(NODE_BYTES);
      words[words[root + TAIL]! >> 2] = node;
      words[root + TAIL] = node;
      words[root + WRITE] = node + 4;
    }
    const at = words[root + WRITE]!;
    words[root + WRITE] = this.codec.write(this.space, at, at + 4, value);
    this.mutex.unlock();
    this.signal.notify();
  }

  popSync(): number | undefined {
    let value = this.pop();
    if (value === undefined) this.signal.waitSync(() => (value = this.pop()) !== undefined);
    return value;
  }

  private pop(): number | undefined {
    const words = this.words;
    const root = this.root;
    let value;
    let drained = 0;
    this.mutex.lockSync();
    if (words[root + READ] !== words[root + WRITE]) {
      if (words[root + READ] === words[root + HEAD]! + NODE_BYTES) {
        drained = words[root + HEAD]!;
        words[root + HEAD] = words[drained >> 2]!;
        words[root + READ] = words[root + HEAD]! + 4;
      }
      value = this.codec.read(this.space, words[root + READ]!) as number;
      words[root + READ]! += 4;
    }
    this.mutex.unlock();
    if (drained !== 0) this.heap.free(drained);
    return value;
  }
}
