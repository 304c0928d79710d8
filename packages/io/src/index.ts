export { FileError } from './errors.js';
export { fileChunks, fileLines } from './sources.js';
export type {
  FileChunk,
  FileChunksOptions,
  FileLinesOptions,
  FileOptions,
  FilePaths,
  FilePosition,
} from './types.js';
export { callTransform, type CallTransformOptions } from './call-transform.js';
export { edgeWritable } from './edge-writable.js';
