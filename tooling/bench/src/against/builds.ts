/** Compares this build of RAST with that of another checkout, in pairs of samples that meet the same drift. */
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Case } from '../case.js';
import { argumentsOf, powerOf, sample } from '../harness.js';
import { type Figures, median } from '../measure.js';
import { takeTurns } from './turns.js';

const OWN_CHECKOUT = fileURLToPath(new URL('../../../../', import.meta.url));
const BURSTS = fileURLToPath(new URL('bursts.js', import.meta.url));
const ROUND_TIMEOUT_MS = 240_000;

/** A geometric mean over the rounds. Above 1, this build is the faster or the smaller. */
export interface Ratio {
  readonly mean: number;
  readonly standardError: number;
}

export interface Difference {
  readonly case: Case;
  /** The medians of this build and of the other. */
  readonly values: readonly number[];
  readonly ratio: Ratio;
  /** For work in bursts, the ratio over the middle half of their pairs. */
  readonly typical: Ratio | undefined;
}

function meanOf(ratios: readonly number[]): Ratio {
  const logs = ratios.map(Math.log);
  const mean = logs.reduce((sum, log) => sum + log) / logs.length;
  const variance = logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) / (logs.length - 1);
  return {
    mean: Math.exp(mean),
    standardError: Math.exp(mean) * Math.sqrt(variance / logs.length),
  };
}

/** Puts a copy of these benchmarks where it imports the checkout's packages, and returns its folder. */
function install(checkout: string, scratch: string): string {
  if (!existsSync(resolve(checkout, 'packages/node/dist')))
    throw new Error(`--against takes a checkout of RAST that has been built, got '${checkout}'`);
  const folder = mkdtempSync(`${scratch}/build-`);
  cpSync(new URL('..', import.meta.url), `${folder}/dist`, { recursive: true });
  symlinkSync(resolve(checkout, 'tooling/bench/node_modules'), `${folder}/node_modules`);
  writeFileSync(`${folder}/package.json`, '{ "type": "module" }');
  return `${folder}/dist`;
}

export class Builds {
  private readonly folders: readonly string[];
  private readonly scratch: string;
  private readonly signal: AbortSignal;

  constructor(otherCheckout: string, scratch: string, signal: AbortSignal) {
    this.folders = [OWN_CHECKOUT, otherCheckout].map((checkout) => install(checkout, scratch));
    this.scratch = scratch;
    this.signal = signal;
  }

  async compare(one: Case, rounds: number): Promise<Difference> {
    const samplePair = this.methodFor(one);
    const pairs: Figures[][] = [];
    for (let round = 0; round < rounds; round++) {
      // Only here can a signal be heard between samples that block.
      await nextTurn(undefined, { signal: this.signal });
      const inOrder = <Item>(items: readonly Item[]): Item[] =>
        round % 2 === 0 ? [...items] : [...items].reverse();
      const pair = inOrder(await samplePair(inOrder(this.folders)));
      assert.equal(pair[0]!.checksum, pair[1]!.checksum, `${one.id}: the results differ`);
      pairs.push(pair);
    }
    const ratioOf = (name: string): Ratio =>
      meanOf(pairs.map(([own, other]) => (own![name]! / other![name]!) ** powerOf(one)));
    return {
      case: one,
      values: [0, 1].map((at) => median(pairs.map((pair) => pair[at]!.value))),
      ratio: ratioOf('value'),
      typical: 'typical' in pairs[0]![0]! ? ratioOf('typical') : undefined,
    };
  }

  private methodFor({ work, unit }: Case): (folders: string[]) => Figures[] | Promise<Figures[]> {
    // Being stopped and resumed would be most of what an idle node does.
    if (unit === '%') return (folders) => folders.map((one) => sample(work, `${one}/sample.js`));
    const inBursts = (folders: readonly string[]) =>
      sample<Figures[] | null>(work, BURSTS, folders);
    // Either way the work runs once first. That makes its input files, which two samples must not do at once.
    if (unit !== '/s') sample(work);
    else if (inBursts(this.folders) !== null) return (folders) => inBursts(folders)!;
    return async (folders) => {
      const signal = AbortSignal.any([this.signal, AbortSignal.timeout(ROUND_TIMEOUT_MS)]);
      const commands = folders.map((one) => argumentsOf(work, `${one}/sample.js`));
      return (await takeTurns(commands, this.scratch, signal)).map((json) => JSON.parse(json));
    };
  }
}
