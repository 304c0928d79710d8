export { type Codec, type Infer, type Input, t } from '@rast/codec';
export {
  Table,
  table,
  type TableChanges,
  type TableDefinition,
  type TableOptions,
} from '@rast/table';
export { type Edge, edge, type EdgeOptions, type Key } from './tree/edge.js';
export { createRunner, type Runner } from './runner.js';
export type * from './tree/service-types.js';
export { type SharedCell, type SharedValue, sharedValue } from './tree/shared.js';
export type { Sink, SinkOptions } from './tree/sink.js';
export type { Origin, Source, SourceOptions, SourceStep } from './tree/source.js';
export { defineTree, type EdgeEntry, type Tree, type TreeOptions } from './tree/tree.js';
export type * from './tree/types.js';
