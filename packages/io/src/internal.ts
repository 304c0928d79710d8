// For the other @rast packages only. Any release may change it.
export { FILE_OPTIONS, FileSource } from './file-source.js';
export * from './format.js';
export { CR, endingFrom, isEnding, LF, pastEnding } from './line-endings.js';
export { chunkFormat, lineFormat } from './lines.js';
export { type LineEncoder, lineSink } from './writing/line-sink.js';
