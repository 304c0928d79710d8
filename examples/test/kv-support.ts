import { afterEach, beforeEach } from '@jest/globals';
import { serve } from '../dist/kv/server.js';

/** A fresh server for each test, on a free port of loopback. */
export const kv = {};
beforeEach(async () => void Object.assign(kv, await serve(0, undefined, 2)));
afterEach(() => kv.close());

/** Moves shards for as long as `work` takes. */
export async function whileMoving(work) {
  let isDone = false;
  const moving = (async () => {
    for (let turn = 0; !isDone; turn++)
      await kv.node.move('store', turn % 16, (turn + (turn >> 4) + 1) % 2);
  })();
  return work.finally(() => ((isDone = true), moving));
}
