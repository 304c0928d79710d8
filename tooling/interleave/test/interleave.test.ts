import { expect, test } from '@jest/globals';
import { runScript } from '@rast/testing';
import { exploreAll, formatSchedule, parseSchedule } from '../dist/explore.js';
import { isLinearizable } from '../dist/linearizability.js';

const interleave = (...args) => runScript(new URL('../dist/main.js', import.meta.url), { args });

/** The schedules that the search tries for threads that each take a fixed number of steps. */
function schedulesOf(steps, bound) {
  const seen = [];
  const play = ({ prefix }) => {
    const left = [...steps];
    const decisions = [];
    for (let last = -1; left.some(Boolean); left[last]--) {
      const running = left[last] > 0 ? last : -1;
      last = prefix[decisions.length] ?? (running === -1 ? left.findIndex(Boolean) : running);
      const runnable = left.reduce((bits, count, thread) => bits | (Math.sign(count) << thread), 0);
      decisions.push({ choice: last, running, runnable });
    }
    seen.push(decisions.map(({ choice }) => choice).join(''));
    return decisions;
  };
  exploreAll(play, bound, false);
  return seen.sort();
}

test('the search tries each schedule within the bound, once', () => {
  expect(schedulesOf([2, 2], 0)).toEqual(['0011', '1100']);
  expect(schedulesOf([2, 2], 1)).toEqual(['0011', '0110', '1001', '1100']);
  const all = schedulesOf([3, 2, 2], 9);
  // 7! / (3! 2! 2!)
  expect([all.length, new Set(all).size]).toEqual([210, 210]);
});

test('a history is judged by real time', () => {
  const register = {
    initial: 0,
    operations: { write: (_, value) => [value], read: (value) => [value, value] },
  };
  const write = { name: 'write', argument: 1, first: 1, last: 4 };
  const read = (result, first) => ({ name: 'read', result, first, last: first });
  expect(isLinearizable(register, [write, read(0, 2), read(1, 3)])).toBe(true);
  expect(isLinearizable(register, [write, read(1, 2), read(0, 3)])).toBe(false);
  expect(isLinearizable(register, [write, read(0, 5)])).toBe(false);
});

test('schedules are written and read back', () => {
  expect(formatSchedule(parseSchedule('0x12,1,f,2x2'))).toBe('0x12,1,f,2x2');
  expect(() => parseSchedule('3')).toThrow('not part of a schedule');
});

test('a failure exits non-zero, and the command that it prints replays it', async () => {
  const found = await interleave('signal-turns', '--fault', 'sleeper-does-not-look-again');
  const [, message, command] = /FAILED: (.*)\n {2}replay: npm run interleave -- (.*)/.exec(
    found.stdout,
  );
  const replayed = await interleave(...command.split(' '));
  expect([found.code, replayed.code]).toEqual([1, 1]);
  expect(replayed.stdout).toMatch(/thread \d: wait\(.*→ sleeps .*Signal\.waitSync/);
  expect(replayed.stdout).toContain(`FAILED: ${message}`);
});
