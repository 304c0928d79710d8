// Turns a file, however it was saved, into chunks of whole UTF-8 lines.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';

type Bytes = AsyncIterable<Buffer>;

const READ_BYTES = 1 << 20;
const CHUNK_BYTES = 120_000;
/** Only the start of a longer line is kept, so a file without line ends cannot fill memory. */
const MAX_LINE_BYTES = 1 << 20;
const [LF, CR] = [0x0a, 0x0d];

export function readChunks(file: string): Bytes {
  const source =
    file === '-' ? process.stdin : createReadStream(file, { highWaterMark: READ_BYTES });
  return wholeLines(withHead(withHead(source, gunzipIfNeeded), toUtf8));
}

/** Lets `choose` see the first bytes of a stream before any are passed on. */
async function* withHead(source: Bytes, choose: (head: Buffer, all: Bytes) => Bytes): Bytes {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  for (let next; head.length < 4 && !(next = await iterator.next()).done;) {
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): Bytes {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  yield* choose(head, all());
}

function gunzipIfNeeded(head: Buffer, all: Bytes): Bytes {
  if (head[0] !== 0x1f || head[1] !== 0x8b) return all;
  // Any error also reaches whoever reads the result.
  return pipeline(all, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
}

function toUtf8([first, second]: Buffer, all: Bytes): Bytes {
  // A log starts with ASCII, so a zero byte gives UTF-16 away even without a byte-order mark.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return decode('utf-16le', all);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return decode('utf-16be', all);
  return first === 0xef && second === 0xbb ? decode('utf-8', all) : all;
}

async function* decode(encoding: string, source: Bytes): Bytes {
  const decoder = new TextDecoder(encoding);
  for await (const bytes of source) yield Buffer.from(decoder.decode(bytes, { stream: true }));
  yield Buffer.from(decoder.decode());
}

async function* wholeLines(source: Bytes): Bytes {
  let partial: Buffer = Buffer.alloc(0);
  let endsWithCr: boolean | undefined;
  for await (const bytes of source) {
    endsWithCr ??= bytes.includes(LF) ? false : bytes.subarray(0, -1).includes(CR) || undefined;
    if (endsWithCr) bytes.forEach((byte, index) => byte === CR && (bytes[index] = LF));
    let start = 0;
    for (let end; (end = endOfChunk(bytes, start)) > start; start = end) {
      const chunk = bytes.subarray(start, end);
      yield partial.length > 0 ? Buffer.concat([partial, chunk]) : chunk;
      partial = Buffer.alloc(0);
    }
    if (partial.length < MAX_LINE_BYTES) partial = Buffer.concat([partial, bytes.subarray(start)]);
  }
  if (partial.length > 0) yield partial;
}

/** Just after the last line end within a chunk's reach, or else after the first one beyond it. */
function endOfChunk(bytes: Buffer, start: number): number {
  const end = bytes.lastIndexOf(LF, start + CHUNK_BYTES) + 1;
  return end > start ? end : bytes.indexOf(LF, start) + 1;
}
