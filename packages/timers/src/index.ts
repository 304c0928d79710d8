export type { Clock, ClockOptions } from './clock.js';
export { PeriodicTimer, type PeriodicTimerOptions } from './periodic-timer.js';
export { StartFinishTimer } from './start-finish-timer.js';
export { TimerTotals, type TimerTotalsHandle, type Totals } from './timer-totals.js';
export { WaitingTimer } from './waiting-timer.js';
