import assert from 'node:assert/strict';
import { Heap, type HeapHandle, OutOfMemoryError } from '@rast/allocator';
import { type Actor, type Probe, type Scenario, scenario } from '../scenario.js';
import { createHeap, expectEmptied } from './support.js';

const SEGMENT_BYTES = 4096;

interface Shared {
  readonly heap: HeapHandle;
  /** Words through which threads give each other blocks. */
  readonly slots: number;
}

/** A thread's heap, which stamps each block and checks the stamp before it frees. */
class User {
  readonly heap: Heap;
  readonly #slots: number;

  constructor(heap: Heap, slots: number) {
    this.heap = heap;
    this.#slots = slots;
  }

  allocate(bytes: number): number {
    const block = this.heap.allocate(bytes);
    this.heap.memory.words.fill(~block, block >> 2, (block >> 2) + 4);
    return block;
  }

  free(block: number): void {
    if (block === 0) return;
    assert.equal(this.heap.memory.words[block >> 2], ~block, 'a live block was overwritten');
    this.heap.free(block);
  }

  /** Puts a block, or 0, in a slot, and frees what was there. */
  replace(slot: number, block: number): void {
    this.free(this.heap.memory.exchange(this.#slots + 4 * slot, block));
  }
}

const SLOTS = 4;
/** The heap leaves its first line unused. */
const SLOTS_POINTER = 64;

function heapScenario(
  name: string,
  prepare: (user: User) => void,
  scripts: ((user: User, probe: Probe) => void)[],
  isLong = false,
): Scenario {
  const actors = scripts.map((script): Actor<Shared> => (shared, probe) => {
    const user = new User(
      probe.quietly(() => Heap.attach(shared.heap)),
      shared.slots,
    );
    script(user, probe);
    probe.quietly(() => user.heap.check());
    user.heap.detach();
  });
  return scenario({
    name,
    actors,
    isLong,
    stepsInHeap: true,
    lockFree: [...actors.keys()],
    setUp() {
      const first = new User(createHeap(), SLOTS_POINTER);
      prepare(first);
      // Whatever it has allocated now lies in orphaned segments.
      first.heap.detach();
      const shared = { heap: first.heap.handle, slots: SLOTS_POINTER };
      function verify(): void {
        const last = new User(Heap.attach(shared.heap), SLOTS_POINTER);
        for (let slot = 0; slot < SLOTS; slot++) last.replace(slot, 0);
        expectEmptied(last.heap);
      }
      return { shared, verify };
    },
  });
}

/** Runs may be refused while other threads hold, or are giving back, the segments between them. */
function tryLarge(user: User, slot: number, segments: number): void {
  tryToReplace(user, slot, segments * SEGMENT_BYTES - 8);
}

function tryToReplace(user: User, slot: number, bytes: number): void {
  try {
    user.replace(slot, user.allocate(bytes));
  } catch (error) {
    if (!(error instanceof OutOfMemoryError)) throw error;
  }
}

/** Fills the heap but for two gaps in its last segment. The run in slot 1 lies between them. */
function leaveTwoGaps(user: User): void {
  user.replace(0, user.allocate(user.heap.stats().capacityBytes - SEGMENT_BYTES - 8));
  user.replace(2, user.allocate(1400));
  user.replace(1, user.allocate(1100));
  user.replace(2, 0);
}

function churn(seed: number) {
  return (user: User): void => {
    for (let round = seed; round < seed + 8; round++) {
      user.replace((round * 3) % SLOTS, user.allocate([16, 3800, 1500, 5000, 2000][round % 5]!));
    }
  };
}

export const HEAP: Scenario[] = [
  heapScenario('heap-remote-free', () => {}, [
    (owner, probe) => {
      probe.quietly(() => [0, 1].forEach((slot) => owner.replace(slot, owner.allocate(2000))));
      owner.free(owner.allocate(2000));
    },
    (user) => user.replace(0, 0),
    (user) => user.replace(1, 0),
  ]),
  heapScenario('heap-segment-claim', () => {}, [
    (user) => user.replace(0, user.allocate(16)),
    (user) => user.free(user.allocate(16)),
    (user) => tryLarge(user, 1, 2),
  ]),
  heapScenario('heap-claim-across-words', (user) => tryLarge(user, 0, 28), [
    (user) => tryLarge(user, 1, 3),
    (user) => [2, 3].forEach((slot) => tryLarge(user, slot, 2)),
  ]),
  heapScenario(
    'heap-adoption',
    (user) => [0, 1].forEach((slot) => user.replace(slot, user.allocate(100))),
    [
      (user) => user.replace(0, 0),
      (user) => user.replace(1, 0),
      (user) => user.replace(2, user.allocate(100)),
    ],
  ),
  heapScenario('heap-full-segments', () => {}, [
    (user) => [0, 1, 2, 3].forEach((slot) => user.replace(slot, user.allocate(3800))),
    (user) => [1, 2, 0].forEach((slot) => user.replace(slot, 0)),
  ]),
  heapScenario('heap-spans-share-a-segment', (user) => user.replace(0, user.allocate(2500)), [
    (user) => user.replace(1, user.allocate(2500)),
    (user) => [0, 2].forEach((slot) => user.replace(slot, user.allocate(1100))),
  ]),
  heapScenario('heap-gaps', leaveTwoGaps, [
    (user) => tryToReplace(user, 2, 16),
    (user) => tryToReplace(user, 3, 16),
    (user) => user.replace(1, 0),
  ]),
  heapScenario('heap-churn', () => {}, [churn(0), churn(1), churn(2)], true),
];
