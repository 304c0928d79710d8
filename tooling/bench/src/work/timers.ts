import assert from 'node:assert/strict';
import { performance } from 'node:perf_hooks';
import { PeriodicTimer, WaitingTimer } from '@rast/node';
import { type Figures, rateOfLoop } from '../measure.js';

export function clock(): Figures {
  return rateOfLoop((count) => {
    let sum = 0;
    for (let left = count; left > 0; left--) sum += performance.now();
    assert(sum > 0);
  });
}

export function getPassedTime(): Figures {
  const since = performance.now();
  const timer = new PeriodicTimer();
  let totalMs = 0;
  const figures = rateOfLoop((count) => {
    let sum = 0;
    for (let left = count; left > 0; left--) sum += timer.getPassedTime();
    totalMs += sum;
  });
  assert(
    Math.abs(totalMs / (performance.now() - since) - 1) < 0.05,
    'the sum is not the real time',
  );
  return figures;
}

export function checkTime(): Figures {
  const timer = new WaitingTimer(10);
  let periods = 0;
  const figures = rateOfLoop((count) => {
    for (let left = count; left > 0; left--) {
      if (!timer.checkTime()) continue;
      periods++;
      timer.reset();
    }
  });
  assert(periods > 10, 'the timer did not fire');
  return figures;
}
