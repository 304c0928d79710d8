/** Positions of version 1 counted the bytes of UTF-16 and Latin-1 before they were decoded. This finds those places in the text. */
import { encodingOf, UTF8 } from '../content/decoding.js';
import { DiskReader } from '../content/disk.js';
import { contentOf, firstDecompressedOf } from '../content/opening.js';
import type { Identity } from '../listing/describe.js';
import { Yielder } from '../runtime/waiting.js';

/**
 * `rawOf` gives rising offsets in the undecoded bytes. The result maps each index to the offset, in the text, of the
 * first character from there on.
 */
export async function decodedOffsets(
  file: Identity,
  defaultEncoding: string,
  rawOf: (index: number) => number,
): Promise<(index: number) => number> {
  const first = await firstDecompressedOf(file);
  const encoding = encodingOf(first, defaultEncoding);
  if (encoding === UTF8) return rawOf;
  const unit = encoding.startsWith('utf-16') ? 2 : 1;
  const content = contentOf(DiskReader.open(file), file.kind, defaultEncoding);
  const yielder = new Yielder();
  const offsets: number[] = [];
  let [raw, offset, wanted] = [encodingOf(first, '') === '' ? 0 : unit, 0, rawOf(0)];
  try {
    while (wanted < Infinity && (await content.has(offset))) {
      const text = Buffer.allocUnsafe(content.size - offset);
      content.read(text, offset);
      for (let at = 0; at < text.length; at++) {
        const byte = text[at]!;
        if ((byte & 0xc0) === 0x80) continue;
        while (wanted <= raw) wanted = rawOf(offsets.push(offset + at));
        raw += byte >= 0xf0 ? 2 * unit : unit;
      }
      content.release((offset += text.length));
      await yielder.after(text.length);
    }
  } finally {
    await content.close();
  }
  while (wanted <= raw) wanted = rawOf(offsets.push(offset));
  return (index) => offsets[index] ?? Infinity;
}
