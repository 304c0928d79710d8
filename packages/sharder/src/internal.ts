// For the other @rast packages only. Any release may change it.
export { Board } from './board.js';
export { isShardWorker, registerEntry } from './bootstrap.js';
export { moduleUrlOf } from './loading.js';
export { stopTimeoutOf, THREAD_OPTIONS, type ThreadSettings, threadSettingsOf } from './options.js';
export { Deferred } from './outcome.js';
export { type Assignment, Supervisor } from './supervisor.js';
export type { WorkerLoop } from './worker-loop.js';
export { ShadowPaging } from './shadow-paging.js';
