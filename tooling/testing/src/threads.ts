import { parentPort, Worker, workerData } from 'node:worker_threads';

/** Runs one job of a fixture on a new thread, and gives its result once the thread has ended. */
export function inThread<Result>(fixture: URL, job: string, input?: unknown): Promise<Result> {
  return new Promise((resolve, reject) => {
    let result: Result;
    new Worker(fixture, { workerData: { job, input } })
      .on('message', (value: Result) => (result = value))
      .on('error', reject)
      .on('exit', (code) => (code ? reject(new Error(`${job} exited: ${code}`)) : resolve(result)));
  });
}

/** The fixture's side of {@link inThread}. */
export async function serveJobs(jobs: Record<string, (input: never) => unknown>): Promise<void> {
  const { job, input } = workerData as { job: string; input: never };
  parentPort!.postMessage(await jobs[job]!(input));
}
