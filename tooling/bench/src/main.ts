import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Builds } from './against/builds.js';
import type { Case } from './case.js';
import { CASES as GENERAL, UNPUBLISHED } from './cases.js';
import { CHECKPOINTS } from './checkpoint-cases.js';
import { CLUSTER } from './cluster-cases.js';
import { FILES } from './file-cases.js';
import { type Result, runCase } from './harness.js';
import { DIFFERENCE_HEADING, rowOfDifference, rowsOf, tablesOf } from './tables.js';

const CASES = [...FILES, ...GENERAL, ...UNPUBLISHED, ...CHECKPOINTS, ...CLUSTER];
/** The blocks of figures in the page, by their markers. Each shows one whole run of its cases. */
const BLOCKS: [marker: string, cases: readonly Case[]][] = [
  ['file figures', FILES],
  ['figures', GENERAL],
  ['checkpoint figures', CHECKPOINTS],
  ['cluster figures', CLUSTER],
];

const USAGE = `Usage: npm run bench -- [--rounds 5] [--write | --against CHECKOUT] [FILTER...]

Runs the cases whose names contain a FILTER. --write updates docs/performance.md, after all the
cases or all those of the FILTER files, checkpoint or cluster. Those of cluster need nats-server.
--against compares RAST with another build of itself, in place of the peers.

${CASES.map(({ id }) => id).join(' ')}`;

function writeDocs(marker: string, results: Result[], rounds: number): void {
  const page = new URL('../../../docs/performance.md', import.meta.url);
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
}

async function compare(cases: readonly Case[], checkout: string, rounds: number): Promise<void> {
  if (rounds < 2) throw new Error('--against needs 2 rounds or more, to give an error');
  // A sample that SIGSTOP has paused cannot end itself, so a signal to this process must end the samples.
  const ending = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'])
    process.on(name, () => ending.abort());
  const builds = new Builds(resolve(process.env.INIT_CWD ?? '', checkout), scratch, ending.signal);
  console.log(DIFFERENCE_HEADING);
  for (const one of cases) console.log(rowOfDifference(await builds.compare(one, rounds)));
}

async function main(): Promise<void> {
  const { values, positionals: filters } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '5' },
      write: { type: 'boolean' },
      against: { type: 'string' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(USAGE);
  if (!/^[1-9]\d*$/.test(values.rounds))
    throw new Error(`--rounds must be 1 or more, got '${values.rounds}'`);
  if (
    values.write &&
    filters.some((filter) => !['files', 'checkpoint', 'cluster'].includes(filter))
  )
    throw new Error(
      '--write takes no filter but files, checkpoint or cluster: each block of the page shows one whole run',
    );
  if (values.write && values.against !== undefined)
    throw new Error('--write and --against do not go together');
  const cases = CASES.filter(
    ({ id }) => filters.length === 0 || filters.some((filter) => id.includes(filter)),
  );
  if (cases.length === 0) throw new Error(`No case matches.\n${USAGE}`);
  if (values.against !== undefined) return compare(cases, values.against, Number(values.rounds));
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
  await main();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
