/** The option `cluster`, checked. */
import { InvalidArgumentError } from '@rast/atomics';
import { JOIN, type Joinable } from '@rast/checkpoint/internal';
import { type SnapshotSettings, snapshotSettingsOf } from '../checkpoints/options.js';
import type { CheckpointOptions } from '../api/types.js';

export interface ClusterSettings extends SnapshotSettings {
  readonly cluster: Joinable;
}

export function clusterSettingsOf(
  cluster: unknown,
  checkpoints: CheckpointOptions = {},
): ClusterSettings {
  // It is not shown, since it may be the options of a connection, with their secrets.
  if (typeof (cluster as Joinable | null)?.[JOIN] !== 'function')
    throw new InvalidArgumentError('cluster must be what natsCluster() of @rast/nats returns');
  const settings = snapshotSettingsOf(checkpoints);
  if ((checkpoints.directory ?? checkpoints.store ?? checkpoints.useLastGood) !== undefined) {
    throw new InvalidArgumentError(
      'A cluster keeps its own checkpoints, so checkpoints takes only everyMs and accept. To begin from a directory, give the cluster the option seed',
    );
  }
  return { ...settings, cluster: cluster as Joinable };
}
