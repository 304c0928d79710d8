import { expect, test } from '@jest/globals';
import { SharedMemory } from '@rast/atomics';
import { Board } from '../build/protocol/board.js';
import { ShadowPaging } from '../build/protocol/shadow-paging.js';

function setUp(generation = 0) {
  const size = { threads: 2, shards: 3 };
  const board = new Board(SharedMemory.create({ bytes: Board.bytesFor(size) }), 0, size);
  board.memory.exchangePair(board.shadow, generation, 0);
  const owner = { release: (gone) => ({ gone, staying: [] }), settle() {} };
  const members = [0, 1].map((thread) => new ShadowPaging(board, thread, owner));
  const [leader] = members;
  const flip = (placement) => {
    members.forEach((member) => member.step());
    board.askForPromises(leader.generation);
    for (const member of [...members, ...members]) member.step();
    expect(leader.haveAllPromised()).toBe(true);
    leader.flip(placement);
  };
  return { board, members, leader, flip };
}

test('one thread cannot fill the counter alone', () => {
  const { members, leader } = setUp();
  for (let pass = 0; pass < 5; pass++) {
    leader.step();
    expect(leader.haveAllPromised()).toBe(false);
  }
  members[1].step();
  expect(leader.haveAllPromised()).toBe(true);
});

test("the first configuration's locks are held, and a thread keeps its other shards while it waits", () => {
  const { board, members, flip } = setUp();
  flip([0, 0, 1]);
  flip([0, 1, 1]);
  expect([0, 1, 2].map((shard) => board.lockOf(shard).tryLock())).toEqual([false, false, false]);
  members[1].step();
  expect([...members[1].held]).toEqual([2]);
  members[0].step();
  members[1].step();
  expect(members.map(({ held }) => [...held].sort())).toEqual([[0], [1, 2]]);
});

test.each([2 ** 31, 2 ** 32])('the generation crosses %d', (edge) => {
  const { board, members, flip } = setUp(edge - 3);
  for (let round = 0; round < 7; round++) flip([round % 2, 0, 1]);
  for (const member of [...members, ...members]) member.step();
  expect([board.moves, members[0].generation]).toEqual([6, (edge + 4) | 0]);
});
