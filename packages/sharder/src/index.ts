export type { Controller, ControllerContext } from './api/controller.js';
export {
  InvalidPlanError,
  MoveRefusedError,
  StoppedError,
  WorkerExitError,
  WorkerLoadError,
} from './api/errors.js';
export type { RebalanceOptions, StopOptions, ThreadOptions } from './host/options.js';
export type { PlanInput, Planner, Sharding, Traffic } from './api/plan.js';
export { planSharding } from './planning/planner.js';
export { Sharder, type SharderOptions } from './host/sharder.js';
export type { LoadStats, SharderErrorInfo, SharderStats } from './api/stats.js';
