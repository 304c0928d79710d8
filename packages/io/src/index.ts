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
