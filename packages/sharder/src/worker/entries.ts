/** What the modules on a worker have offered to run, and which offer the host meant. */
import { packError } from '@rast/atomics/internal';
import type { Definition } from '../loading/definitions.js';
import { realUrlOf } from '../loading/files.js';
import { counterpartOf } from '../loading/twins.js';
import type { Report } from '../protocol/messages.js';
import { thisWorker, type WorkerState } from '../loading/bootstrap.js';
import type { Controller } from '../api/controller.js';
import { WorkerLoop } from './worker-loop.js';

type MakeController = (loop: WorkerLoop) => Controller | Promise<Controller>;

interface Offer {
  readonly url: string;
  readonly shape: string;
  readonly site: string;
  /** Imports whatever else the controller needs. */
  load(payload: unknown): MakeController | Promise<MakeController>;
}

/** Offers a controller to the worker that is loading this module. Elsewhere it does nothing. */
export function registerEntry<Payload>(
  { url, shape, calls, index }: Definition,
  load: (payload: Payload) => MakeController | Promise<MakeController>,
): void {
  const worker = thisWorker();
  if (worker === undefined || worker.hasLoaded) return;
  (worker.offers ??= []).push({ url, shape, site: calls[index]!.site, load } satisfies Offer);
  worker.enter ??= () => enter(worker);
}

async function enter(worker: WorkerState): Promise<boolean> {
  const { entry, offers = [], setup } = worker;
  const offer = findOffer(entry.definition, offers as Offer[]);
  if (offer === undefined) return false;
  const fail = (error: unknown): void =>
    setup.port.postMessage({ type: 'failed', error: packError(error) } satisfies Report);
  try {
    // A loop keeps its thread alive, even if an import can never finish. So the imports come first.
    const makeController = await offer.load(setup.payload);
    worker.hasLoaded = true;
    setup.port.postMessage({ type: 'imported' } satisfies Report);
    const loop = new WorkerLoop(setup);
    loop.run(await makeController(loop)).catch(fail);
  } catch (error) {
    fail(error);
  }
  return true;
}

function findOffer({ url, shape, calls, index }: Definition, offers: Offer[]): Offer | undefined {
  const alike = offers.filter((offer) => offer.shape === shape);
  // The threads may have reached one file by different links.
  const module =
    alike.find((offer) => offer.url === url) ??
    alike.findLast((offer) => realUrlOf(offer.url) === realUrlOf(url));
  const twins = alike.filter((offer) => offer.url === module?.url);
  return counterpartOf(calls[index]!, calls, twins);
}
