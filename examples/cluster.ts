// The options that the examples have for running as one member of a cluster.
import type { Cluster } from '@rast/node';

export const CLUSTER_FLAGS = { nats: { type: 'string' }, name: { type: 'string' } } as const;

/** The client is loaded only by a program that uses it, and only on its main thread. */
export async function clusterOf(
  { nats, name }: { nats?: string | undefined; name?: string | undefined },
  usualName: string,
): Promise<Cluster | undefined> {
  if (nats === undefined && name !== undefined) throw new Error('--name goes with --nats');
  if (nats === undefined) return undefined;
  const { natsCluster } = await import('@rast/nats');
  return natsCluster({ servers: nats, name: name ?? usualName });
}
