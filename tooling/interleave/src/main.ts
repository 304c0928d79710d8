import { parseArgs } from 'node:util';
import type { Backend } from '@rast/atomics';
import { parseSchedule } from './explore.js';
import { type Fault, FAULTS } from './faults.js';
import type { JobResult } from './job.js';
import { runJob } from './processes.js';
import type { Scenario } from './scenario.js';
import { findScenario, SCENARIOS } from './scenarios/index.js';

const USAGE = `Usage: npm run interleave -- [options] [FILTER]

Checks the scenarios whose names contain FILTER, and the faults that they must catch.

  --deep             one more preemption for two threads, and 20 times the random schedules
  --bound N          the most preemptions in an exhaustive search (default 2)
  --seed N           the first seed of the random schedules (default 1)
  --backend NAME     wasm (default) or atomics
  --fault NAME       check a scratch build with this fault, as if it were the real one
  --replay SCHEDULE  play one schedule of the scenario named FILTER, and print each step`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    deep: { type: 'boolean' },
    bound: { type: 'string' },
    seed: { type: 'string' },
    backend: { type: 'string', default: 'wasm' },
    fault: { type: 'string' },
    replay: { type: 'string' },
    help: { type: 'boolean' },
  },
});
const [filter = ''] = positionals;
const chosenFault = FAULTS.find(({ name }) => name === values.fault);

function wholeNumber(option: 'bound' | 'seed', fallback: number): number {
  const text = values[option] ?? `${fallback}`;
  if (!/^\d+$/.test(text)) throw new Error(`--${option} must be a whole number, got '${text}'`);
  return Number(text);
}

function jobFor({ name, actors, isLong, randomRuns, extraBound = 0 }: Scenario) {
  return {
    scenario: name,
    backend: values.backend as Backend,
    bound: wholeNumber('bound', values.deep && actors.length === 2 ? 3 : 2) + extraBound,
    randomRuns: (randomRuns ?? (isLong ? 4000 : 1000)) * (values.deep ? 20 : 1),
    seed: wholeNumber('seed', 1),
  };
}

function describeFailure(name: string, { failure }: JobResult, fault: Fault | undefined): string {
  const flags = `--backend ${values.backend}${fault ? ` --fault ${fault.name}` : ''}`;
  return `${failure!.message}\n  replay: npm run interleave -- ${name} ${flags} --replay ${failure!.schedule}`;
}

const row = (name: string, ...cells: (string | number)[]): string =>
  name.padEnd(30) + cells.map((cell) => cell.toLocaleString('en-US').padStart(11)).join('');

async function checkScenario(scenario: Scenario): Promise<boolean> {
  const job = jobFor(scenario);
  const result = await runJob(job, chosenFault);
  const { exhaustive, frozen, random, seconds, failure } = result;
  const bound = scenario.isLong ? '-' : job.bound;
  console.log(
    row(
      scenario.name,
      scenario.actors.length,
      bound,
      exhaustive,
      frozen,
      random,
      seconds.toFixed(1),
    ),
  );
  if (failure) console.log(`  FAILED: ${describeFailure(scenario.name, result, chosenFault)}`);
  return !failure;
}

async function checkFault(fault: Fault): Promise<boolean> {
  const result = await runJob(jobFor(findScenario(fault.scenario)), fault);
  const [found] = result.failure?.message.split('\n') ?? [];
  const isCaught = found !== undefined && fault.expected.test(found);
  console.log(
    `${isCaught ? 'caught' : 'MISSED'}  ${fault.name.padEnd(30)}${found?.slice(0, 80) ?? ''}`,
  );
  return isCaught;
}

async function replay(schedule: string): Promise<boolean> {
  parseSchedule(schedule);
  const { trace, failure } = await runJob(
    { ...jobFor(findScenario(filter)), replay: schedule },
    chosenFault,
  );
  console.log(`${trace}${failure ? `FAILED: ${failure.message}` : 'This schedule passes.'}`);
  return !failure;
}

async function main(): Promise<boolean> {
  if (values.help) return (console.log(USAGE), true);
  if (values.fault && !chosenFault) throw new Error(`There is no fault '${values.fault}'`);
  if (values.replay !== undefined) return replay(values.replay);
  const scenarios = SCENARIOS.filter(({ name }) => name.includes(filter));
  if (scenarios.length === 0) throw new Error(`No scenario's name contains '${filter}'`);
  console.log(row('scenario', 'threads', 'bound', 'exhaustive', 'frozen', 'random', 'seconds'));
  const outcomes = await Promise.all(scenarios.map(checkScenario));
  const faults = chosenFault ? [] : FAULTS.filter(({ scenario }) => scenario.includes(filter));
  console.log();
  outcomes.push(...(await Promise.all(faults.map(checkFault))));
  const failed = outcomes.filter((passed) => !passed).length;
  console.log(`\ninterleave: ${outcomes.length - failed} passed, ${failed} failed`);
  return failed === 0;
}

const passed = await main().catch((error: Error) => console.error(error.message));
process.exitCode = passed ? 0 : 1;
