export { FileError } from './api/errors.js';
export { fileSink } from './file-sink.js';
export { fileChunks, fileLines } from './sources.js';
export type {
  FileChunk,
  FileChunksOptions,
  FileLinesOptions,
  FileOptions,
  FilePaths,
  FilePosition,
  FileSinkPosition,
  SinkPath,
} from './api/types.js';
export { callTransform, type CallTransformOptions } from './call-transform.js';
export { edgeWritable } from './edge-writable.js';
