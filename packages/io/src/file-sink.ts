import { refuse, refuseOptions } from '@rast/atomics/internal';
import type { Sink } from '@rast/mptree';
import type { FileSinkPosition, SinkPath } from './api/types.js';
import { lineSink } from './writing/line-sink.js';

/**
 * A sink that writes each string as one line, in UTF-8. A new job starts the file afresh, as `>` does, and one
 * that resumes goes on where its checkpoint says. With several shards, give each a file of its own.
 *
 * @example
 * ```ts
 * tree.processor('out', { shards: 4, sink: fileSink((shard) => `part-${shard}.txt`), receive });
 * ```
 */
export function fileSink(path: SinkPath): Sink<string, FileSinkPosition> {
  // eslint-disable-next-line prefer-rest-params -- the signature must not offer them
  refuseOptions(arguments[1], 'fileSink takes no options. A new job empties its file');
  return lineSink(path, {
    name: 'fileSink',
    check(item) {
      if (typeof item !== 'string') refuse('An item for fileSink', 'a string', item);
      if (item.includes('\n') || item.includes('\r'))
        refuse('An item for fileSink', 'one line, with no line break in it', item);
    },
    lineOf: (item) =>
      typeof item === 'string' ? item : refuse('An item for fileSink', 'a string', item),
  });
}
