/**
 * The real clock and timers. A test's fake clock replaces the globals, `process.nextTick` and the
 * exports of `node:timers`, and other threads do not wait for it. So these are taken once, at loading.
 */
import timers from 'node:timers';

export let setTimeout: typeof timers.setTimeout = timers.setTimeout;
export let clearTimeout: typeof timers.clearTimeout = timers.clearTimeout;
export let setInterval: typeof timers.setInterval = timers.setInterval;
export let setImmediate: typeof timers.setImmediate = timers.setImmediate;
export let dateNow: () => number = Date.now;

/** Sinon marks its fakes, and those of `node:test` are bound private methods. */
const haveFakes = (): boolean =>
  [setTimeout, setInterval, setImmediate].some(
    (timer) => 'clock' in timer || timer.name.startsWith('bound #'),
  );

/** If a fake clock was there first, takes the timers again, and warns unless it has gone. */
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

/** Jest can fake it before any module loads. Its two kinds of fake, and Sinon's, carry these marks. */
const isTickFaked = 'clock' in process.nextTick || '_isMockFunction' in process.nextTick;

/** Runs `action` once the current operation is over. Asked for from a microtask, it follows them all. */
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
