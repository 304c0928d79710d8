import { once } from 'node:events';
import { parentPort, type TransferListItem, Worker, workerData } from 'node:worker_threads';

/** A worker that runs one of a module's roles each time it is asked. */
export function startRole(
  module: string,
  role: string,
  setup: unknown,
  transferList: TransferListItem[] = [],
): (count: number) => Promise<never> {
  const worker = new Worker(new URL(module), { workerData: { role, setup }, transferList });
  return async (count) => {
    worker.postMessage(count);
    return (await once(worker, 'message'))[0] as never;
  };
}

/** The worker's side of {@link startRole}. On any other thread it does nothing. */
export function serveRoles(
  roles: Record<string, (setup: never) => (count: number) => unknown>,
): void {
  if (workerData?.role === undefined) return;
  const run = roles[workerData.role]!(workerData.setup as never);
  parentPort!.on('message', async (count: number) => parentPort!.postMessage(await run(count)));
}
