// For the other @rast packages only. Any release may change it.
export { DirectoryStore } from './directory/directory-store.js';
export { type Disk, type DiskFile, type DiskLock, realDisk } from './directory/disk.js';
export { failureOf } from './errors.js';
export { type KeptPart, type Program, type ProgramProcessor, reconcile } from './stored/changes.js';
export { encodeManifest, type Manifest, MANIFEST } from './stored/manifest.js';
export { type StoredMessage } from './stored/messages.js';
export { nameOfPart, type Part, type ShardPartKind } from './stored/parts.js';
