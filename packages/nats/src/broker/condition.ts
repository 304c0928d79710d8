import type { RetryScope } from './retry-scope.js';

/** A condition variable: `until` tests its predicate again after each `notify`. */
export class Condition {
  private readonly listeners = new Set<() => void>();

  notify(): void {
    if (this.listeners.size === 0) return;
    const listeners = [...this.listeners];
    this.listeners.clear();
    for (const listener of listeners) listener();
  }

  async until(scope: RetryScope, isOver: () => boolean): Promise<void> {
    while (!isOver())
      await scope.wait(
        (resolve) => (this.listeners.add(resolve), () => this.listeners.delete(resolve)),
      );
    scope.signal.throwIfAborted();
  }
}
