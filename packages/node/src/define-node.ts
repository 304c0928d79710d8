import { InvalidStateError } from '@rast/atomics';
import type { AllProcessors, Processor, Tree, TreeTypes } from '@rast/mptree';
import { Wiring } from '@rast/mptree/internal';
import { isShardWorker, moduleUrlOf, registerEntry } from '@rast/sharder/internal';
import type { Payload } from './protocol.js';
import { RunningNode } from './running-node.js';
import { TreeController } from './tree-controller.js';
import type { App, StartOptions } from './types.js';

/** How often this thread has seen each tree of each module, to tell twins apart. */
const timesDefined = new Map<string, number>();

/**
 * Joins a tree and its processors into something that can be started.
 *
 * Each worker imports `module` to get the processors' code. So call this while that module loads,
 * with the same tree on every thread, and keep the rest of the program behind `if (isMainThread)`
 * or in another file.
 *
 * @param module - `import.meta.url`, or `__filename` in CommonJS.
 *
 * @example
 * ```ts
 * const app = defineNode(import.meta.url, tree, [parser, counter]);
 * if (isMainThread) await main(await app.start());
 * ```
 */
export function defineNode<T extends TreeTypes, const List extends readonly Processor[]>(
  module: string | URL,
  tree: Tree<T>,
  processors: List & AllProcessors<T, List>,
): App<T> {
  const url = moduleUrlOf('The first argument of defineNode', module);
  const wiring = new Wiring(tree as never, processors);
  const key = keyOf(url, wiring);
  registerEntry<Payload>(key, (loop, payload) => new TreeController(wiring, loop, payload));
  const missing =
    `A worker imported ${url}, which did not define this node there. Call defineNode at the top ` +
    'level of that module, outside `if (isMainThread)`, with the same edges and shards on every thread.';

  async function start(options: StartOptions<TreeTypes> = {}): Promise<RunningNode> {
    if (!isShardWorker()) return RunningNode.start(wiring, { url, key, missing }, options);
    throw new InvalidStateError(
      `start() was called in one of the node's own workers, which import ${url} too. Put the call ` +
        "inside `if (isMainThread) { … }`, from 'node:worker_threads', or in another file.",
    );
  }
  return Object.freeze({ start }) as never;
}

function keyOf(url: string, wiring: Wiring): string {
  const description = `${url} ${wiring.describe()}`;
  const times = (timesDefined.get(description) ?? 0) + 1;
  timesDefined.set(description, times);
  return `${description}:${times}`;
}
