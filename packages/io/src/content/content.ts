/** The text of one file, as UTF-8, after any decompression and decoding. Offsets count these bytes. */
export interface Content {
  /** If false, reads must go forward, and none may be before the last `release`. */
  readonly isSeekable: boolean;
  /** How many bytes can be read now. */
  readonly size: number;
  /** Nothing will follow `size`, so a last line needs no ending. */
  readonly isComplete: boolean;
  /** How many of the file's own bytes lie before an offset that has just been read. */
  diskOffsetOf(offset: number): number;
  /** Whether the byte at this offset is there. A stream first reads on. */
  has(offset: number): boolean | Promise<boolean>;
  /** Fills `into`, from bytes that are there. */
  read(into: Buffer, offset: number): void;
  release(offset: number): void;
  /** Returns a function from an offset that can be read now to the number of the line that starts there. The function may be called later. */
  lineFinder(): (offset: number) => number;
  close(): void | Promise<void>;
}
