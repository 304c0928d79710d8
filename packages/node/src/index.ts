export * from '@rast/allocator';
export * from '@rast/atomics';
export * from '@rast/codec';
export * from '@rast/lfqueue';
export * from '@rast/mptree';
export * from '@rast/sharder';
export * from '@rast/timers';
export { defineNode } from './define-node.js';
export type { App, NodeStats, RastNode, StartOptions, StopReport, WorkStats } from './types.js';
