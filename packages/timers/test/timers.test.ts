import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from '@jest/globals';
import { SharedMemory } from '@rast/atomics';
import { BACKENDS, inThread, SEEDED } from '@rast/testing';
import { PeriodicTimer, StartFinishTimer, TimerTotals, WaitingTimer } from '@rast/timers';
import * as fc from 'fast-check';

const ORIGIN = 1e6;

function simulated() {
  const time = { now: ORIGIN, reads: 0, options: { clock: () => (time.reads++, time.now) } };
  return time;
}

function repeat(times, action) {
  for (let index = 0; index < times; index++) action(index);
}

describe('PeriodicTimer', () => {
  test('its sum follows real time through bursts and pauses', () => {
    const phase = fc.tuple(fc.nat(500), fc.constantFrom(0, 1e-5, 7e-4, 0.02, 1, 5000));
    fc.assert(
      fc.property(fc.array(phase, { maxLength: 20 }), (phases) => {
        const time = simulated();
        const timer = new PeriodicTimer(time.options);
        const history = [];
        let sum = 0;
        for (const [calls, gap] of phases) {
          repeat(calls, () => {
            history.push((time.now += gap) - ORIGIN);
            const passed = timer.getPassedTime();
            sum += passed;
            const holds =
              passed >= 0 && sum <= history.at(-1) + 0.05 && sum >= (history.at(-64) ?? 0) - 1e-4;
            if (!holds) throw new Error(`returned ${passed}, sum ${sum} at ${history.at(-1)}`);
          });
        }
        timer.windUp();
        expect(Math.abs(sum + timer.getPassedTime() - (time.now - ORIGIN))).toBeLessThan(0.05);
      }),
      SEEDED,
    );
  });

  test('slow calls are exact, and fast ones share a reading between 64', () => {
    const time = simulated();
    const timer = new PeriodicTimer(time.options);
    for (const gap of [3, 1, 250]) {
      time.now += gap;
      expect(timer.getPassedTime()).toBe(gap);
    }
    repeat(64_000, () => ((time.now += 1e-5), timer.getPassedTime()));
    expect(time.reads).toBeLessThan(1020);
  });

  test('a clock that stands still gives zeroes', () => {
    const timer = new PeriodicTimer(simulated().options);
    repeat(500, () => expect(timer.getPassedTime()).toBe(0));
  });

  test('a huge first result does not become the predicted step', () => {
    const time = simulated();
    const timer = new PeriodicTimer(time.options);
    time.now += 1e5;
    expect(timer.getPassedTime()).toBe(1e5);
    repeat(200, () => ((time.now += 1e-4), expect(timer.getPassedTime()).toBeLessThan(2e-4)));
  });
});

describe('WaitingTimer', () => {
  function afterBurst() {
    const time = simulated();
    const timer = new WaitingTimer(100, time.options);
    repeat(100_000, () => ((time.now += 1e-5), timer.checkTime()));
    return { time, timer };
  }

  test('after a burst of fast calls it is at most 64 calls late', () => {
    const { time, timer } = afterBurst();
    let polls = 0;
    for (; !timer.checkTime(); polls++) time.now += 10;
    expect(polls).toBeGreaterThanOrEqual(10);
    expect(polls).toBeLessThanOrEqual(64);
  });

  test('windUp notices a sleep at once', () => {
    const { time, timer } = afterBurst();
    time.now += 100;
    timer.windUp();
    expect(timer.checkTime()).toBe(true);
  });

  test('it is never early, stays due, and starts again at a reset', () => {
    const { time, timer } = afterBurst();
    time.now += 500;
    timer.reset();
    const deadline = time.now + 100;
    while (!timer.checkTime()) time.now += 0.001;
    expect(time.now - deadline).toBeGreaterThanOrEqual(0);
    expect(time.now - deadline).toBeLessThan(0.065);
    expect(timer.checkTime()).toBe(true);
  });
});

describe('StartFinishTimer', () => {
  const every = (period, long, short) => (index) => (index % period === period - 1 ? long : short);

  test.each([
    ['100 spans of 2 ms', 100, () => 2, 1],
    ['short spans', 500_000, () => 5e-5, 5e-5],
    ['short spans far apart', 5000, () => 1e-4, 50],
    ['alternating spans', 500_000, every(2, 4e-4, 2e-5), 0],
    ['a longer span in every 16', 500_000, every(16, 2e-3, 2e-5), 0],
    ['a longer span in every 64', 500_000, every(64, 5e-3, 2e-5), 1e-5],
    ['a 20 µs span in every 100', 200_000, every(100, 0.02, 1e-4), 0],
    ['a 1 ms span in every 1,000', 100_000, every(1000, 1, 1e-4), 1e-4],
    ['a 50 ms span in every 10,000', 300_000, every(10_000, 50, 1e-4), 0],
    ['a burst, then long spans', 100_100, (index) => (index < 100_000 ? 1e-4 : 2), 0],
    ['long spans, then a burst', 500_000, (index) => (index < 10 ? 2 : 1e-4), 0],
  ])('durationSum is within 10%% for %s', (_, spans, durationOf, gap) => {
    const time = simulated();
    const timer = new StartFinishTimer(time.options);
    let truth = 0;
    repeat(spans, (index) => {
      timer.start();
      time.now += durationOf(index);
      truth += durationOf(index);
      timer.finish();
      time.now += gap;
    });
    expect(timer.count).toBe(spans);
    expect(Math.abs(timer.durationSum / truth - 1)).toBeLessThan(0.1);
  });

  test('most short spans cost no clock reading, and reset starts afresh', () => {
    const time = simulated();
    const timer = new StartFinishTimer(time.options);
    const span = (ms) => (timer.start(), (time.now += ms), timer.finish());
    repeat(200_000, () => span(5e-5));
    expect(time.reads).toBeLessThan(40_000);
    timer.reset();
    span(3);
    expect(timer.count).toBe(1);
    expect(timer.durationSum).toBeCloseTo(3);
    expect(() => timer.finish()).toThrow('without start()');
  });

  test.each(BACKENDS)('published totals are read whole on %s', async (backend) => {
    const memory = SharedMemory.create({ bytes: 64, backend });
    memory.store(0, 2 ** 31 - 1000);
    const totals = TimerTotals.at(memory, 0);
    const input = { handle: totals.handle, spans: 500_000 };
    const writer = inThread(new URL('fixtures/jobs.js', import.meta.url), 'publish', input);
    while (totals.read().count < input.spans) {
      const readings = Array.from({ length: 1000 }, () => totals.read());
      expect(readings.find(({ count, durationSum }) => durationSum !== 2 * count)).toBeUndefined();
      await setImmediate();
    }
    await writer;
    expect(totals.read()).toEqual({ count: 500_000, durationSum: 1_000_000 });
  });
});

test('refuses bad options', () => {
  expect(() => new WaitingTimer(-1)).toThrow('periodMs must be');
  expect(() => new PeriodicTimer({ maxSteps: 0.5 })).toThrow('maxSteps must be');
  expect(() => new StartFinishTimer({ now: Date.now })).toThrow("no option 'now'");
});

test('options are not lost on a prototype', () => {
  expect(() => new WaitingTimer(1, Object.create({ maxSteps: 0 }))).toThrow('maxSteps must be');
});
