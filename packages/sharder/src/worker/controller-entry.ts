/** The entry module of a sharder that is used alone: it loads the user's controller. */
import { registerEntry } from './bootstrap.js';
import type { Controller, ControllerContext } from './controller.js';
import { WorkerLoadError } from '../errors.js';
import type { Assignment } from '../host/supervisor.js';

const KEY = 'controller';

export interface ControllerPayload {
  readonly url: string;
  readonly data: unknown;
}

type Export = Controller | ((context: ControllerContext) => Controller | Promise<Controller>);

export function controllerEntry(): Assignment['entry'] {
  const missing = 'The workers cannot load @rast/sharder. Keep it out of the bundle.';
  if (!import.meta.url) throw new WorkerLoadError(missing);
  return { url: import.meta.url, key: KEY, missing };
}

registerEntry<ControllerPayload>(KEY, async (loop, { url, data }) => {
  const module = (await import(url)) as Controller & { default?: Export };
  const exported = module.default ?? module;
  return typeof exported === 'function' ? exported(loop.contextFor(data)) : exported;
});
