/** Positions of version 1 counted the bytes of UTF-16 and Latin-1 before they were decoded. This finds those places in the text. */
import { encodingOf, UTF8 } from '../content/decoding.js';
import { DiskReader } from '../content/disk.js';
import { contentOf, firstUnpackedOf } from '../content/opening.js';
import type { Identity } from '../listing/describe.js';
import { Breather } from '../waiting.js';

/** `rawOf` gives rising offsets in the undecoded bytes. For each, the result gives that of the first character from there on. */
export async function decodedOffsets(
  file: Identity,
  unmarked: string,
  rawOf: (index: number) => number,
): Promise<(index: number) => number> {
  const first = await firstUnpackedOf(file);
  const encoding = encodingOf(first, unmarked);
  if (encoding === UTF8) return rawOf;
  const unit = encoding.startsWith('utf-16') ? 2 : 1;
  const content = contentOf(DiskReader.open(file), file.kind, unmarked);
  const breather = new Breather();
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
      await breather.after(text.length);
    }
  } finally {
    await content.close();
  }
  while (wanted <= raw) wanted = rawOf(offsets.push(offset));
  return (index) => offsets[index] ?? Infinity;
}
