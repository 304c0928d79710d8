/** Reads all the lines of something that cannot be shared among shards. */
import type { Bytes } from './byte-streams.js';
import { formatOf, isGzip, SIGNATURE_BYTES } from './format.js';
import { gunzip } from './gunzip.js';
import { LineCutter, type Progress } from './line-cutter.js';
import { LF } from './normalise.js';
import type { Share } from './plain-file.js';

/** If the stream fails, the line that it cuts short is left out. */
export async function* readWholeStream(source: Bytes, share: Share): AsyncGenerator<Progress> {
  yield* withHead(source, (head, all) =>
    isGzip(head) ? withHead(gunzip(all), (...text) => cut(...text, share)) : cut(head, all, share),
  );
}

async function* cut(head: Buffer, all: Bytes, share: Share): AsyncGenerator<Progress> {
  const cutter = new LineCutter(formatOf(head), share);
  cutter.seek(share.offset, Infinity);
  let passed = 0;
  for await (const bytes of all) {
    const wanted = bytes.subarray(cutter.wanted - passed);
    passed += bytes.length;
    if (wanted.length > 0) yield cutter.cut(wanted.copy(cutter.room(wanted.length)));
  }
  yield cutter.cut(0);
}

/** Shows `use` the first bytes, without waiting for more than a first short line. */
async function* withHead<Result>(
  source: Bytes,
  use: (head: Buffer, all: Bytes) => AsyncIterable<Result>,
): AsyncGenerator<Result> {
  const rest = source[Symbol.asyncIterator]();
  try {
    let head = Buffer.alloc(0);
    while (head.length < (head.includes(LF) ? 2 : SIGNATURE_BYTES)) {
      const next = await rest.next();
      if (next.done) break;
      head = Buffer.concat([head, next.value]);
    }
    async function* all(): Bytes {
      yield head;
      yield* { [Symbol.asyncIterator]: () => rest };
    }
    yield* use(head, all());
  } finally {
    await rest.return?.();
  }
}
