import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Case } from './case.js';
import { CASES as GENERAL } from './cases.js';
import { CHECKPOINTS } from './checkpoint-cases.js';
import { chartOf } from './chart.js';
import { CLUSTER } from './cluster-cases.js';
import { type Result, runCase } from './harness.js';
import { rowsOf, tablesOf } from './tables.js';

const CASES = [...GENERAL, ...CHECKPOINTS, ...CLUSTER];
/** The blocks of figures in the page, by their markers. Each shows one whole run of its cases. */
const BLOCKS: [marker: string, cases: readonly Case[]][] = [
  ['figures', GENERAL],
  ['checkpoint figures', CHECKPOINTS],
  ['cluster figures', CLUSTER],
];

const USAGE = `Usage: npm run bench -- [--rounds 5] [--write] [FILTER...]

Runs the cases whose names contain a FILTER. --write updates docs/performance.*, after all the
cases or all those of the FILTER checkpoint or cluster. Those of cluster need nats-server.

${CASES.map(({ id }) => id).join(' ')}`;

function writeDocs(marker: string, results: Result[], rounds: number): void {
  const docs = new URL('../../../docs/', import.meta.url);
  const page = new URL('performance.md', docs);
  const machine = `${availableParallelism()} cores (${cpus()[0]?.model}), ${process.platform}, Node ${process.version}`;
  const longer = results
    .filter((result) => result.case.roundsFactor !== undefined)
    .map((result) => `; ${rounds * result.case.roundsFactor!} for \`${result.case.id}\``)
    .join('');
  const block = `\n\nMeasured on ${machine}, in ${rounds} rounds${longer}.\n\n${tablesOf(results)}\n\n`;
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(
      new RegExp(`(?<=<!-- ${marker} -->).*?(?=<!-- end -->)`, 's'),
      () => block,
    ),
  );
  if (marker === 'figures') writeFileSync(new URL('performance.svg', docs), chartOf(results));
}

function main(): void {
  const { values, positionals: filters } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '5' },
      write: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(USAGE);
  if (!/^[1-9]\d*$/.test(values.rounds))
    throw new Error(`--rounds must be 1 or more, got '${values.rounds}'`);
  if (values.write && filters.some((filter) => !['checkpoint', 'cluster'].includes(filter)))
    throw new Error(
      '--write takes no filter but checkpoint or cluster: each block of the page shows one whole run',
    );
  const cases = CASES.filter(
    ({ id }) => filters.length === 0 || filters.some((filter) => id.includes(filter)),
  );
  if (cases.length === 0) throw new Error(`No case matches.\n${USAGE}`);
  const results = cases.map((one) => {
    const result = runCase(one, Number(values.rounds) * (one.roundsFactor ?? 1));
    console.log(rowsOf(result).join('\n'));
    return result;
  });
  for (const [marker, members] of values.write ? BLOCKS : []) {
    const own = results.filter((result) => members.includes(result.case));
    if (own.length > 0) writeDocs(marker, own, Number(values.rounds));
  }
}

const scratch = (process.env.RAST_BENCH_SCRATCH = mkdtempSync(join(tmpdir(), 'rast-bench-')));
try {
  main();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
