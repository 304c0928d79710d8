// A child process that checks one scenario against the build that it finds, and prints a JobResult.
import type { Backend } from '@rast/atomics';
import { FREEZE, type Plan } from './baton.js';
import { exploreAll, formatSchedule, parseSchedule } from './explore.js';
import { findScenario } from './scenarios/index.js';
import { Team } from './team.js';

export interface Job {
  readonly scenario: string;
  readonly backend: Backend;
  readonly bound: number;
  readonly randomRuns: number;
  readonly seed: number;
  /** Play only this schedule, and print its steps. */
  readonly replay?: string;
}

export interface JobResult {
  exhaustive: number;
  frozen: number;
  random: number;
  failure?: { message: string; schedule: string };
}

const job = JSON.parse(process.argv[2]!) as Job;
const scenario = findScenario(job.scenario);
const team = await Team.start(scenario, job.backend, job.replay !== undefined);
const result: JobResult = { exhaustive: 0, frozen: 0, random: 0 };

function end(): never {
  console.log(JSON.stringify(result));
  // The actors' threads would try to tidy a heap that a failure has left broken.
  return process.exit();
}

function play(plan: Plan) {
  const { decisions, failure } = team.run(plan);
  if (failure === undefined) return decisions;
  result.failure = {
    message: failure,
    schedule: formatSchedule(decisions.map(({ choice }) => choice)),
  };
  return end();
}

if (job.replay !== undefined) {
  play({ prefix: parseSchedule(job.replay) });
  end();
}
if (!scenario.isLong) {
  exploreAll((plan) => (result.exhaustive++, play(plan)), job.bound, false);
}
if (scenario.lockFree) {
  const count = (plan: Plan) => (result.frozen += Number(plan.prefix.includes(FREEZE)));
  exploreAll((plan) => (count(plan), play(plan)), scenario.isLong ? 1 : job.bound, true);
}
while (result.random < job.randomRuns) play({ prefix: [], seed: job.seed + result.random++ });
end();
