// Members of the shop fixture, in this process.
import { natsCluster } from '@rast/nats';
import { until } from '@rast/testing';
import { first } from './fixtures/shop.js';
import { freshName, started } from './support.ts';

export const KEYS = Array.from({ length: 16 }, (_, key) => key);
export const sharesOf = (nodes) => nodes.map((node) => node.stats().cluster.partitions);
export const countsAt = (node) => Promise.all(KEYS.map((key) => node.call.count(key)));
export const addAll = (node, more) =>
  Promise.all(KEYS.map((key) => node.call.add({ key, ...more })));
export const all = (count) => KEYS.map(() => count);

/** Waits until the members own this many partitions, in some order. */
export const assignedAs = (nodes, sizes) =>
  until(
    () =>
      `${sharesOf(nodes)
        .map(({ length }) => length)
        .sort()}` === `${sizes}`,
  );

export function shop(rig, settings) {
  const name = freshName();
  async function join({ app = first, cluster, ...options } = {}) {
    const news = [];
    const node = await started(app, {
      receive: { news: (one) => void news.push(one) },
      cluster: natsCluster({ servers: rig.urls, name, partitions: 4, ...settings, ...cluster }),
      ...options,
    });
    return Object.assign(node, { news });
  }
  return { name, join };
}
