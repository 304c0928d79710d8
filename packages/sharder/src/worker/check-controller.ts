import { InvalidArgumentError } from '@rast/atomics';
import { checkFunction, checkOptional, show } from '@rast/atomics/internal';
import type { Controller } from './controller.js';

const HOOKS = [
  'preProcess',
  'onSwitch',
  'onRelease',
  'onStop',
  'getInitialSharding',
  'getResharding',
] as const;

export function checkController(controller: Controller): Controller {
  checkFunction("The controller's processShard", controller?.processShard);
  checkOptional(controller, 'function', HOOKS, "The controller's ");
  return controller;
}

/**
 * Refuses a hook that would never be called. A controller may have members of its own, so a function
 * counts as a misspelt hook only if its name is close to that of a hook which the controller lacks.
 */
export function refuseUnusedHooks(controller: Controller, hasHostPlanner: boolean): void {
  if (hasHostPlanner && controller.getResharding) {
    throw new InvalidArgumentError(
      "The option rebalance.planner would override the controller's getResharding. Give only one",
    );
  }
  const missing = HOOKS.filter((hook) => controller[hook] === undefined);
  for (const name of methodsOf(controller)) {
    const hook = missing.find((hook) => isMisspelling(name, hook));
    if (hook === undefined) continue;
    throw new InvalidArgumentError(
      `A controller has no hook ${show(name)}. Call it ${hook} or, if it is a helper, something less alike`,
    );
  }
}

/** The names of an object's functions, inherited ones included. It calls no getter. */
function methodsOf(object: object | null): string[] {
  if (object === null) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(object))
    .filter(([, { value }]) => typeof value === 'function')
    .map(([name]) => name);
  return [...own, ...methodsOf(Object.getPrototypeOf(object))];
}

/**
 * Whether the names differ only by case, inner underscores and one slip: a letter added, dropped,
 * changed, or swapped with the next. Names that helpers may well have are not slips: those with another
 * first letter (`reprocess`, `_onStop`), and a short hook's with a letter changed (`onStep`).
 */
function isMisspelling(name: string, hook: string): boolean {
  const [given, wanted] = [name.toLowerCase().replace(/(?<=.)_/g, ''), hook.toLowerCase()];
  let same = 0;
  while (same < wanted.length && given[same] === wanted[same]) same++;
  if (same === 0) return false;
  const [a, b] = [given.slice(same), wanted.slice(same)];
  const isChanged = hook.length > 'onStop'.length && a.slice(1) === b.slice(1);
  const isSwapped = a.charAt(1) + a.charAt(0) + a.slice(2) === b;
  return a.slice(1) === b || a === b.slice(1) || isChanged || isSwapped;
}
