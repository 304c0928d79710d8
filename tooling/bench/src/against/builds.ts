/** Compares this build of RAST with that of another checkout, closely enough to show a cost of one per cent. */
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Case } from '../case.js';
import { argumentsOf, powerOf, sample } from '../harness.js';
import { type Figures, quantile } from '../measure.js';
import { takeTurns } from './turns.js';

const OWN_CHECKOUT = fileURLToPath(new URL('../../../../', import.meta.url));
const ROUND_TIMEOUT_MS = 240_000;

export interface Difference {
  readonly case: Case;
  /** The medians of this build and of the other. */
  readonly values: readonly [own: number, other: number];
  /** The geometric mean over the rounds. Above 1, this build is the faster or the smaller. */
  readonly ratio: number;
  readonly standardError: number;
}

/** Puts a copy of these benchmarks where it imports the checkout's packages, and returns its sample.js. */
function install(checkout: string, scratch: string): string {
  if (!existsSync(resolve(checkout, 'packages/node/dist')))
    throw new Error(`--against takes a checkout of RAST that has been built, got '${checkout}'`);
  const folder = mkdtempSync(`${scratch}/build-`);
  cpSync(new URL('..', import.meta.url), `${folder}/dist`, { recursive: true });
  symlinkSync(resolve(checkout, 'tooling/bench/node_modules'), `${folder}/node_modules`);
  writeFileSync(`${folder}/package.json`, '{ "type": "module" }');
  return `${folder}/dist/sample.js`;
}

export class Builds {
  private readonly scripts: readonly string[];
  private readonly scratch: string;
  private readonly signal: AbortSignal;

  constructor(otherCheckout: string, scratch: string, signal: AbortSignal) {
    this.scripts = [OWN_CHECKOUT, otherCheckout].map((checkout) => install(checkout, scratch));
    this.scratch = scratch;
    this.signal = signal;
  }

  async compare(one: Case, rounds: number): Promise<Difference> {
    // It makes the input files, which two samples must not do at once.
    const { checksum } = sample(one.work);
    const [own, other]: [number[], number[]] = [[], []];
    for (let round = 0; round < rounds; round++) {
      const inOrder = <Item>(items: readonly Item[]): Item[] =>
        round % 2 === 0 ? [...items] : [...items].reverse();
      const pair = inOrder(await this.sampleEach(one, inOrder(this.scripts)));
      for (const figures of pair)
        assert.equal(figures.checksum, checksum, `${one.id}: the results differ`);
      own.push(pair[0]!.value);
      other.push(pair[1]!.value);
    }
    const logs = own.map((value, round) => powerOf(one) * Math.log(value / other[round]!));
    const mean = logs.reduce((sum, log) => sum + log) / rounds;
    const variance = logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) / (rounds - 1);
    return {
      case: one,
      values: [quantile(own, 0.5), quantile(other, 0.5)],
      ratio: Math.exp(mean),
      standardError: Math.exp(mean) * Math.sqrt(variance / rounds),
    };
  }

  private async sampleEach({ work, unit }: Case, scripts: string[]): Promise<Figures[]> {
    // Being stopped and resumed would be most of what an idle node does.
    if (unit === '%') return scripts.map((script) => sample(work, script));
    const signal = AbortSignal.any([this.signal, AbortSignal.timeout(ROUND_TIMEOUT_MS)]);
    const commands = scripts.map((script) => argumentsOf(work, script));
    return (await takeTurns(commands, this.scratch, signal)).map((json) => JSON.parse(json));
  }
}
