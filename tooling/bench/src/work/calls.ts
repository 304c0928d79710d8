// Calls from the main thread into one worker.
import { defineNode, defineTree, edge, t } from '@rast/node';
import { assertSumBelow, type Figures, rateOf } from '../measure.js';
import double from './double.js';

const tree = defineTree({ double: edge('host', 'doubler', t.f64, { reply: t.f64 }) });
const app = defineNode(import.meta.url, tree, [tree.processor('doubler', { receive: { double } })]);

function measure(call: (value: number) => Promise<number>, inFlight: number): Promise<Figures> {
  return rateOf(async (count) => {
    let [next, sum] = [0, 0];
    const caller = async (): Promise<void> => {
      while (next < count) {
        const doubled = await call(next++);
        sum += doubled / 2;
      }
    };
    await Promise.all(Array.from({ length: inFlight }, caller));
    assertSumBelow(sum, count);
  });
}

/** One thread, with every call handed to it at once rather than queued on the main thread. */
const poolOptions = (inFlight: number) => ({
  filename: new URL('double.js', import.meta.url).href,
  minThreads: 1,
  maxThreads: 1,
  concurrentTasksPerWorker: inFlight,
});

export async function rast(inFlight: number): Promise<Figures> {
  return measure((await app.start({ threads: 1 })).call.double, inFlight);
}

export async function oneCallUs(): Promise<Figures> {
  return { value: 1e6 / (await rast(1)).value };
}

export async function piscina(inFlight: number): Promise<Figures> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina({ ...poolOptions(inFlight), atomics: 'sync', recordTiming: false });
  return measure((value) => pool.run(value), inFlight);
}

export async function tinypool(inFlight: number): Promise<Figures> {
  const { Tinypool } = await import('tinypool');
  const pool = new Tinypool({ ...poolOptions(inFlight), useAtomics: true });
  return measure((value) => pool.run(value), inFlight);
}
