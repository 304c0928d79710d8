/**
 * Pairs the host's twins, which are definitions of one shape in one module, with a worker's.
 *
 * Where both threads run the same text, twins are paired by their call sites. They are paired by order if
 * they share a site, as in a loop, or if the host runs transformed text, as under a test runner.
 *
 * A loader other than Node's can evaluate the module again without a trace, so that the host's
 * calls are those of several evaluations. A new evaluation is taken to begin where the first site recurs
 * in a later tick, unless the worker's single evaluation has the same recurrence.
 */

export interface Call {
  /** The hash of the module's text, and the positions of its frames on the stack. */
  readonly site: string;
  /** Calls with no microtask between them share a tick, and so an evaluation. */
  readonly tick: number;
  /** Whether it may belong to a later evaluation than the call before it. */
  readonly mayBeReload: boolean;
}

/** The worker's counterpart of the host's `call`, if it has one. */
export function counterpartOf<Twin extends { readonly site: string }>(
  call: Call,
  calls: readonly Call[],
  twins: readonly Twin[],
): Twin | undefined {
  const workerSites = new Set(twins.map(({ site }) => site));
  const sharedSites = new Set(calls.map(({ site }) => site).filter((one) => workerSites.has(one)));
  const isRival = ({ site }: { site: string }): boolean =>
    sharedSites.has(call.site) ? site === call.site : !sharedSites.has(site);
  const candidates = twins.filter(isRival);
  const sites = candidates.map(({ site }) => site);
  return candidates[placeInEvaluation(call, calls.filter(isRival), sites)];
}

function placeInEvaluation(call: Call, calls: Call[], workerSites: string[]): number {
  const last = calls.indexOf(call);
  let first = 0;
  for (let at = 1; at <= last; at++) {
    const { site, tick, mayBeReload } = calls[at]!;
    if (!mayBeReload || site !== calls[0]!.site || tick === calls[at - 1]!.tick) continue;
    let end = at;
    while (calls[end]?.tick === tick) end++;
    const hasWorkerGoneOn =
      end - first <= workerSites.length && workerSites[at - first] === workerSites[0];
    if (!hasWorkerGoneOn) first = at;
  }
  return last - first;
}
