// A made-up log, the same every time, for running without a file.
import type { AccessLogEntry } from '@rast/formats';
import type { Source } from '@rast/node';

export type Hit = Pick<AccessLogEntry, 'file' | 'path' | 'status' | 'bytes'>;

export const SAMPLE_LINES = 200_000;
const CHUNK_LINES = 250;

export function* sampleChunks(lines: number = SAMPLE_LINES): Iterable<Hit[]> {
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const paths = Array.from({ length: 2000 }, (_, page) => `/articles/${page}`);
  const hit = (): Hit => {
    const path = paths[Math.floor(paths.length ** random())]!;
    const status = [304, 304, 404, 301, 500][Math.floor(random() * 50)] ?? 200;
    return {
      file: 'sample',
      path,
      status,
      bytes: status === 304 ? 0 : Math.floor(random() * 50_000),
    };
  };
  for (let left = lines; left > 0; left -= CHUNK_LINES) {
    const chunk = [];
    while (chunk.length < Math.min(left, CHUNK_LINES)) chunk.push(hit());
    yield chunk;
  }
}

/** Made once on a thread. */
let chunks: Hit[][] | undefined;

/** The shards take its chunks in turn. A position is the number of the next one. */
export const sample: Source<Hit[], number> = {
  *open({ shard, shards, position = 0 }) {
    if (typeof position !== 'number')
      throw new Error('The checkpoint is of a job that read files. Name them again');
    chunks ??= [...sampleChunks()];
    const total = Math.ceil((chunks.length - shard) / shards);
    for (let index = shard, done = 1; index < chunks.length; index += shards, done++) {
      if (index >= position)
        yield { items: [chunks[index]!], position: index + 1, progress: { done, total } };
    }
  },
};
