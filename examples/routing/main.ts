// A routing table that is replaced while requests stream through the routers.
import { isMainThread } from 'node:worker_threads';
import { defineNode, defineTree, edge, sharedValue, t } from '@rast/node';

const Table = t.struct({ version: t.u32, backends: t.array(t.string) });

const tree = defineTree(
  {
    requests: edge('host', 'router', t.struct({ user: t.u32, sentAfter: t.u32 })),
    counts: edge('host', 'router', t.bool, {
      broadcast: true,
      reply: t.any<Map<string, number>>(),
    }),
  },
  { shared: { routes: sharedValue(Table, { version: 0, backends: ['blue'] }) } },
);

const router = tree.processor('router', {
  shards: 4,
  state: () => new Map<string, number>(),
  receive: {
    requests({ user, sentAfter }, { state, shared }) {
      const { version, backends } = shared.routes;
      if (version < sentAfter) throw new Error(`Table ${version} is older than ${sentAfter}`);
      const backend = backends[user % backends.length]!;
      state.set(backend, (state.get(backend) ?? 0) + 1);
    },
    counts: (_, { state }) => state,
  },
});

const app = defineNode(import.meta.url, tree, [router]);

if (isMainThread) {
  const node = await app.start();
  let version = 0;
  for (let user = 1; user <= 1_000_000; user++) {
    if (!node.send.requests({ user, sentAfter: version })) await node.ready();
    if (user % 1000 !== 0) continue;
    const backends = user < 500_000 ? ['blue', 'green'] : ['green'];
    node.shared.routes.store({ version: ++version, backends });
  }
  const totals: Record<string, number> = {};
  for (const counts of await node.call.counts(true)) {
    for (const [backend, count] of counts) totals[backend] = (totals[backend] ?? 0) + count;
  }
  console.log(JSON.stringify({ tables: version, ...totals }));
  await node.stop();
}
