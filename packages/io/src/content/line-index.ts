/**
 * Finds the numbers of lines in a plain file. A shard reads only its own blocks, and so cannot count as it
 * goes. Lines are counted when an error asks for one, and each part of the file only once on a thread.
 */
import { countEndings } from '../format/line-endings.js';
import { type DiskFile, DiskReader } from './disk.js';

const STRIDE_BYTES = 65_536;

/** A stride of the file, and how far its lines have been counted. */
interface Window {
  readonly start: number;
  readonly bytes: Buffer;
  at: number;
  line: number;
  previous: number | undefined;
}

export class LineIndex {
  /** At the start of each stride: the line, and the byte before. */
  private readonly starts: [line: number, previous?: number][] = [[1]];
  private window: Window | undefined;

  lineAt(file: DiskFile, offset: number): number {
    let { window } = this;
    const at = offset - (window?.start ?? 0);
    if (window === undefined || at < window.at || at > window.bytes.length)
      window = this.window = this.windowOf(file, Math.floor(offset / STRIDE_BYTES));
    return countTo(window, offset - window.start);
  }

  private windowOf(file: DiskFile, stride: number): Window {
    const { starts } = this;
    const room = Buffer.allocUnsafeSlow(STRIDE_BYTES);
    const disk = DiskReader.open(file);
    try {
      for (let next = Math.min(starts.length - 1, stride); ; next++) {
        const [start, [line, previous]] = [next * STRIDE_BYTES, starts[next]!];
        const window = { start, bytes: room.subarray(0, file.size - start), at: 0, line, previous };
        disk.read(window.bytes, start);
        if (next === stride) return window;
        starts.push([countTo(window, STRIDE_BYTES), window.previous]);
      }
    } finally {
      disk.close();
    }
  }
}

function countTo(window: Window, at: number): number {
  if (at === window.at) return window.line;
  window.line += countEndings(window.bytes.subarray(window.at, at), window.previous);
  window.previous = window.bytes[at - 1];
  window.at = at;
  return window.line;
}
