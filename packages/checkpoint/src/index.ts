export type { Cluster, ClusterStats } from './cluster.js';
export { directoryStore, type DirectoryStoreOptions } from './directory/directory-store.js';
export { CheckpointError, type CheckpointErrorCode } from './errors.js';
export type { CheckpointStore, CommitOptions, PartChange } from './store.js';
