/** Turns the operations of a real SharedMemory into scheduling points, on one thread. */
import { writeSync } from 'node:fs';
import { Heap } from '@rast/allocator';
import { Backoff, type SharedMemory } from '@rast/atomics';
import { Spinner } from '@rast/atomics/internal';
import { type Baton, COORDINATOR, Violation } from './baton.js';
import type { Operation } from './linearizability.js';
import type { Poison } from './poison.js';
import type { Probe, Scenario } from './scenario.js';

const READS = ['load', 'loadPair'] as const;
const WRITES = [
  'store',
  'add',
  'or',
  'and',
  'exchange',
  'compareExchange',
  'exchangePair',
  'addPair',
  'compareAndSwapPair',
] as const;

export interface Rig {
  readonly thread: number;
  readonly scenario: Scenario;
  readonly memory: SharedMemory;
  readonly baton: Baton;
  readonly poison: Poison;
  /** Print each step. */
  readonly isTracing: boolean;
  /** Ends the run. It does not return, so the code under test cannot catch a violation. */
  fail(error: unknown): never;
}

export class Instrument implements Probe {
  history: Operation[] = [];
  readonly #rig: Rig;
  #quietDepth = 0;
  #heapDepth = 0;
  #steps = 0;
  #firstTick = 0;

  constructor(rig: Rig) {
    this.#rig = rig;
    if (rig.thread === COORDINATOR) this.#quietDepth = 1;
    this.#wrapMemory();
    this.#wrapHeap();
    // Spinning only repeats a look, and how often depends on the clock. One look covers it.
    Spinner.prototype.spinUntil = (condition) => condition();
    const { spin } = Backoff.prototype;
    Backoff.prototype.spin = function () {
      while (!this.isCompleted) spin.call(this);
    };
  }

  record<Result>(name: string, argument: unknown, operation: () => Result): Result {
    const { thread, baton, scenario } = this.#rig;
    this.#steps = this.#firstTick = 0;
    const result = operation();
    const last = baton.tick();
    this.history.push({ thread, name, argument, result, first: this.#firstTick || last, last });
    const limit = scenario.maxSteps?.[name] ?? Infinity;
    if (this.#steps > limit)
      throw new Violation(`not wait-free: ${name} took ${this.#steps} steps, over ${limit}`);
    return result;
  }

  quietly<Result>(action: () => Result): Result {
    this.#quietDepth++;
    try {
      return action();
    } finally {
      this.#quietDepth--;
    }
  }

  step(): void {
    if (this.#quietDepth > 0) return;
    this.#guard(() => this.#rig.baton.yield());
    this.#steps++;
    // An operation starts at its first step, not while it waits for that step's turn.
    this.#firstTick ||= this.#rig.baton.tick();
  }

  #guard(check: () => void): void {
    try {
      check();
    } catch (error) {
      this.#rig.fail(error);
    }
  }

  #access(name: string, pointer: number): void {
    this.step();
    // The heap itself may touch what has been freed.
    if (this.#heapDepth === 0) this.#guard(() => this.#rig.poison.checkAccess(name, pointer));
  }

  #wrapMemory(): void {
    const { memory, baton } = this.#rig;
    const target = memory as unknown as Record<string, (...args: number[]) => unknown>;
    for (const name of [...READS, ...WRITES]) {
      const real = target[name]!;
      const isWrite = WRITES.some((write) => write === name);
      target[name] = (...args) => {
        this.#access(name, args[0]!);
        const result = real(...args);
        if (isWrite) baton.noteWrite(args[0]!);
        this.#trace(name, args, result);
        return result;
      };
    }
    memory.waitSync = (pointer, value, timeoutMs = Infinity) => {
      this.#access('wait', pointer);
      const sleeps = memory.words[pointer >> 2] === value;
      this.#trace('wait', [pointer, value], sleeps ? 'sleeps' : 'goes on');
      if (sleeps) this.#guard(() => baton.sleep(pointer, timeoutMs !== Infinity));
      return true;
    };
    memory.waitAsync = async (pointer, value) => void memory.waitSync(pointer, value);
    memory.notify = (pointer, count = Infinity) => {
      this.#access('notify', pointer);
      const woken = baton.notify(pointer, count);
      this.#trace('notify', [pointer], woken);
      return woken;
    };
  }

  #wrapHeap(): void {
    const { poison, scenario } = this.#rig;
    const inHeap = <Result>(action: () => Result): Result => {
      this.#heapDepth++;
      try {
        return scenario.stepsInHeap ? action() : this.quietly(action);
      } finally {
        this.#heapDepth--;
      }
    };
    const guard = (check: () => void): void => this.#guard(check);
    const step = (): void => this.step();
    const { allocate, free, collect, detach } = Heap.prototype;
    Object.assign(Heap.prototype, {
      allocate(this: Heap, bytes: number) {
        const pointer = inHeap(() => allocate.call(this, bytes));
        guard(() => poison.noteAllocated(pointer, bytes));
        return pointer;
      },
      free(this: Heap, block: number | ArrayBufferView) {
        step();
        guard(() => poison.noteFreed(typeof block === 'number' ? block : block.byteOffset));
        inHeap(() => free.call(this, block));
      },
      collect(this: Heap) {
        inHeap(() => collect.call(this));
      },
      detach(this: Heap) {
        inHeap(() => detach.call(this));
      },
    });
  }

  #trace(name: string, args: number[], result: unknown): void {
    if (!this.#rig.isTracing || this.#quietDepth > 0) return;
    const caller = new Error()
      .stack!.split('\n')[3]!
      .replace(/^\s*at |file:\S*\/(?=\w+\/dist)/g, '');
    writeSync(
      2,
      `  thread ${this.#rig.thread}: ${name}(${args.join(', ')}) → ${result}    ${caller}\n`,
    );
  }
}
