import { InvalidArgumentError } from '@rast/atomics';
import { checkFunction, checkOptional, refuseMisspeltHooks } from '@rast/atomics/internal';
import type { Controller } from '../api/controller.js';

const HOOKS = [
  'preProcess',
  'onSwitch',
  'onRelease',
  'onStop',
  'getInitialSharding',
  'getResharding',
] as const;

/** Also refuses a hook that would never be called. */
export function checkController(controller: Controller, hasHostPlanner: boolean): void {
  checkFunction("The controller's processShard", controller?.processShard);
  checkOptional(controller, 'function', HOOKS, "The controller's ");
  if (hasHostPlanner && controller.getResharding) {
    throw new InvalidArgumentError(
      "The option rebalance.planner would override the controller's getResharding. Give only one",
    );
  }
  refuseMisspeltHooks('A controller', controller, HOOKS);
}
