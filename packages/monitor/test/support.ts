import { afterEach } from '@jest/globals';
import { monitor } from '@rast/monitor';
import { knobsOf, PACE_MS, shop } from './fixtures/shop.js';

const endings = [];
afterEach(() => Promise.allSettled(endings.splice(0).map((end) => end())));

export const atEnd = (end) => void endings.push(end);

export async function monitored(app, options = {}, monitorOptions = {}) {
  const node = await app.start({ threads: 2, rebalance: false, ...options });
  atEnd(() => node.stop({ timeoutMs: 2000 }));
  const { url, close } = await monitor(node, monitorOptions);
  atEnd(close);
  const view = async () => (await fetch(`${url}/view.json`)).json();
  const metrics = async () => (await fetch(`${url}/metrics`)).text();
  return { node, url, close, view, metrics };
}

/** `settings` are by the number of their knob. */
export async function openShop(settings = { [PACE_MS]: 50 }, options = {}) {
  const knobs = Object.assign(knobsOf(), settings);
  const all = { data: { knobs }, receive: { alerts() {} }, highWaterBytes: 8192, ...options };
  const opened = await monitored(shop, all);
  atEnd(() => knobs.fill(0));
  return { knobs, ...opened };
}
