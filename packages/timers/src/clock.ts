import { performance } from 'node:perf_hooks';
import { checkFunction } from '@rast/atomics/internal';

/** Gives fractional milliseconds from any starting point, and never goes back. */
export type Clock = () => number;

/** The option that every timer has. */
export interface ClockOptions {
  /** Default `performance.now()`. Tests can pass a simulated one. */
  clock?: Clock;
}

const realClock: Clock = () => performance.now();

export function clockOf({ clock = realClock }: ClockOptions): Clock {
  checkFunction('clock', clock);
  return clock;
}
