/**
 * Shares one abort listener among all that wait on a signal. Node searches a signal's listeners whenever
 * one is added, which makes many waiters quadratic, and it warns at the eleventh.
 */
const waiting = new WeakMap<AbortSignal, Set<() => void>>();

function tellAll(this: AbortSignal): void {
  for (const action of waiting.get(this) ?? []) action();
}

/** Calls `action` if the signal aborts, until {@link offAbort}. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): void {
  if (signal === undefined) return;
  let actions = waiting.get(signal);
  if (actions === undefined) waiting.set(signal, (actions = new Set()));
  if (actions.size === 0) signal.addEventListener('abort', tellAll);
  actions.add(action);
}

export function offAbort(signal: AbortSignal | undefined, action: () => void): void {
  const actions = signal && waiting.get(signal);
  if (actions?.delete(action) && actions.size === 0) signal!.removeEventListener('abort', tellAll);
}
