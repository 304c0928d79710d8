// A made-up log, the same every time, for running without a file.
import type { FileChunk, Source } from '@rast/node';

export const SAMPLE_LINES = 200_000;
const CHUNK_LINES = 250;

/** Each gives its bytes when it is called, so that skipping one is cheap. */
export function* sampleChunks(lines: number = SAMPLE_LINES): Iterable<() => Buffer> {
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const statusOf = (): number => [304, 304, 404, 301, 500][Math.floor(random() * 50)] ?? 200;
  const line = (): string => {
    const page = Math.floor(2000 ** random());
    const status = statusOf();
    const size = status === 304 ? '-' : Math.floor(random() * 50_000);
    return (
      `192.0.2.${page % 256} - - [01/Jan/2026:12:00:00 +0000] "GET /articles/${page}?ref=feed ` +
      `HTTP/1.1" ${status} ${size} "https://example.com/articles/" "Mozilla/5.0 (X11; Linux x86_64) ` +
      'AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0 Safari/537.36"\n'
    );
  };
  for (let left = lines; left > 0; left -= CHUNK_LINES) {
    const [length, seedBefore] = [Math.min(left, CHUNK_LINES), seed];
    yield () => Buffer.from(Array.from({ length }, line).join(''));
    if (seed !== seedBefore) continue;
    // Draws the numbers that the skipped lines would have.
    for (let skipped = 0; skipped < length; skipped++) {
      random();
      if (statusOf() !== 304) random();
    }
  }
}

/** The shards take its chunks in turn. A chunk's number stands for its offset. */
export const sample: Source<FileChunk, number> = {
  *open({ shard, shards, position = 0 }) {
    if (typeof position !== 'number')
      throw new Error('The checkpoint is of a job that read files. Name them again');
    const total = Math.ceil((SAMPLE_LINES / CHUNK_LINES - shard) / shards);
    let offset = 0;
    for (const make of sampleChunks()) {
      const end = offset + 1;
      if (offset >= position && offset % shards === shard) {
        yield {
          items: [{ bytes: make(), file: 'sample', fileIndex: 0, offset, end }],
          position: end,
          progress: { done: Math.floor(offset / shards) + 1, total },
        };
      }
      offset = end;
    }
  },
};
