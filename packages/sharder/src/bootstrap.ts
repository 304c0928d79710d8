/**
 * How a worker finds its code.
 *
 * A worker starts from the script below, imports the entry module, and calls the function that the
 * module registered while it loaded. So no file of RAST's own has to be found on disk, and a program
 * still works when it has been bundled into one file.
 */
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { refuse } from '@rast/atomics/internal';
import { checkController } from './check-controller.js';
import type { Controller } from './controller.js';
import type { WorkerSetup } from './messages.js';
import { WorkerLoop } from './worker-loop.js';

/** Which module a worker imports, and which of its registered functions it then calls. */
export interface Entry {
  /** Modules to import first. */
  readonly preload: readonly string[];
  readonly url: string;
  readonly key: string;
  /** The complaint if the module has registered nothing under the key. */
  readonly missing: string;
}

/** Valid as a script and as a module, since a parent's --input-type applies to it. */
export const BOOTSTRAP: string = `
  import('node:worker_threads')
    .then(async ({ workerData: { rast: { entry, setup } } }) => {
      const entries = (globalThis[Symbol.for('rast.entries')] = new Map());
      for (const url of [...entry.preload, entry.url]) await import(url);
      const run = entries.get(entry.key);
      if (!run) throw Object.assign(new Error(entry.missing), { code: 'ERR_RAST_WORKER_LOAD' });
      await run(setup);
    })
    .catch((error) => process.nextTick(() => { throw error; }));
`;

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

/** Takes `import.meta.url`, a URL or `__filename`. */
export function moduleUrlOf(name: string, module: string | URL): string {
  const text: unknown = (module as URL | undefined)?.href ?? module;
  if (typeof text === 'string' && isAbsolute(text)) return pathToFileURL(text).href;
  if (typeof text === 'string' && /^(file|data):/.test(text)) return text;
  return refuse(
    name,
    'a file URL or an absolute path, such as import.meta.url or __filename',
    module,
  );
}
