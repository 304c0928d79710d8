import { afterEach, expect, jest, test } from '@jest/globals';
import { Exchange, Ledger } from '@rast/mptree/internal';
import { Heap } from '@rast/node';
import { Supervisor } from '@rast/sharder/internal';
import { BACKENDS } from '@rast/testing';
import { feedWhileMoving } from './feed.ts';
import { chain } from './fixtures/chain.js';
import { track } from './support.ts';

afterEach(() => void jest.restoreAllMocks());

const LINE = 128;

/** Starts the next node on a back end, with its ever-growing counters just below `edge`. */
function startCountersBelow(edge, backend) {
  const counters = [];
  const { create } = Heap;
  const { allocate } = Exchange;
  const { start } = Supervisor.prototype;
  const raise = (memory, pointer, margin) => {
    memory.add(pointer, edge - margin);
    counters.push(() => memory.load(pointer));
  };
  jest.spyOn(Heap, 'create').mockImplementation((options) => create({ ...options, backend }));
  jest.spyOn(Exchange, 'allocate').mockImplementation((wiring, heap, seats, mark) => {
    const handle = allocate(wiring, heap, seats, mark);
    const { memory } = heap;
    const ledger = handle.pointer + 3 * LINE;
    // Notices posted, the host's signal, each thread's work begun and ended, and one queue depth's relief.
    raise(memory, handle.pointer, 2);
    raise(memory, handle.pointer + LINE + 4, 2);
    for (let seat = 1; seat <= seats; seat++)
      [0, 4].forEach((at) => raise(memory, ledger + seat * LINE + at, 1));
    raise(memory, ledger + Ledger.bytesFor(seats) + 8, 2);
    return handle;
  });
  jest.spyOn(Supervisor.prototype, 'start').mockImplementation(function () {
    const { memory, shadow } = this.board;
    memory.exchangePair(shadow, edge - 10, 0);
    counters.push(() => memory.loadPair(shadow));
    return start.call(this);
  });
  return () => counters.map((read) => (read() - edge) | 0);
}

test.each(BACKENDS.flatMap((backend) => [2 ** 31, 2 ** 32].map((edge) => [backend, edge])))(
  'on %s, a node of five threads loses nothing while its counters cross %d',
  async (backend, edge) => {
    const distancesPastEdge = startCountersBelow(edge, backend);
    const node = track(await chain.start({ threads: 5, highWaterBytes: 2048 }));
    const sent = await feedWhileMoving(node, { messages: 50_000, moves: 100 });
    expect((await node.call.counts(true)).reduce((a, b) => a + b)).toBe(sent);
    expect(distancesPastEdge().filter((distance) => distance < 0)).toEqual([]);
  },
);
