export * from '@rast/allocator';
export * from '@rast/arcswap';
export * from '@rast/atomics';
export * from '@rast/checkpoint';
export * from '@rast/codec';
export * from '@rast/io';
export * from '@rast/lfqueue';
export * from '@rast/mptree';
export * from '@rast/sharder';
export * from '@rast/table';
export * from '@rast/timers';
export { defineNode } from './define-node.js';
export type * from './api/stats.js';
export type {
  App,
  CheckpointOptions,
  RastNode,
  RunOptions,
  StartOptions,
  StopReport,
} from './api/types.js';
