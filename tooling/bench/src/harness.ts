import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Case, Peer, Work } from './case.js';
import { type Figures, median } from './measure.js';

export interface Spread {
  readonly median: number;
  readonly least: number;
  readonly most: number;
}

export interface Result {
  readonly case: Case;
  /** Medians over the rounds. */
  readonly figures: Figures;
  readonly spread: Spread;
  /** Above 1, RAST is the faster. */
  readonly comparisons: { peer: Peer; figures: Figures; ratio: Spread }[];
}

const OWN_SCRIPT = fileURLToPath(new URL('sample.js', import.meta.url));

/** Node's arguments for one sample. */
export const argumentsOf = (work: Work, script: string): string[] => [
  ...process.execArgv,
  script,
  JSON.stringify(work),
];

/** A ratio of two figures, raised to this, is above 1 when the first is the better. */
export const powerOf = ({ unit }: Case): number => (unit.endsWith('/s') ? 1 : -1);

export function sample<Printed = Figures>(
  work: Work,
  script: string = OWN_SCRIPT,
  more: readonly string[] = [],
): Printed {
  const args = [...argumentsOf(work, script), ...more];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', timeout: 120_000 }));
}

const spreadOf = (values: number[]): Spread => ({
  median: median(values),
  least: Math.min(...values),
  most: Math.max(...values),
});

function mediansOf(samples: Figures[]): Figures {
  const names = Object.keys(samples[0]!).filter((name) => name !== 'checksum');
  const entries = names.map((name) => [name, median(samples.map((one) => one[name]!))]);
  return Object.fromEntries(entries);
}

/** Runs RAST and each peer in turn, `rounds` times. A ratio is always of two samples of one round. */
export function runCase(one: Case, rounds: number): Result {
  const works = [one.work, ...one.peers.map(({ work }) => work)];
  const samples = works.map((): Figures[] => []);
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 === 0 ? [...works.keys()] : [...works.keys()].reverse();
    for (const index of order) samples[index]!.push(sample(works[index]!));
  }
  assert.equal(
    new Set(samples.flat().map(({ checksum }) => checksum)).size,
    1,
    `${one.id}: the results differ`,
  );
  const [ours = [], ...theirs] = samples;
  const power = powerOf(one);
  return {
    case: one,
    figures: mediansOf(ours),
    spread: spreadOf(ours.map(({ value }) => value)),
    comparisons: theirs.map((others, index) => ({
      peer: one.peers[index]!,
      figures: mediansOf(others),
      ratio: spreadOf(others.map(({ value }, round) => (ours[round]!.value / value) ** power)),
    })),
  };
}
