/**
 * How a worker finds its code.
 *
 * A worker starts from the script below, imports the entry module, and calls the function that the
 * module registered while it loaded. So no file of RAST's own has to be found on disk, and a program
 * still works when it has been bundled into one file.
 */
import { checkController } from './check-controller.js';
import type { Controller } from './controller.js';
import { dataUrlOf } from '../host/loading.js';
import type { WorkerSetup } from '../protocol/messages.js';
import { WorkerLoop } from './worker-loop.js';

/** Which module a worker imports, and which of its registered functions it then calls. */
export interface Entry {
  /** Modules to import first. */
  readonly preload: readonly string[];
  readonly url: string;
  readonly key: string;
}

/** A module rather than a script to evaluate, so that the parent's --import flags apply to it. */
export const BOOTSTRAP: string = dataUrlOf(`
  import { workerData } from 'node:worker_threads';
  const { argv, entry, setup } = workerData.rast;
  process.argv = argv;
  const entries = new Map();
  globalThis[Symbol.for('rast.entries')] = entries;
  try {
    for (const url of [...entry.preload, entry.url]) await import(url);
    if (entries.has(entry.key)) entries.get(entry.key)(setup);
    else setup.port.postMessage({ type: 'missing' });
  } catch (error) {
    // Thrown from a tick, so that --unhandled-rejections cannot silence it.
    process.nextTick(() => { throw error; });
  }
  //# sourceURL=rast:worker
`);

type Entries = Map<string, (setup: WorkerSetup) => Promise<void>>;

function entries(): Entries | undefined {
  return (globalThis as Record<symbol, Entries | undefined>)[Symbol.for('rast.entries')];
}

/** Whether this thread is a sharder's worker. */
export function isShardWorker(): boolean {
  return entries() !== undefined;
}

/** Offers a controller to the worker that is loading this module. Elsewhere it does nothing. */
export function registerEntry<Payload>(
  key: string,
  makeController: (loop: WorkerLoop, payload: Payload) => Controller | Promise<Controller>,
): void {
  entries()?.set(key, async (setup) => {
    const loop = new WorkerLoop(setup);
    try {
      await loop.run(checkController(await makeController(loop, setup.payload as Payload)));
    } catch (error) {
      loop.fail(error);
    }
  });
}
