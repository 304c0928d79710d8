export { directoryStore, type DirectoryStoreOptions } from './directory/directory-store.js';
export { CheckpointError, type CheckpointErrorCode } from './errors.js';
export type { CheckpointStore, PartChange } from './store.js';
