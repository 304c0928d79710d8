/**
 * The real clock and timers. A test's fake clock replaces the globals, `process.nextTick` and the
 * exports of `node:timers`, but other threads keep real time. So the real functions are saved at loading.
 */
import timers from 'node:timers';

export let setTimeout: typeof timers.setTimeout = timers.setTimeout;
export let clearTimeout: typeof timers.clearTimeout = timers.clearTimeout;
export let setInterval: typeof timers.setInterval = timers.setInterval;
export let setImmediate: typeof timers.setImmediate = timers.setImmediate;
export let dateNow: () => number = Date.now;

/** Sinon's fakes have a `clock`, and those of `node:test` are bound private methods. */
const haveFakes = (): boolean =>
  [setTimeout, setInterval, setImmediate].some(
    (timer) => 'clock' in timer || timer.name.startsWith('bound #'),
  );

/** If the saved timers are fakes, saves the current ones instead, and warns if those are fakes too. */
export function checkTimers(): void {
  if (!haveFakes()) return;
  ({ setTimeout, clearTimeout, setInterval, setImmediate } = timers);
  dateNow = Date.now;
  if (!haveFakes()) return;
  process.emitWarning(
    'Timers were faked before RAST was loaded, so it will wait for the fake clock. Import RAST first.',
    { code: 'RAST_FAKE_TIMERS' },
  );
}

/** Jest can fake `nextTick` before any module loads. Its two kinds of fake, and Sinon's, have these properties. */
const isTickFaked = 'clock' in process.nextTick || '_isMockFunction' in process.nextTick;

/** Runs `action` once the current operation is over. From a microtask, that is after all microtasks. */
export const nextTick: (action: () => void) => void = isTickFaked
  ? (action) => void setImmediate(action)
  : process.nextTick;

/** Resolves once the event loop has had a turn. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Sets a timer, and returns what clears it. */
export function after(ms: number, action: () => void): () => void {
  const timer = setTimeout(action, ms);
  return () => clearTimeout(timer);
}
