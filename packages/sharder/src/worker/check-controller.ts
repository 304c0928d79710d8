import { checkFunction, checkOptional } from '@rast/atomics/internal';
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
