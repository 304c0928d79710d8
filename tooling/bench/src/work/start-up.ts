// From `start` to the first reply, for a node whose module is as small as the bare workers'.
import { defineNode, defineTree, edge, t } from '@rast/node';
import type { Figures } from '../measure.js';

const tree = defineTree({ where: edge('host', 'echo', t.bool, { broadcast: true, reply: t.u32 }) });
const echo = tree.processor('echo', { shards: 2, receive: { where: (_, { thread }) => thread } });
const app = defineNode(import.meta.url, tree, [echo]);

export async function startUpMs(): Promise<Figures> {
  const since = performance.now();
  const threads = await (await app.start({ threads: 2 })).call.where(true);
  if (threads.join() !== '0,1') throw new Error(`The shards are on threads ${threads}`);
  return { value: performance.now() - since };
}
