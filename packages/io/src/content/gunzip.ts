/** Decompresses a stream. Unlike a pipeline, it gives all that has come out before it throws a fault. */
import { builtin, uninterrupted } from '@rast/atomics/internal';
import type { Bytes } from './byte-streams.js';

/** Input is fed in small pieces, because gzip can expand it a thousandfold and all the output is then in memory. */
const INPUT_BYTES = 16_384;
const OUTPUT_BYTES = 65_536;

export async function* gunzip(source: Bytes): Bytes {
  const inflater = uninterrupted(() => builtin('zlib').createGunzip({ chunkSize: OUTPUT_BYTES }));
  const output: Buffer[] = [];
  let fault: NodeJS.ErrnoException | undefined;
  let givenBytes = 0;
  let isClosed = false;
  let endWait = (): void => {};
  inflater
    .on('data', (bytes: Buffer) => output.push(bytes))
    .on('error', (error) => (fault ??= error))
    .on('close', () => {
      isClosed = true;
      endWait();
    });
  /** Resolves when the inflater has dealt with the input, or with its end. */
  const feed = (input?: Buffer): Promise<void> =>
    new Promise((resolve) => {
      endWait = resolve;
      if (isClosed) resolve();
      else if (input === undefined) inflater.end();
      else inflater.write(input, () => resolve());
    });
  try {
    for await (const bytes of source) {
      for (let at = 0; at < bytes.length && !fault; at += INPUT_BYTES) {
        const input = bytes.subarray(at, at + INPUT_BYTES);
        // The inflater works on another thread while the caller deals with its last output.
        const fed = inflater.bytesWritten === givenBytes ? feed(input) : undefined;
        givenBytes += input.length;
        yield* output.splice(0);
        await fed;
        // The inflater stops at a zero after the end of the data, and takes all the rest for padding.
        const unread = input.subarray(
          Math.max(input.length - (givenBytes - inflater.bytesWritten), 0),
        );
        if (unread.some((byte) => byte !== 0)) fault ??= new Error('more follows its padding');
      }
      yield* output.splice(0);
      if (fault) break;
    }
    await feed();
    yield* output.splice(0);
  } finally {
    inflater.destroy();
  }
  if (fault === undefined) return;
  const what = fault.code === 'Z_BUF_ERROR' ? 'truncated' : 'damaged';
  throw new Error(`the gzip data is ${what} (${fault.message})`, { cause: fault });
}
