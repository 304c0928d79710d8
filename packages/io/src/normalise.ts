/** Turns a run of lines, however it was saved, into bytes whose lines end in line feeds. */
import type { TextFormat } from './format.js';

export const LF = 0x0a;
export const CR = 0x0d;

/** Works in place where it can. */
export function normalise(raw: Buffer, { encoding }: TextFormat): Buffer {
  const bytes = encoding === 'bytes' ? raw : fromUtf16(raw, encoding === 'utf16be');
  return bytes.subarray(0, withLineFeeds(bytes));
}

function fromUtf16(raw: Buffer, isBigEndian: boolean): Buffer {
  const units = raw.subarray(0, raw.length & ~1);
  const text = (isBigEndian ? units.swap16() : units).toString('utf16le');
  return Buffer.from(units.length < raw.length ? `${text}\ufffd` : text);
}

/** Works in place, and returns the new length. */
function withLineFeeds(bytes: Buffer): number {
  let [read, written] = [0, 0];
  for (let at; (at = bytes.indexOf(CR, read)) !== -1;) {
    bytes.copyWithin(written, read, at);
    written += at - read;
    read = at + (bytes[at + 1] === LF ? 2 : 1);
    bytes[written++] = LF;
  }
  if (written < read) bytes.copyWithin(written, read);
  return written + bytes.length - read;
}
