// Takes one sample of two builds at once, for work that `rateOf` times. Both run in this process, in short
// bursts by turns, which is closer than processes can take turns. It prints null for any other work.
import { pathToFileURL } from 'node:url';
import type { Work } from '../case.js';
import { type Figures, middleMean, quantile, type Run } from '../measure.js';

const BURST_MS = 4;
const WARM_UP_MS = 1200;
const SAMPLE_MS = 800;
/** Some work shares its count among eight shards. */
const COUNT_STEP = 8;

const [json, ...folders] = process.argv.slice(2) as [string, string, string];
const [module, name, ...args] = JSON.parse(json) as Work;

/** A build's work, which is waiting in `rateOf`. */
interface Begun {
  readonly run: Run;
  /** Resolves the work's `rateOf` with `rate`, and returns the work's result. */
  finish(rate: Figures): Promise<Figures>;
}

async function begin(folder: string): Promise<Begun | undefined> {
  const load = (file: string) => import(pathToFileURL(`${folder}/${file}.js`).href);
  const [{ timing }, work] = [await load('measure'), await load(`work/${module}`)];
  return new Promise((resolve, reject) => {
    timing.delegate = (run: Run) =>
      new Promise((answer) => resolve({ run, finish: (rate) => (answer(rate), result) }));
    const result = (async () => work[name](...args))();
    result.then(() => resolve(undefined), reject);
  });
}

async function ratesOf(runs: Run[]): Promise<Figures[]> {
  let [count, turn] = [COUNT_STEP, 0];
  async function timeBoth(): Promise<[number, number]> {
    const times: [number, number] = [0, 0];
    for (const at of turn++ % 2 === 0 ? [0, 1] : [1, 0]) {
      const since = performance.now();
      await runs[at]!(count);
      times[at] = performance.now() - since;
    }
    return times;
  }
  const emptyMs = [];
  while (emptyMs.length < 20) emptyMs.push(...(await timeBoth()));
  // Starting and ending a run must be a small part of it.
  const burstMs = Math.max(BURST_MS, 10 * quantile(emptyMs, 0.25));
  for (const until = performance.now() + WARM_UP_MS; performance.now() < until;) {
    const growth = burstMs / Math.min(...(await timeBoth()));
    count = COUNT_STEP * Math.ceil((count * Math.min(Math.max(growth, 0.8), 4)) / COUNT_STEP);
  }
  const pairs: [number, number][] = [];
  for (const until = performance.now() + SAMPLE_MS; performance.now() < until;)
    pairs.push(await timeBoth());
  // `typical` is much steadier, but blind to a cost that falls in few of the bursts.
  const lead = middleMean(pairs.map(([first, second]) => Math.log(first / second)));
  return [1, Math.exp(lead)].map((typical, at) => {
    const ms = pairs.reduce((sum, times) => sum + times[at]!, 0);
    return { value: (1000 * count * pairs.length) / ms, typical };
  });
}

async function sampleBoth(): Promise<Figures[] | null> {
  const first = await begin(folders[0]);
  if (first === undefined) return null;
  const both = [first, (await begin(folders[1]))!];
  const rates = await ratesOf(both.map(({ run }) => run));
  return Promise.all(both.map(({ finish }, at) => finish(rates[at]!)));
}

console.log(JSON.stringify(await sampleBoth()));
process.exit();
