/** The two formats that know nothing but lines. */
import { isAscii, isUtf8 } from 'node:buffer';
import { type Chunk, type Format, NOT_UTF8, type Parsed } from './format.js';
import { CR, endingFrom, LF, pastEnding } from './line-endings.js';
import type { FileChunk } from '../api/types.js';

/** A read fits the processor's cache, and makes a string that V8 keeps with its young objects. */
const CHUNK_BYTES = 65_536;
/** Where nothing is allocated for a chunk, a whole block at a time costs least. */
const REUSED_CHUNK_BYTES = (1 << 20) + 2048;

/** Reused memory for chunks. A line longer than `keptBytes` gets memory of its own, which is not kept. */
class Room {
  private bytes = Buffer.alloc(0);

  constructor(private readonly keptBytes: number) {}

  readonly of = (length: number): Buffer => {
    if (length > this.keptBytes) return Buffer.allocUnsafeSlow(length);
    if (this.bytes.length === 0) this.bytes = Buffer.allocUnsafeSlow(this.keptBytes);
    return this.bytes.subarray(0, length);
  };
}

const SHARED_ROOM = new Room(CHUNK_BYTES);

function ownLinesOf({ bytes, stop }: Chunk<unknown>): Buffer {
  return bytes.subarray(0, pastEnding(bytes, endingFrom(bytes, stop - 1)));
}

export function lineFormat<Recovered>(): Format<string | Recovered> {
  return {
    name: 'fileLines',
    chunkBytes: CHUNK_BYTES,
    open: () => (_, start) => ({ start, room: SHARED_ROOM.of, parse: parseLines }),
  };
}

function parseLines<Recovered>(chunk: Chunk<string | Recovered>): Parsed<string | Recovered> {
  const bytes = ownLinesOf(chunk);
  const isPlain = isAscii(bytes);
  if (!isPlain && !isUtf8(bytes)) return parseEachLine(chunk, bytes);
  const text = bytes.toString(isPlain ? 'latin1' : 'utf8');
  const items = text.split(bytes.includes(CR) ? /\r\n?|\n/ : '\n');
  if (items.at(-1) === '') items.pop();
  return { items, length: bytes.length, lineOf: (index) => chunk.lineAt(0) + index };
}

function parseEachLine<Recovered>(
  chunk: Chunk<string | Recovered>,
  bytes: Buffer,
): Parsed<string | Recovered> {
  const [items, starts]: [(string | Recovered)[], number[]] = [[], []];
  for (let at = 0, end; at < bytes.length; at = pastEnding(bytes, end)) {
    const line = bytes.subarray(at, (end = endingFrom(bytes, at)));
    const text = line.toString();
    for (const item of isUtf8(line) ? [text] : chunk.reject(at, text, NOT_UTF8)) {
      items.push(item);
      starts.push(at);
    }
  }
  return { items, length: bytes.length, lineOf: (index) => chunk.lineAt(starts[index]!) };
}

export function chunkFormat<Recovered>(reuse: boolean): Format<FileChunk | Recovered> {
  const parse = (chunk: Chunk<unknown>): Parsed<FileChunk> => {
    const { file, fileIndex, offset } = chunk;
    const lines = ownLinesOf(chunk);
    const bytes = reuse && !lines.includes(CR) ? lines : copyWithLineFeeds(lines);
    const items = [{ bytes, file, fileIndex, offset, end: offset + lines.length }];
    return { items, length: lines.length, lineOf: () => chunk.lineAt(0) };
  };
  return {
    name: 'fileChunks',
    chunkBytes: reuse ? REUSED_CHUNK_BYTES : CHUNK_BYTES,
    open() {
      const room = reuse ? new Room(REUSED_CHUNK_BYTES) : SHARED_ROOM;
      return (_, start) => ({ start, room: room.of, parse });
    },
  };
}

function copyWithLineFeeds(lines: Buffer): Buffer {
  const copy = Buffer.allocUnsafeSlow(lines.length);
  let [read, written] = [0, 0];
  for (let at; (at = lines.indexOf(CR, read)) !== -1; read = pastEnding(lines, at)) {
    written += lines.copy(copy, written, read, at);
    copy[written++] = LF;
  }
  return copy.subarray(0, written + lines.copy(copy, written, read));
}
