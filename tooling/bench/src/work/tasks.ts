// Tasks of uneven length on two threads.
import { defineNode, defineTree, edge, t } from '@rast/node';
import { assertSumBelow, type Figures, quantile } from '../measure.js';
import task, { isLong } from './task.js';

const TASKS = 600;
const THREADS = 2;

const tree = defineTree({
  task: edge('host', 'worker', t.u32, { reply: t.u32, dispatch: 'free' }),
});
const app = defineNode(import.meta.url, tree, [
  tree.processor('worker', { shards: THREADS, receive: { task } }),
]);

type Run = (index: number) => Promise<number>;

const POOLS = {
  rast: async (): Promise<Run> => (await app.start({ threads: THREADS })).call.task,
  async piscina(): Promise<Run> {
    const { Piscina } = await import('piscina');
    const filename = new URL('task.js', import.meta.url).href;
    const pool = new Piscina({
      filename,
      minThreads: THREADS,
      maxThreads: THREADS,
      recordTiming: false,
    });
    return (index) => pool.run(index);
  },
};

async function measure(pool: keyof typeof POOLS, callers: number) {
  const run = await POOLS[pool]();
  await Promise.all(Array.from({ length: 200 }, () => run(0)));
  const shortMs: number[] = [];
  let [next, sum] = [0, 0];
  const caller = async (): Promise<void> => {
    while (next < TASKS) {
      const since = performance.now();
      const index = await run(next++);
      if (!isLong(index)) shortMs.push(performance.now() - since);
      sum += index;
    }
  };
  const since = performance.now();
  await Promise.all(Array.from({ length: callers }, caller));
  assertSumBelow(sum, TASKS);
  return { totalMs: performance.now() - since, shortMs };
}

/** All are handed over at once. */
export async function totalMs(pool: keyof typeof POOLS): Promise<Figures> {
  return { value: (await measure(pool, TASKS)).totalMs };
}

/** With a caller for each thread, so that a task waits only if it is put behind a long one. */
export async function shortP99Ms(pool: keyof typeof POOLS): Promise<Figures> {
  return { value: quantile((await measure(pool, THREADS)).shortMs, 0.99) };
}
