/**
 * Lets a worker start workers of its own, but not without end.
 *
 * Every worker runs the module's top level, so a `start` that follows from it would start workers
 * that make the same call. So a start is refused while the module loads. A later start, as from a
 * timer, is refused if its stack repeats a call that led to this worker.
 */
import { InvalidStateError } from '@rast/atomics';
import { thisWorker } from './bootstrap.js';
import { type Frame, positionsOf, withoutQuery } from './call-stack.js';
import { nameOf } from './files.js';

const GUARD =
  "Put the call inside `if (isMainThread) { … }`, from 'node:worker_threads', or in a file that " +
  'workers do not import. They import all of a bundle.';

/** Throws if the start would recurse. Returns the starts that lead to the new workers. */
export function checkNesting(name: string, url: string, callers: readonly Frame[]): string[] {
  const start = `${withoutQuery(url)} ${positionsOf(callers)}`;
  const worker = thisWorker();
  if (worker === undefined) return [start];
  if (!worker.hasLoaded) {
    throw new InvalidStateError(
      `${name} was called in a worker that was still loading, so the workers of ${nameOf(url)} ` +
        `would call it too. ${GUARD}`,
    );
  }
  if (worker.entry.starts.includes(start)) {
    throw new InvalidStateError(
      `${name} was called in a worker that this very call had started, so the workers of ` +
        `${nameOf(url)} could multiply without end. If a handler makes it, give the inner node ` +
        `another module or another call. Otherwise: ${GUARD}`,
    );
  }
  return [...worker.entry.starts, start];
}
