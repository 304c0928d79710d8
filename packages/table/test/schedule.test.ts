import { expect, test } from '@jest/globals';
import { Schedule, Entries } from '@rast/table/internal';
import { Cursor } from '../build/cursor.js';

test('a schedule gives its keys by time and then by setting, also from a handover', () => {
  let seed = 5;
  const random = (below) =>
    ((seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) >>> 8) % below;
  const model = new Map();
  let schedule = new Schedule();
  for (let round = 0; round < 4; round++) {
    for (let n = 0; n < 20_000; n++) {
      const key = random(2) ? random(5000) : `k${random(5000)}`;
      const wasThere = model.delete(key);
      if (random(3) > 0) schedule.set(key, model.set(key, random(500)).get(key));
      else if (schedule.delete(key) !== wasThere) throw new Error(`delete ${key}`);
    }
    const buffers = [];
    const handover = structuredClone(schedule.toHandover(buffers));
    (schedule = new Schedule()).load(handover, buffers);
    const due = [...model].sort(([, one], [, other]) => one - other).slice(0, -100);
    const given = due.map(([key]) => {
      const next = [schedule.earliestKey, schedule.earliest];
      schedule.delete(next[0]);
      model.delete(key);
      return next;
    });
    expect(given.join(' ')).toBe(due.join(' '));
    expect([...model.keys()].map((key) => [key, schedule.get(key)])).toEqual([...model]);
  }
});

test('order holds when more than 2^32 entries have come and gone', () => {
  const entries = new Entries();
  for (let key = 0; key < 3000; key++) {
    if (key % 500 === 0) entries.log.nextSequence += 2 ** 31 - 300;
    entries.find(key);
    entries.put(8);
  }
  for (let key = 0; key < 3000; key++) if (key % 100 > 0 && entries.find(key)) entries.remove();
  const cursor = new Cursor(entries.log);
  const kept = Array.from({ length: 30 }, (_, n) => entries.find(100 * n));
  expect([...kept, 0].map(() => cursor.next())).toEqual([...kept, 0]);
});
