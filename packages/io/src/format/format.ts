/** What a format must say for a file source to read it. The source finds and reads ranges, and the format finds records. */

/** Whole lines of one file, from the start of a record. */
export interface Chunk<Item> {
  /** In the buffer from `Body.room`. The format must not change these bytes. */
  readonly bytes: Buffer;
  /** Records that start here or later are another shard's. */
  readonly stop: number;
  /** The bytes are exactly one record, which may lack its ending. */
  readonly isOneRecord: boolean;
  readonly file: string;
  readonly fileIndex: number;
  /** The place of the first byte in the file. */
  readonly offset: number;
  /** The number of the line that starts at this place in `bytes`. May be called after `parse` has returned. */
  lineAt(at: number): number;
  /** Gives a record that does not fit to `onError`, and returns the items that stand for it. Or throws. */
  reject(at: number, text: string, reason: string): readonly Item[];
}

export interface Parsed<Item> {
  readonly items: Item[];
  /** How many bytes the records took. It is 0 if the first goes on past the chunk. */
  readonly length: number;
  lineOf(index: number): number;
}

/** The state of a {@link Quoting} at the start of a record. */
export const RECORD_START = 0;
/** The only other state that can follow a line ending. */
export const IN_QUOTES = 1;

/** For a format in which a line ending may be part of a record: gives the state after some bytes. */
export type Quoting = (state: number, bytes: Buffer) => number;

/** How the records of one file are read. */
export interface Body<Item> {
  /** Where the first record starts, after any header. */
  readonly start: number;
  readonly quoting?: Quoting;
  /** Memory for the next chunk. It is filled and parsed with no wait in between. */
  room(length: number): Buffer;
  parse(chunk: Chunk<Item>): Parsed<Item>;
}

/** A {@link BodyFinder} is first shown so many bytes, or all that there are so far. */
export const FIRST_HEAD_BYTES = 4096;

/**
 * Finds the body in a file's first bytes, whose text begins at `from`. Returns undefined if it needs more bytes and
 * `isAll` is false. Throws if the file cannot be read.
 */
export type BodyFinder<Item> = (
  head: Buffer,
  from: number,
  isAll: boolean,
) => Body<Item> | undefined;

export interface Format<Item> {
  /** The source's name in error messages. */
  readonly name: string;
  /** The usual length of a chunk. */
  readonly chunkBytes: number;
  /** The usual length of a chunk whose items are all handled in one call. */
  readonly batchBytes?: number;
  /** Called once for each opening of the source. */
  open(): BodyFinder<Item>;
}

/** The reason for a record whose bytes do not decode. */
export const NOT_UTF8 =
  "it has bytes that are not UTF-8. Name the file's encoding with the option encoding, as in encoding: 'latin1'";
