/** A guard is an Arc, a lease or a view. It keeps a value in memory, and can be passed in place of the value. */
import { DetachedError } from '@rast/atomics';

/** A value that lies in shared memory, and stays there for as long as it is held. */
export interface View<T> {
  /** A fresh copy, decoded at each use. */
  readonly value: T;
  /**
   * The bytes in place: for `t.bytes` the value itself, and otherwise what `compile(codec).decode`
   * reads. Never write to them, or keep them after the release.
   */
  readonly bytes: Uint8Array;
}

/** A guard on a cell's value that delays no writer, however long it lasts. */
export interface Lease<T> extends View<T> {
  /** Ends the lease. A second call does nothing. */
  release(): void;
  /** The same as `release`. */
  [Symbol.dispose](): void;
}

export function released(): DetachedError {
  return new DetachedError('This value has been released');
}

/** Registered, so that the ES module and CommonJS builds know each other's guards. */
const GUARD = Symbol.for('rast.guard');

export function markAsGuard(prototype: { readonly value: unknown }): void {
  Object.defineProperty(prototype, GUARD, { value: true });
}

/** A guard's value, or `given` itself if it is no guard. Throws if the guard has been released. */
export function unwrap(given: unknown): unknown {
  const isGuard = typeof given === 'object' && given !== null && GUARD in given;
  return isGuard ? (given as { value?: unknown }).value : given;
}
