export type { Cluster, ClusterStats } from './cluster.js';
export { directoryStore, type DirectoryStoreOptions } from './directory/directory-store.js';
export { CheckpointError, type CheckpointErrorCode } from './contract/errors.js';
export type { CheckpointStore, CommitOptions, PartChange } from './contract/store.js';
