/** The options of `start`, checked. */
import { checkOptions } from '@rast/atomics/internal';
import type { TreeTypes } from '@rast/mptree';
import {
  HOST_OPTIONS,
  type HostSettings,
  hostSettingsOf,
  type Wiring,
} from '@rast/mptree/internal';
import { THREAD_OPTIONS, type ThreadSettings, threadSettingsOf } from '@rast/sharder/internal';
import { type CheckpointSettings, checkpointSettingsOf } from './checkpoints/options.js';
import { type ClusterSettings, clusterSettingsOf } from './cluster/options.js';
import { STALL_OPTIONS, type StallSettings, stallSettingsOf } from './stats/stalls.js';
import type { StartOptions } from './api/types.js';

export interface NodeSettings {
  readonly host: HostSettings;
  readonly threads: ThreadSettings;
  readonly stalls: StallSettings;
  readonly checkpoints: CheckpointSettings | undefined;
  readonly cluster: ClusterSettings | undefined;
}

export function nodeSettingsOf(wiring: Wiring, options: StartOptions<TreeTypes>): NodeSettings {
  checkOptions('start', options, [
    ...THREAD_OPTIONS,
    ...HOST_OPTIONS,
    ...STALL_OPTIONS,
    'checkpoints',
    'cluster',
  ]);
  const { checkpoints, cluster } = options;
  return {
    host: hostSettingsOf(wiring, options),
    threads: threadSettingsOf(options),
    stalls: stallSettingsOf(options),
    checkpoints:
      checkpoints === undefined || cluster !== undefined
        ? undefined
        : checkpointSettingsOf(checkpoints),
    cluster: cluster === undefined ? undefined : clusterSettingsOf(cluster, checkpoints),
  };
}
