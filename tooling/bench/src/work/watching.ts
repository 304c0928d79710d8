// What it costs to look at a node.
import assert from 'node:assert/strict';
import { defineNode, defineTree, edge, t } from '@rast/node';
import { type Figures, quantile } from '../measure.js';

const tree = defineTree({
  echo: edge('host', 'echoer', t.u32, { key: (n) => n % 16, reply: t.u32 }),
});
const appOf = (shards: number) =>
  defineNode(import.meta.url, tree, [
    tree.processor('echoer', { shards, receive: { echo: (n) => n } }),
  ]);
const APPS = { 1000: appOf(1000), 16_384: appOf(16_384) };

export async function statsMs(shards: keyof typeof APPS): Promise<Figures> {
  const node = await APPS[shards].start({ threads: 2 });
  const times = Array.from({ length: 50 }, () => {
    const since = performance.now();
    assert.equal(node.stats().shards.length, shards);
    return performance.now() - since;
  });
  return { value: quantile(times, 0.5) };
}

/** Calls keep the host busy, which is where a monitor works. It is asked as one page and one scraper ask. */
export async function calls(isWatched: boolean): Promise<Figures> {
  const node = await APPS[1000].start({ threads: 2 });
  if (isWatched) {
    const { url } = await (await import('@rast/monitor')).monitor(node);
    const ask = async (path: string) => assert((await (await fetch(url + path)).text()).length > 0);
    await Promise.all([ask('/view.json'), ask('/metrics')]);
    setInterval(ask, 500, '/view.json');
    setInterval(ask, 1000, '/metrics');
  }
  async function rateOver(ms: number): Promise<number> {
    const since = performance.now();
    let [count, isOver] = [0, false];
    setTimeout(() => (isOver = true), ms);
    async function call(): Promise<void> {
      for (let n; !isOver;) assert.equal(await node.call.echo((n = count++)), n);
    }
    await Promise.all(Array.from({ length: 256 }, call));
    return (1000 * count) / (performance.now() - since);
  }
  await rateOver(1000);
  return { value: await rateOver(3000) };
}
