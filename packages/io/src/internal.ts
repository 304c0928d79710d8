// For the other @rast packages only. Any release may change it.
export { FILE_OPTIONS, FileSource } from './file-source.js';
export * from './format/format.js';
export { CR, endingFrom, isEnding, LF, pastEnding } from './format/line-endings.js';
export { chunkFormat, lineFormat } from './format/lines.js';
export { lineSink } from './writing/line-sink.js';
