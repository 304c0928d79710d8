/**
 * The heap's memory, which is valid when all zero.
 *
 *   | null | counts | claimed bitmap | owners | arenas | segment | segment | ...
 *
 * counts:  how many arenas were ever taken, and how many segments are orphaned; then a random mark.
 * claimed: one bit per segment. The clear bits are the common pool.
 * owners:  one word per segment: the arena that owns it, or one of the marks below.
 * arenas:  one per attached thread.
 *
 *   0       4           128
 *   | taken | liveBytes | remote frees |
 *
 * liveBytes:    what its holders allocated less what they freed, modulo 2^32. Only the sum over
 *               all arenas means anything. Written by the holder alone.
 * remote frees: the top of a stack of blocks that other threads have freed.
 *
 * A segment is tiled with blocks. A block's pointer is the address of its data.
 *
 *   -8              -6     -4    0
 *   | previous size | size | tag | data ...
 *
 * previous size: the back control of the block before; 0 in a segment's first block.
 * size, tag:     the front control. Sizes count 8-byte units and include the controls.
 * tag:           the state, mixed with the pointer so that stray data rarely passes for a block.
 * data:          in a free block, the next and previous blocks of its list; in one that is set
 *                aside, the next block of its stack.
 *
 * Only a segment's owner writes sizes, or the tag FREE. A block too big for one segment has a run
 * of segments to itself, and its size in bytes in place of the two 16-bit sizes.
 */
import { LINE_BYTES, wholeLines } from '@rast/atomics/internal';

export const ARENAS_SEEN: number = LINE_BYTES;
export const ORPHAN_COUNT: number = LINE_BYTES + 4;
export const MARK: number = LINE_BYTES + 8;
export const CLAIMED_BITMAP: number = 2 * LINE_BYTES;

export const ARENA_BYTES: number = 2 * LINE_BYTES;
export const LIVE_BYTES_OFFSET = 4;
export const REMOTE_FREES_OFFSET: number = LINE_BYTES;

/** Owner marks. */
export const NOBODY = 0;
/** Its thread has detached. Any thread that needs room adopts it. */
export const ORPHANED = -1;
/** Its thread filled it and moved on. The first thread to free into it adopts it. */
export const LEFT_FULL = -2;
/** The first segment of a large block. */
export const LARGE = -3;

/** Block states. */
export const USED = 0x5a3c96e1;
export const FREE = 0x2b7e1516;
/** Freed but not yet merged: on a remote-free stack or a quick list. */
export const SET_ASIDE = 0x4f1bbcdd;

export const CONTROL_BYTES = 8;
export const TAG_OFFSET = -4;
export const MIN_BLOCK_BYTES = 16;

/** The one tuning constant: bigger segments need fewer claims, and strand more memory. */
export const MAX_SEGMENT_BYTES = 65_536;
const MIN_SEGMENT_BYTES: number = MAX_SEGMENT_BYTES / 16;
export const MIN_HEAP_BYTES: number = MAX_SEGMENT_BYTES;
const MAX_ARENAS = 1024;

/** Where everything lies in a heap of a given size. */
export interface Geometry {
  readonly segmentShift: number;
  readonly segmentBytes: number;
  /** Segments are numbered by address, so the lowest numbers fall on the tables and are unused. */
  readonly firstSegment: number;
  readonly endSegment: number;
  readonly owners: number;
  readonly arenas: number;
  readonly arenaCount: number;
}

export function geometryOf(bytes: number): Geometry {
  // A small heap gets small segments, so that it has enough of them to share out.
  const wanted = Math.min(Math.max(bytes / 256, MIN_SEGMENT_BYTES), MAX_SEGMENT_BYTES);
  const segmentShift = 31 - Math.clz32(wanted);
  const segmentBytes = 1 << segmentShift;
  // The end of the last segment must itself be a 32-bit integer.
  const endSegment = Math.min(bytes, 2 ** 31 - 1) >> segmentShift;
  const owners = CLAIMED_BITMAP + wholeLines(Math.ceil(endSegment / 32) * 4);
  const arenas = owners + wholeLines(endSegment * 4);
  const arenaCount = Math.min(endSegment, MAX_ARENAS);
  const firstSegment = Math.ceil((arenas + arenaCount * ARENA_BYTES) / segmentBytes);
  return { segmentShift, segmentBytes, firstSegment, endSegment, owners, arenas, arenaCount };
}
