/** Tells from a file's first bytes how it is stored. */

export interface TextFormat {
  readonly encoding: 'bytes' | 'utf16le' | 'utf16be';
  /** The length of its byte-order mark. */
  readonly markBytes: number;
}

/** As much as `formatOf` looks at. */
export const HEAD_BYTES = 256;
/** Enough for every signature. */
export const SIGNATURE_BYTES = 10;

/** Each is matched against the first bytes in hexadecimal. */
const UNREADABLE: readonly (readonly [signature: RegExp, what: string])[] = [
  [/^425a683[1-9](314159265359|177245385090)/, 'bzip2 data'],
  [/^fd377a585a00/, 'xz data'],
  [/^28b52ffd/, 'zstd data'],
  [/^04224d18/, 'lz4 data'],
  [/^1f9d/, 'data from compress (.Z)'],
  [/^1f8b/, 'gzip data inside gzip'],
  [/^504b(0304|0506)/, 'a zip archive'],
  [/^377abcaf271c/, 'a 7z archive'],
];

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Throws if the bytes are known not to be text that can be read. */
export function formatOf(head: Buffer): TextFormat {
  const hex = head.toString('hex', 0, SIGNATURE_BYTES);
  const [, what] = UNREADABLE.find(([signature]) => signature.test(hex)) ?? [];
  if (what) throw new Error(`it looks like ${what}; unpack it first, or pipe it in unpacked`);
  if (/^(fffe0000|0000feff)/.test(hex))
    throw new Error('it looks like UTF-32; convert it to UTF-8');
  if (hex.startsWith('efbbbf')) return { encoding: 'bytes', markBytes: 3 };
  if (hex.startsWith('fffe')) return { encoding: 'utf16le', markBytes: 2 };
  if (hex.startsWith('feff')) return { encoding: 'utf16be', markBytes: 2 };
  return { encoding: unmarkedEncodingOf(head), markBytes: 0 };
}

/** UTF-16 that is mostly Latin letters gives itself away by a zero in every other byte. */
function unmarkedEncodingOf(head: Buffer): TextFormat['encoding'] {
  const pairs = Math.min(head.length, HEAD_BYTES) >> 1;
  let [little, big] = [0, 0];
  for (let at = 0; at < 2 * pairs; at += 2) {
    if (head[at] !== 0 && head[at + 1] === 0) little++;
    if (head[at] === 0 && head[at + 1] !== 0) big++;
  }
  return little > pairs / 2 ? 'utf16le' : big > pairs / 2 ? 'utf16be' : 'bytes';
}
