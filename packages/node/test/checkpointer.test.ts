import { expect, jest, test } from '@jest/globals';
import { Checkpointer } from '../build/checkpoints/checkpointer.js';

test('a partition that fails halfway through its start fails the node, whoever catches the error', async () => {
  const supervisor = { fail: jest.fn() };
  const checkpointer = new Checkpointer({ supervisor, loop: { host: {} } }, { everyMs: Infinity });
  const error = new Error('no room for its messages');
  await expect(checkpointer.between(() => Promise.reject(error))).rejects.toBe(error);
  expect(supervisor.fail.mock.calls).toEqual([[error]]);
});
