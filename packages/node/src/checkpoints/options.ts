/** The option `checkpoints`, checked. */
import { resolve } from 'node:path';
import { InvalidArgumentError } from '@rast/atomics';
import { checkDuration, checkOptions, MAX_DELAY_MS, refuse } from '@rast/atomics/internal';
import { type CheckpointStore, directoryStore } from '@rast/checkpoint';
import type { CheckpointOptions } from '../api/types.js';

const DEFAULT_EVERY_MS = 1000;

/** The settings that hold in a cluster too. */
export interface SnapshotSettings {
  readonly everyMs: number;
  readonly accept: readonly string[];
}

export interface CheckpointSettings extends SnapshotSettings {
  readonly store: CheckpointStore;
  /** Equal for two nodes that are known to use one store. */
  readonly identity: unknown;
}

export function snapshotSettingsOf(options: CheckpointOptions): SnapshotSettings {
  checkOptions('checkpoints', options, ['directory', 'store', 'everyMs', 'useLastGood', 'accept']);
  const { everyMs = DEFAULT_EVERY_MS, accept = [] } = options;
  if (everyMs !== Infinity) checkDuration('checkpoints.everyMs', everyMs, 1, MAX_DELAY_MS);
  if (!Array.isArray(accept) || accept.some((words) => typeof words !== 'string'))
    refuse('checkpoints.accept', 'an array of strings', accept);
  return { everyMs, accept };
}

export function checkpointSettingsOf(options: CheckpointOptions): CheckpointSettings {
  const { everyMs, accept } = snapshotSettingsOf(options);
  const { directory, store, useLastGood } = options;
  if ((directory === undefined) === (store === undefined))
    throw new InvalidArgumentError('checkpoints needs either a directory or a store');
  if (store === undefined) {
    const made = directoryStore(directory!, { useLastGood });
    return { store: made, identity: resolve(String(directory)), everyMs, accept };
  }
  if (useLastGood !== undefined)
    throw new InvalidArgumentError(
      'checkpoints.useLastGood goes with a directory. Give it to directoryStore',
    );
  if ([store?.open, store?.commit, store?.close].some((method) => typeof method !== 'function'))
    refuse(
      'checkpoints.store',
      'an object with open, commit and close, as directoryStore gives',
      store,
    );
  return { store, identity: store, everyMs, accept };
}
