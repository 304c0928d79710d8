/** Makes a shard's state, and saves and restores it around a move. */
import { isThenable, warnOfIgnored } from '@rast/atomics/internal';
import type { Definition } from '../../api/processor.js';

/** The state, or what `save` made of it. */
export interface SavedState {
  readonly saved: unknown;
}

/** Gives `accept` the state, now or later. Throws or rejects with what the processor throws. */
export function makeState(
  { state, restore }: Definition,
  info: object,
  arrived: SavedState | undefined,
  accept: (state: unknown) => boolean,
): boolean | Promise<boolean> {
  if (arrived && !restore) return accept(arrived.saved);
  const made = arrived ? restore!(arrived.saved, info) : state?.(info);
  const take = (value: unknown): boolean => {
    if (state && value === undefined && arrived?.saved !== undefined)
      warnOfIgnored("A moved shard's saved state", 'restore returned undefined');
    return accept(value);
  };
  return isThenable(made) ? Promise.resolve(made).then(take) : take(made);
}

export function saveState({ save }: Definition, info: object, state: unknown): SavedState {
  return { saved: save ? save(state, info) : state };
}
