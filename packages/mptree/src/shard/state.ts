/** Makes a shard's state, and saves and restores it around a move. */
import { isThenable } from '@rast/atomics/internal';
import type { Definition } from '../tree/processor.js';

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
  return isThenable(made) ? Promise.resolve(made).then(accept) : accept(made);
}

export function saveState({ save }: Definition, info: object, state: unknown): SavedState {
  return { saved: save ? save(state, info) : state };
}
