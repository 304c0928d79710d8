/**
 * How a worker loads its code.
 *
 * A worker starts from the script below, imports the entry module, and calls the function that the
 * module registered while it loaded. So no file of RAST's own has to be found on disk, and a program
 * still works when it has been bundled into one file.
 *
 * A module named by --import or --require is evaluated ahead of the script. So the script and the
 * modules share their state through `workerData`, which is there before either.
 */
import { workerData } from 'node:worker_threads';
import { useTerminationLock } from '@rast/atomics/internal';
import { dataUrlOf, UNSETTLED_EXIT_CODE } from './modules.js';
import { REDIRECT_OUTPUT } from '../protocol/output.js';
import type { Definition } from './definitions.js';
import type { WorkerSetup } from '../protocol/messages.js';
import { reportUncaught } from '../protocol/uncaught.js';

/** Which module a worker imports, and which of its registered functions it then calls. */
export interface Entry {
  /** Modules to import first. */
  readonly preload: readonly string[];
  readonly url: string;
  readonly definition: Definition;
  /** The calls of `start` that have led to this worker, from the main thread down. */
  readonly starts: readonly string[];
}

/** An entry as the host gives it. `missing` is the error's text if the module does not register the definition. */
export type HostEntry = Omit<Entry, 'preload'> & { missing: string };

/** What the script and every copy of this package on the thread share. */
export interface WorkerState {
  readonly argv: string[];
  readonly entry: Entry;
  readonly setup: WorkerSetup;
  /** See worker/entries.ts. */
  offers?: unknown[];
  /** Resolves, once the controller is made, to whether the entry was among the offers. */
  enter?(): Promise<boolean>;
  hasLoaded?: boolean;
}

/** A module rather than a script to evaluate, so that the parent's --import flags apply to it. */
export const BOOTSTRAP: string = dataUrlOf(`
  import { workerData } from 'node:worker_threads';
  const worker = workerData.rast;
  const { argv, entry, output, setup } = worker;
  process.argv = argv;
  ${REDIRECT_OUTPUT}
  let hasRunDry = false;
  const noteDry = () => { hasRunDry = true; };
  const blameAwait = () => { if (hasRunDry) process.exitCode = ${UNSETTLED_EXIT_CODE}; };
  process.on('beforeExit', noteDry).on('exit', blameAwait);
  async function load() {
    for (const url of [...entry.preload, entry.url]) await import(url);
    if (!(await worker.enter?.())) setup.port.postMessage({ type: 'missing' });
    process.off('beforeExit', noteDry).off('exit', blameAwait);
  }
  // Thrown from a tick, so that --unhandled-rejections cannot silence it.
  load().catch((error) => process.nextTick(() => { throw error; }));
  //# sourceURL=rast:worker
`);

/** Undefined unless this thread is a sharder's worker. */
export function thisWorker(): WorkerState | undefined {
  const state = (workerData as { rast?: WorkerState } | null | undefined)?.rast;
  return state?.entry?.definition && state.setup ? state : undefined;
}

const worker = thisWorker();
if (worker !== undefined) {
  // A module that is evaluated ahead of the script needs the program's arguments as much as any.
  if (process.argv[1] !== process.execPath) process.argv = worker.argv;
  useTerminationLock(worker.setup.terminationLock);
  reportUncaught(worker.setup.port);
}
