import { expect, test } from '@jest/globals';
import { faultsIn } from './history.ts';

const write = (call, start, end, version) => ({ call, kind: 'write', key: 0, start, end, version });
const read = (...args) => ({ ...write(...args), kind: 'read' });
const log = (...ids) => ids.map((id, index) => [`0/${index + 1}`, id]);

test.each([
  [
    'overlapping calls',
    [write('a', 1, 5, 2), write('b', 2, 3, 1), read('r', 4, 6, 1)],
    log('b', 'a'),
    [],
  ],
  ['unanswered writes', [write('a', 1), write('b', 2, 3, 1), write('c', 1)], log('b', 'a'), []],
  [
    'a stale read',
    [write('a', 1, 2, 1), read('r', 3, 4, 0)],
    log('a'),
    ['a ended before an earlier one began'],
  ],
  [
    'a read of the future',
    [write('a', 3, 4, 1), read('r', 1, 2, 1)],
    log('a'),
    ['r ended before an earlier one began'],
  ],
  [
    'a lost write',
    [write('a', 1, 2, 1), read('r', 3, 4, 1)],
    [],
    ['a was answered and then lost', 'r read a lost write'],
  ],
  ['a repeated write', [write('a', 1, 2, 2)], log('a', 'a'), ['a counted twice']],
])('the history checker judges %s', (_, calls, writes, faults) => {
  expect(faultsIn(calls, writes)).toEqual(faults);
});
