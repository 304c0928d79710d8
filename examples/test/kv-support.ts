import { afterEach, beforeEach } from '@jest/globals';
import { Redis } from 'ioredis';
import { serve } from '../dist/kv/server.js';

/** A fresh server for each test, on a free port of loopback. */
export const kv = {};
beforeEach(async () => void Object.assign(kv, await serve(0, undefined, 2)));
afterEach(() => kv.close());

const clients = [];
afterEach(() => clients.splice(0).forEach((client) => client.disconnect()));

/** A connection to the server, until the test is over. */
export function client() {
  clients.push(new Redis({ host: '127.0.0.1', port: kv.address.port, retryStrategy: null }));
  return clients.at(-1).on('error', () => {});
}

/** Moves shards for as long as `work` takes. */
export async function whileMoving(work) {
  let isDone = false;
  const moving = (async () => {
    for (let turn = 0; !isDone; turn++)
      await kv.node.move('store', turn % 16, (turn + (turn >> 4) + 1) % 2);
  })();
  return work.finally(() => ((isDone = true), moving));
}
