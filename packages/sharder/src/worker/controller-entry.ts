/** The entry module of a sharder that is used alone: it loads the user's controller. */
import { type HostEntry, thisWorker } from '../loading/bootstrap.js';
import { checkController } from './check-controller.js';
import type { Controller, ControllerContext } from '../api/controller.js';
import { registerEntry } from './entries.js';
import { WorkerLoadError } from '../api/errors.js';
import { callersOf } from '../loading/call-stack.js';
import { recordDefinition } from '../loading/definitions.js';
import { bundleBehind, textOf } from '../loading/files.js';

/** Any copy of this package can run a controller, so the definition names no file. */
const DEFINITION = recordDefinition('rast:controller', '', []);

export interface ControllerPayload {
  readonly url: string;
  readonly data: unknown;
}

type Export = Controller | ((context: ControllerContext) => Controller | Promise<Controller>);
type Exports = Controller & { default?: Export; __esModule?: boolean };

export function controllerEntry(starts: readonly string[]): HostEntry {
  const missing = 'The workers cannot load @rast/sharder. Keep it out of the bundle.';
  const url = import.meta.url;
  if (!url) throw new WorkerLoadError(missing);
  const bundle = bundleBehind(url, callersOf(controllerEntry));
  if (bundle !== undefined && textOf(url) === undefined) throw new WorkerLoadError(missing);
  return { url, definition: DEFINITION, starts, missing };
}

async function importController(url: string): Promise<Export> {
  const module = (await import(/* webpackIgnore: true */ /* @vite-ignore */ url)) as Exports;
  const exported = (module.default ?? module) as Exports;
  // Compiled to CommonJS, a default export is one level further down.
  const isCompiled = exported.__esModule && exported.processShard === undefined;
  return isCompiled ? (exported.default ?? exported) : exported;
}

registerEntry<ControllerPayload>(DEFINITION, async ({ url, data }) => {
  const exported = await importController(url);
  return async (loop) => {
    const controller =
      typeof exported === 'function' ? await exported(loop.contextFor(data)) : exported;
    checkController(controller, thisWorker()!.setup.hasHostPlanner);
    return controller;
  };
});
