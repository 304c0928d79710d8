import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Fault } from './faults.js';
import type { Job, JobResult } from './job.js';
import { withBuild } from './scratch.js';

const MAX_LANES = 4;

/**
 * A command prefix for each job that may run at once. A job's threads take turns, and hand over
 * several times faster on one core than across two, so each is pinned where `taskset` exists. Under
 * `chrt --batch`, a thread that is woken does not preempt the one that is about to sleep, which saves a switch.
 * The same holds under `chrt --idle`, so jobs inherit that policy if this process has it.
 */
function findLanes(): string[][] {
  const count = Math.min(availableParallelism(), MAX_LANES);
  if (spawnSync('taskset', ['--version']).status !== 0) return new Array(count).fill([]);
  const allowed = /Cpus_allowed_list:\s*(\S+)/.exec(readFileSync('/proc/self/status', 'utf8'))![1]!;
  const cores = allowed.split(',').flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
  const isIdle = `${spawnSync('chrt', ['--pid', `${process.pid}`]).stdout}`.includes('SCHED_IDLE');
  const canBatch = !isIdle && spawnSync('chrt', ['--batch', '0', 'true']).status === 0;
  const batch = canBatch ? ['chrt', '--batch', '0'] : [];
  return cores.slice(0, count).map((core) => ['taskset', '-c', `${core}`, ...batch]);
}

const freeLanes = findLanes();
const waiting: ((lane: string[]) => void)[] = [];

/** Runs a job in a process of its own, when a core is free. */
export async function runJob(
  job: Job,
  fault?: Fault,
): Promise<JobResult & { trace: string; seconds: number }> {
  const lane = freeLanes.pop() ?? (await new Promise<string[]>((resolve) => waiting.push(resolve)));
  const startedMs = performance.now();
  try {
    return await withBuild(fault, async (folder) => {
      const [command, ...args] = [
        ...lane,
        process.execPath,
        join(folder, 'dist', 'job.js'),
        JSON.stringify(job),
      ];
      const { stdout, stderr } = await promisify(execFile)(command!, args, { maxBuffer: 1 << 26 });
      return {
        ...(JSON.parse(stdout) as JobResult),
        trace: stderr,
        seconds: (performance.now() - startedMs) / 1000,
      };
    });
  } finally {
    const next = waiting.shift();
    if (next) next(lane);
    else freeLanes.push(lane);
  }
}
