/**
 * The heap's memory, which is valid when all zero.
 *
 *   | null | counts | claimed bitmap | owners | extents | arenas | segment | segment | ...
 *
 * counts:  how many arenas were ever taken, and how many segments are orphaned; then a random id of the
 *          heap, and the release epoch (see page-map.ts).
 * claimed: one word per segment, with a bit for each of its 32 pages. Clear bits are the common pool.
 * owners:  one word per segment: the arena that owns it, or one of the sentinels below.
 * extents: one word per owned segment: the bits of the pages that its owner tiles, as a rule all.
 * arenas:  one per attached thread.
 *
 *   0       4           128
 *   | taken | liveBytes | remote frees |
 *
 * liveBytes:    what its threads allocated less what they freed, modulo 2^32. Only the sum over
 *               all arenas means anything. Written only by the thread that has the arena.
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
 * Only a segment's owner writes sizes, or the tag FREE. An extent that stops short of its segment's
 * end closes with the controls of a FENCE, whose size reaches there.
 *
 * A block that is too big for a segment, or would tile one badly, has a span of pages to itself. Its
 * tag is LARGE, and its size in bytes takes the place of the two 16-bit sizes.
 */
import { LINE_BYTES, wholeLines } from '@rast/atomics/internal';

export const ARENAS_SEEN: number = LINE_BYTES;
export const ORPHAN_COUNT: number = LINE_BYTES + 4;
export const HEAP_ID: number = LINE_BYTES + 8;
export const RELEASE_EPOCH: number = LINE_BYTES + 12;
export const CLAIMED_BITMAP: number = 2 * LINE_BYTES;

export const ARENA_BYTES: number = 2 * LINE_BYTES;
export const LIVE_BYTES_OFFSET = 4;
export const REMOTE_FREES_OFFSET: number = LINE_BYTES;

/** Sentinels for a segment that no arena owns. */
export const NOBODY = 0;
/** Its thread has detached. Any thread that needs room adopts it. */
export const ORPHANED = -1;
/** Its thread filled it and moved on. The first thread to free into it adopts it. */
export const LEFT_FULL = -2;

/** Block states. */
export const USED = 0x5a3c96e1;
export const FREE = 0x2b7e1516;
/** Freed but not yet merged: on a remote-free stack or a quick list. */
export const SET_ASIDE = 0x4f1bbcdd;
/** In use, with a span of pages to itself. */
export const LARGE = 0x6c8e9cf5;
/** Covers the pages at the end of a segment that its owner has not claimed. */
export const FENCE = 0x3d4d51cb;

export const CONTROL_BYTES = 8;
export const TAG_OFFSET = -4;
export const MIN_BLOCK_BYTES = 16;

/** The one tuning constant: bigger segments need fewer claims, and strand more memory. */
export const MAX_SEGMENT_BYTES = 65_536;
const MIN_SEGMENT_BYTES: number = MAX_SEGMENT_BYTES / 16;
export const MIN_HEAP_BYTES: number = MAX_SEGMENT_BYTES;
const MAX_ARENAS = 1024;

/** One for each bit of a word. */
export const PAGES_PER_SEGMENT = 32;
export const firstPageOf = (segment: number): number => segment << 5;
export const segmentOfPage = (page: number): number => page >> 5;

/** Where everything lies in a heap of a given size. */
export interface Geometry {
  readonly segmentShift: number;
  readonly segmentBytes: number;
  readonly pageBytes: number;
  /** The most that blocks of one size may leave over in a segment. Spans lose no greater share. */
  readonly slackBytes: number;
  /** Segments are numbered by address, so the lowest numbers fall on the tables and are unused. */
  readonly firstSegment: number;
  readonly endSegment: number;
  readonly owners: number;
  readonly extents: number;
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
  const tableBytes = wholeLines(endSegment * 4);
  const owners = CLAIMED_BITMAP + tableBytes;
  const extents = owners + tableBytes;
  const arenas = extents + tableBytes;
  const arenaCount = Math.min(endSegment, MAX_ARENAS);
  const firstSegment = Math.ceil((arenas + arenaCount * ARENA_BYTES) / segmentBytes);
  return {
    segmentShift,
    segmentBytes,
    pageBytes: segmentBytes / PAGES_PER_SEGMENT,
    slackBytes: segmentBytes / 8,
    firstSegment,
    endSegment,
    owners,
    extents,
    arenas,
    arenaCount,
  };
}
