import assert from 'node:assert/strict';
import { SharedMemory, type SharedMemoryHandle } from '@rast/atomics';
import { Board, ShadowPaging } from '@rast/sharder/internal';
import { type Actor, type Scenario, scenario } from '../scenario.js';
import { createMemory } from './support.js';

const BOARD = 1024;
/** For each shard, plain words: the thread that is running it, work given, and work done. */
const cell = (shard: number, column: number): number => 32 + shard * 4 + column;
const [RUNNER, GIVEN, DONE] = [0, 1, 2];

interface Options {
  readonly threads: number;
  /** The first plan, and then each that follows. */
  readonly plans: number[][];
  readonly kept?: number;
  readonly isLong?: boolean;
}

/** A worker's loop, reduced to the protocol. Thread 0 plans, and gives shard 0 work at each flip. */
function member(thread: number, { threads, plans, kept }: Options): Actor<SharedMemoryHandle> {
  return (handle, probe) => {
    const memory = SharedMemory.attach(handle);
    const { words } = memory;
    const board = new Board(memory, BOARD, { threads, shards: plans[0]!.length });
    const doorbell = board.doorbells[thread]!;
    const work = (shard: number): void => {
      if (paging.held.has(shard)) words[cell(shard, DONE)] = words[cell(shard, GIVEN)]!;
    };
    const paging: ShadowPaging = probe.quietly(
      () =>
        new ShadowPaging(board, thread, {
          release(leaving) {
            const gone = leaving.filter((shard) => shard !== kept);
            for (const shard of gone) words[cell(shard, RUNNER)] = 0;
            return { gone, staying: leaving.filter((shard) => shard === kept) };
          },
          settle(arrived) {
            for (const shard of arrived) {
              assert.equal(words[cell(shard, RUNNER)], 0, `shard ${shard} runs on two threads`);
              words[cell(shard, RUNNER)] = thread + 1;
              work(shard);
            }
          },
        }),
    );
    const left = [...plans];
    const lead = (): void => {
      if (!paging.haveAllPromised()) return;
      probe.quietly(() => {
        const runners = plans[0]!.map((_, shard) => words[cell(shard, RUNNER)]! - 1);
        assert.deepEqual(
          runners,
          board.placementIn(paging.generation),
          'a flip while a shard is in transit',
        );
      });
      const plan = left.shift();
      if (plan === undefined) return board.orderStop();
      paging.flip(plan);
      words[cell(0, GIVEN)]!++;
      board.wake(0);
      board.askForPromises((paging.generation + 1) | 0);
    };
    for (;;) {
      const wasNudged = doorbell.answer(work);
      if (wasNudged && board.isStopping) return void doorbell.answer(work);
      if (wasNudged) paging.step();
      if (wasNudged && thread === 0) lead();
      doorbell.signal.waitSync(() => doorbell.isRinging());
    }
  };
}

function sharderScenario(name: string, options: Options): Scenario {
  const { threads, plans, kept, isLong } = options;
  return scenario({
    name,
    isLong,
    actors: Array.from({ length: threads }, (_, thread) => member(thread, options)),
    setUp() {
      const memory = createMemory();
      const board = new Board(memory, BOARD, { threads, shards: plans[0]!.length });
      memory.exchangePair(board.shadow, 2 ** 31 - 1, 0);
      board.askForPromises(2 ** 31 - 1);
      function verify(): void {
        const expected = plans
          .at(-1)!
          .map((thread, shard) => (shard === kept ? plans[0]![shard] : thread));
        assert.deepEqual(
          expected.map((_, shard) => board.ownerOf(shard)),
          expected,
          'a shard is on the wrong thread',
        );
        assert.equal(
          memory.words[cell(0, DONE)],
          plans.length,
          'lost wake-up: a shard missed its work',
        );
      }
      return { shared: memory.handle, verify };
    },
  });
}

export const SHARDER: Scenario[] = [
  sharderScenario('sharder-swap', {
    threads: 2,
    plans: [
      [0, 1],
      [1, 0],
    ],
  }),
  sharderScenario('sharder-kept', {
    threads: 2,
    plans: [
      [1, 1],
      [0, 0],
    ],
    kept: 1,
  }),
  sharderScenario('sharder-first-plan', { threads: 3, plans: [[1]] }),
  sharderScenario('sharder-rotation', {
    threads: 3,
    plans: [
      [0, 1, 2],
      [1, 2, 0],
      [2, 0, 1],
      [2, 2, 0],
    ],
    kept: 2,
    isLong: true,
  }),
];
