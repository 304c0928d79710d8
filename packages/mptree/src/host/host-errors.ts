/** Gives errors to the user's `onError`, and fails the tree with those that it does not take. */
import { isThenable, unpackError } from '@rast/atomics/internal';
import { Space } from '@rast/codec/internal';
import type { Failure } from '../channel/failure.js';
import { HOST } from '../api/edge.js';
import { type Place, withPlace } from '../api/error-place.js';
import type { Wiring } from '../plan/wiring.js';
import type { HostSettings } from './host-settings.js';

export class HostErrors {
  isInOnError: boolean = false;

  constructor(
    private readonly onError: HostSettings['onError'],
    private readonly fail: (error: unknown) => void,
  ) {}

  raise(error: unknown, place: Place, messageOf: () => unknown): void {
    const { onError } = this;
    const isPlanner = place.processor === HOST && place.edge === undefined;
    const fail = (thrown: unknown): void =>
      this.fail(isPlanner ? thrown : withPlace(thrown, place));
    if (onError === undefined) return fail(error);
    // Not enumerable: a program that logs `info` should not log its users' data with it.
    const info = Object.defineProperty({ ...place }, 'message', {
      value: messageOf(),
      writable: true,
      configurable: true,
    });
    this.isInOnError = true;
    try {
      const result = onError(error, info);
      if (isThenable(result)) result.then(undefined, fail);
    } catch (thrown) {
      fail(thrown);
    }
    this.isInOnError = false;
  }
}

/** What the handler that failed had been given. */
export function messageOf({ input, place }: Failure, wiring: Wiring): unknown {
  if (input === undefined) return undefined;
  if ('value' in input) return unpackError(input.value);
  return wiring.routeNamed(place.edge!)!.message.codec.read(new Space(input.bytes), 0);
}
