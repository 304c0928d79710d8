import type { FileError } from './errors.js';

/** One path or several. `'-'` is standard input. */
export type FilePaths = string | URL | readonly (string | URL)[];

/** The file of a processor with one shard, or a function from a shard's number to its file. */
export type SinkPath = string | URL | ((shard: number) => string | URL);

/** The options that {@link fileChunks} and {@link fileLines} share. */
export interface FileOptions<Recovered = never> {
  /** The longest line, in the file's own bytes and without its ending. Default 16 MiB, at most 256. */
  maxLineBytes?: number;
  /**
   * Hears an error in place of failing the node, and reading goes on with the next line or file. It
   * runs on the shard's thread, and if it returns an array, that is given to `each` as items.
   */
  onError?: (error: FileError) => readonly Recovered[] | void;
  /** This shard reads all of these files by itself. Otherwise every shard must name the same ones. */
  whole?: boolean;
}

/** Options of {@link fileLines}. */
export interface FileLinesOptions<Recovered = never> extends FileOptions<Recovered> {
  /**
   * For a file that is neither UTF-16 nor marked as UTF-8. Left out, it is UTF-8, with a warning if
   * some bytes are not valid and so become U+FFFD.
   */
  encoding?: 'utf8' | 'utf-8' | 'latin1';
}

/** Options of {@link fileChunks}. */
export interface FileChunksOptions<Recovered = never> extends FileOptions<Recovered> {
  /** Faster, with chunks of up to 1 MiB in place of 64 KiB, but a chunk's `bytes` are overwritten once `each` has finished with it. */
  reuse?: boolean;
}

/** A run of whole lines. */
export interface FileChunk {
  /** Every line ending is a line feed, and UTF-16 has become UTF-8. */
  readonly bytes: Buffer;
  /** The path, as it was given. */
  readonly file: string;
  /** Its place in the list of paths. */
  readonly fileIndex: number;
  /** Where the first line starts in the file, after any decompression. */
  readonly offset: number;
  /** Where the line after the last one starts: the `offset` of the file's next chunk. */
  readonly end: number;
}

/** How far a shard has read. */
export interface FilePosition {
  /** Which of the paths it is reading. */
  readonly fileIndex: number;
  /** It has given out all its lines that start before this. */
  readonly offset: number;
  /** Tells the file from one that has taken its name. */
  readonly inode?: number;
  /** With checkpoints, in place of that: the file's size and a sum of samples of it. */
  readonly mark?: string;
  /** With checkpoints: the marks of the files before it. */
  readonly earlier?: string;
  /** With checkpoints: it has been read to its end. */
  readonly isDone?: boolean;
}

/** How far {@link fileSink} has got. */
export interface FileSinkPosition {
  /** How many bytes it has written. */
  readonly offset: number;
  /** How many of the last are in the sum. */
  readonly tailBytes: number;
  /** Their CRC-32, which tells the file from another. */
  readonly tailSum: number;
}
