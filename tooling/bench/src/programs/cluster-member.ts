// A member that is there to be killed or stopped.
import { natsCluster } from '@rast/nats';
import { relay } from '../work/cluster-trees.js';

const node = await relay.start({
  threads: 1,
  cluster: natsCluster({ servers: process.argv[2], name: 'bench' }),
});
process.once('SIGTERM', () => void node.stop());
await node.closed;
