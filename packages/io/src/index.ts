export { FileError } from './errors.js';
export { fileChunks, fileLines } from './sources.js';
export type { FileChunk, FileLinesOptions, FileOptions, FilePaths, FilePosition } from './types.js';
