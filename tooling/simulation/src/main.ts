import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { Fault } from '@rast/interleave/faults.js';
import { withBuild } from '@rast/interleave/scratch.js';
import { FAULTS } from './faults.js';

const CORES = 2;
const SCHEDULES_FOR_A_FAULT = 2000;

const USAGE = `Usage: npm run simulate -- [--seed 1] [--schedules 2000] [--no-faults]

Runs the cluster's protocol through the schedules from that seed on, and plants the faults that they
must catch. A seed fixes its whole schedule, so --seed N --schedules 1 replays one.`;

function wholeNumber(option: string, text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new Error(`--${option} must be a whole number from 1, got '${text}'`);
}

function check(
  range: [first: number, count: number, step: number],
  fault?: Fault,
): Promise<{ hasPassed: boolean; output: string }> {
  const run = (folder: string): ReturnType<typeof check> =>
    new Promise((resolve) =>
      execFile(
        process.execPath,
        [join(folder, 'dist', 'check.js'), ...range.map(String)],
        (error, stdout, stderr) =>
          resolve({ hasPassed: error === null, output: (stdout + stderr).trim() }),
      ),
    );
  return withBuild(fault, run, fileURLToPath(new URL('..', import.meta.url)));
}

async function expectPasses(seed: number, count: number): Promise<boolean> {
  const shares = await Promise.all(
    Array.from({ length: CORES }, (_, core) => check([seed + core, count - core, CORES])),
  );
  const failed = shares.filter(({ hasPassed }) => !hasPassed);
  for (const { output } of failed) console.log(`FAILED  ${output}`);
  if (failed.length === 0)
    console.log(
      `passed  ${count} schedules, with up to ${Math.max(...shares.map(({ output }) => Number(output)))} members`,
    );
  return failed.length === 0;
}

async function expectCatch(fault: Fault): Promise<boolean> {
  const { hasPassed, output } = await check([1, SCHEDULES_FOR_A_FAULT, 1], fault);
  const isCaught = !hasPassed && fault.expected.test(output);
  console.log(
    `${isCaught ? 'caught' : 'MISSED'}  ${fault.name.padEnd(34)}${hasPassed ? '' : output.split('\n')[0]}`,
  );
  return isCaught;
}

async function main(): Promise<boolean> {
  const { values } = parseArgs({
    options: {
      seed: { type: 'string', default: '1' },
      schedules: { type: 'string', default: '2000' },
      'no-faults': { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return (console.log(USAGE), true);
  const outcomes = [
    await expectPasses(
      wholeNumber('seed', values.seed),
      wholeNumber('schedules', values.schedules),
    ),
  ];
  for (const fault of values['no-faults'] ? [] : FAULTS) outcomes.push(await expectCatch(fault));
  return outcomes.every(Boolean);
}

const passed = await main().catch((error: Error) => console.error(error.message));
process.exitCode = passed ? 0 : 1;
