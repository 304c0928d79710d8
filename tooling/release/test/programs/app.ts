// The set-up tests turn this into each kind of module.
import { defineNode, defineTree, edge, t } from '@rast/node';

const tree = defineTree({ add: edge('host', 'sum', t.f64, { reply: t.f64 }) });
const sum = tree.processor('sum', {
  state: () => ({ total: 0 }),
  receive: { add: (value: number, { state }) => (state.total += value) },
});
const app = defineNode(import.meta.url, tree, [sum]);

export async function answer(preload: string[] = []): Promise<number> {
  const node = await app.start({ threads: 2, preload });
  await node.call.add(40);
  await node.move('sum', 0, 1);
  const total = await node.call.add(2);
  await node.stop();
  return total;
}
