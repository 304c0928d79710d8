import { SharedMemory } from '@rast/atomics';
import { Board } from '../build/protocol/board.js';

/** Three threads. Even shards are on thread 0 and odd ones on thread 1. */
function createBoard() {
  const size = { threads: 3, shards: 6 };
  const board = new Board(SharedMemory.create({ bytes: Board.bytesFor(size) }), 0, size);
  for (let shard = 0; shard < size.shards; shard++) board.becomeOwner(shard, shard % 2);
  const wakeUps = board.doorbells.map(() => 0);
  board.doorbells.forEach(({ signal }, thread) => (signal.notify = () => void wakeUps[thread]++));
  const rungAt = (thread) => {
    const shards = [];
    board.doorbells[thread].answer((shard) => shards.push(shard));
    return shards;
  };
  return { board, wakeUps, rungAt };
}

test('shards that are woken together wake each of their threads once, at the end', () => {
  const { board, wakeUps, rungAt } = createBoard();
  board.wakeTogether(() => {
    for (const shard of [0, 1, 2, 4, 5]) board.wake(shard);
    expect(wakeUps).toEqual([0, 0, 0]);
  });
  expect(wakeUps).toEqual([1, 1, 0]);
  expect([0, 1, 2].map(rungAt)).toEqual([[0, 2, 4], [1, 5], []]);
});

test('an error loses no wake-up, and later ones are immediate again', () => {
  const { board, wakeUps } = createBoard();
  const giveWork = () => {
    board.wake(1);
    throw new Error('no more');
  };
  expect(() => board.wakeTogether(giveWork)).toThrow('no more');
  expect(wakeUps).toEqual([0, 1, 0]);
  board.wake(0);
  expect(wakeUps).toEqual([1, 1, 0]);
});
