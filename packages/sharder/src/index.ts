export type { Controller, ControllerContext } from './controller.js';
export {
  InvalidPlanError,
  MoveRefusedError,
  StoppedError,
  WorkerExitError,
  WorkerLoadError,
} from './errors.js';
export type { RebalanceOptions, StopOptions, ThreadOptions } from './options.js';
export type { PlanInput, Planner, Sharding, Traffic } from './plan.js';
export { planSharding } from './planner.js';
export { Sharder, type SharderOptions } from './sharder.js';
export type { LoadStats, SharderErrorInfo, SharderStats } from './stats.js';
