export { t } from '@rast/codec';
export { FileError } from '@rast/io';
export { accessLog } from './access-log/source.js';
export { csvSink } from './csv/sink.js';
export { csv } from './csv/source.js';
export { ndjsonSink } from './json/sink.js';
export { ndjson } from './json/source.js';
export type * from './api/types.js';
