// For the other @rast packages only. Any release may change it.
export { Board } from './protocol/board.js';
export { registerEntry } from './worker/entries.js';
export { callersOf } from './loading/call-stack.js';
export { recordDefinition } from './loading/definitions.js';
export { bundleBehind } from './loading/files.js';
export { checkNesting } from './loading/nesting.js';
export { moduleUrlOf } from './loading/modules.js';
export {
  stopTimeoutOf,
  THREAD_OPTIONS,
  type ThreadSettings,
  threadSettingsOf,
} from './host/options.js';
export { Deferred } from './host/outcome.js';
export { flushOutput } from './protocol/output.js';
export { type Assignment, Supervisor } from './host/supervisor.js';
export type { WorkerLoop } from './worker/worker-loop.js';
export { ShadowPaging } from './protocol/shadow-paging.js';
export { PREPARE_TO_LEAVE, RESUME } from './worker/hand-over.js';
