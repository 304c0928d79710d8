/** A log file that is being added to, and the account of which of its bytes still matter. */
import type { PartChange } from '../contract/store.js';
import type { DiskFile } from './disk.js';
import { encodeFrame, fitToFrames, type FrameKind, HEADER_BYTES, sizeOfChange } from './frames.js';

export class Log {
  /** Where the next frame goes. */
  end: number = HEADER_BYTES;
  /** About what a compaction would leave. */
  liveBytes: number = 0;

  private readonly parts = new Map<string, { bytes: number; replacements: number }>();

  constructor(
    readonly file: DiskFile,
    readonly salt: number,
  ) {}

  /** How often each part has been replaced in this file. Changes before a part's last replacement are dead. */
  get replacements(): Map<string, number> {
    return new Map(Array.from(this.parts, ([name, { replacements }]) => [name, replacements]));
  }

  /** Writes frames, the last of kind `last`. If it rejects, `end` and the account are as they were. */
  async write(changes: readonly PartChange[], last: FrameKind): Promise<void> {
    const frames = fitToFrames(changes);
    let { end } = this;
    for (const [index, some] of frames.entries()) {
      const frame = encodeFrame(index + 1 < frames.length ? 'MORE' : last, some, this.salt, end);
      await this.file.write(end, frame);
      end += frame.length;
    }
    this.end = end;
    for (const change of changes) this.count(change);
  }

  /** Takes a change that is in the file into account. */
  count(change: PartChange): void {
    let part = this.parts.get(change.part);
    if (part === undefined) this.parts.set(change.part, (part = { bytes: 0, replacements: 0 }));
    const kept = change.append ? part.bytes : 0;
    const { length } = change.bytes;
    const bytes = kept > 0 || length === 0 ? kept + length : sizeOfChange(change);
    this.liveBytes += bytes - part.bytes;
    part.bytes = bytes;
    if (!change.append) part.replacements++;
  }
}
