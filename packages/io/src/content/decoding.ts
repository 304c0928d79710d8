/** Makes UTF-8 of a file's bytes. Its first bytes say whether it is gzipped, and a byte-order mark or an option names its encoding. */
import { refuse } from '@rast/atomics/internal';
import { countEndings, LF } from '../format/line-endings.js';
import type { Bytes } from './byte-streams.js';
import { gunzip } from './gunzip.js';

export const UTF8 = 'utf-8';
export const BOM_BYTES = 4;

const BOMS: readonly (readonly [hex: string, encoding: string])[] = [
  ['efbbbf', UTF8],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

export class UndecodableError extends Error {
  /** How many lines after the text that has been given. */
  readonly linesAhead: number;

  constructor(encoding: string, linesAhead: number) {
    super(
      `it has bytes that are not ${encoding}. A byte-order mark names a file's encoding, or else the option encoding`,
    );
    this.linesAhead = linesAhead;
  }
}

/** Checks the option `encoding`, and returns the encoding's standard name. */
export function checkEncoding(label: unknown): string {
  try {
    return new TextDecoder(label as string | undefined).encoding;
  } catch {
    return refuse('encoding', "a label of TextDecoder, such as 'latin1' or 'utf-16le'", label);
  }
}

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

export function encodingOf(head: Buffer, defaultEncoding: string): string {
  const hex = head.toString('hex', 0, BOM_BYTES);
  return BOMS.find(([bom]) => hex.startsWith(bom))?.[1] ?? defaultEncoding;
}

export function decompress(raw: Bytes): Bytes {
  return withHead(raw, (head, all) => (isGzip(head) ? gunzip(all) : all));
}

export function decode(raw: Bytes, defaultEncoding: string): Bytes {
  return withHead(decompress(raw), (head, all) => {
    const encoding = encodingOf(head, defaultEncoding);
    return encoding === UTF8 ? all : transcode(all, encoding);
  });
}

async function* transcode(source: Bytes, encoding: string): Bytes {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const utf8Of = (piece?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(piece, { stream: piece !== undefined }));
    } catch {
      // The piece may begin inside a character.
      const text = new TextDecoder(encoding).decode(piece);
      const before = text.slice(0, Math.max(text.indexOf('\ufffd', 1), 0));
      throw new UndecodableError(encoding, countEndings(Buffer.from(before), undefined));
    }
  };
  for await (const piece of source) {
    const text = utf8Of(piece);
    if (text.length > 0 || piece.length === 0) yield text;
  }
  const rest = utf8Of();
  if (rest.length > 0) yield rest;
}

/** Gives `use` the first bytes and the whole stream. It waits for no more than one short line. */
async function* withHead(source: Bytes, use: (head: Buffer, all: Bytes) => Bytes): Bytes {
  const rest = source[Symbol.asyncIterator]();
  try {
    let head = Buffer.alloc(0);
    while (head.length < (head.includes(LF) ? 2 : BOM_BYTES)) {
      const next = await rest.next();
      if (next.done || next.value.length === 0) break;
      head = Buffer.concat([head, next.value]);
    }
    async function* all(): Bytes {
      if (head.length > 0) yield head;
      yield* { [Symbol.asyncIterator]: () => rest };
    }
    yield* use(head, all());
  } finally {
    await rest.return?.();
  }
}
