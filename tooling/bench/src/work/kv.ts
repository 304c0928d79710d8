// The kv example under redis-benchmark, beside the same server with its data in one Map.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { listen, serve } from '@rast/examples/kv/server.js';
import type { Store } from '@rast/examples/kv/store.js';
import type { Figures } from '../measure.js';

const REQUESTS = 100_000;
const KEYS = 10_000;

/** The mean of the rates of SET and GET, after a run that warms the server up. */
async function measure(port: number, countKeys: () => Promise<number>): Promise<Figures> {
  const load = (requests: number) =>
    promisify(execFile)(
      'redis-benchmark',
      `-h 127.0.0.1 -p ${port} -c 50 -n ${requests} -r ${KEYS} -t set,get --csv`.split(' '),
    );
  await load(REQUESTS / 5).catch((error) => {
    throw error.code === 'ENOENT'
      ? new Error('This case needs redis-benchmark, from redis-tools')
      : error;
  });
  const rates = [...(await load(REQUESTS)).stdout.matchAll(/^"[SG]ET","([\d.]+)"/gm)];
  assert(rates.length === 2 && (await countKeys()) > 0.99 * KEYS);
  return { value: (Number(rates[0]![1]) + Number(rates[1]![1])) / 2 };
}

export async function rast(threads: number): Promise<Figures> {
  const { address, node } = await serve(0, undefined, threads);
  return measure(address.port, async () => (await node.call.size(true)).reduce((a, b) => a + b));
}

export async function oneThread(): Promise<Figures> {
  const data = new Map<string, string>();
  const call: Pick<Store['call'], 'get' | 'set'> = {
    get: async (key) => data.get(key),
    set: async ({ key, value }) => data.set(key, value).has(key),
  };
  const { address } = await listen(call as Store['call'], 0);
  return measure(address.port, async () => data.size);
}
