/**
 * The queue's root, after the root block's own header:
 *
 *   16       128    256    384
 *   | signal | head | tail |
 *
 * head, tail: sources (see counted-nodes.ts). The head is never ahead of the tail.
 *
 * A node:
 *
 *   0        8      16           20     144
 *   | counts | next | read index | base | slot | slot | ...
 *
 * counts:     a pair of (sources that may still be copied, internal counter).
 * next:       a source that goes from NULL to a node to RETIRED, or from NULL to CLOSED.
 * read index: the first slot not yet popped.
 * base:       how many slots all earlier nodes had, modulo 2^32. Written before the node is linked.
 * slot:       a pair. (EMPTY, 0), and then once and for good one of (INLINE, the value),
 *             (a block that holds the value, 0) and (CLOSED, 0).
 *
 * Slots are filled strictly in order, and a node has a successor only when all of them are.
 */
import { ROOT_FIELDS_OFFSET } from '@rast/allocator/internal';
import { LINE_BYTES } from '@rast/atomics/internal';

export const SIGNAL_OFFSET: number = ROOT_FIELDS_OFFSET;
export const HEAD_OFFSET: number = LINE_BYTES;
export const TAIL_OFFSET: number = 2 * LINE_BYTES;
export const ROOT_BYTES: number = 3 * LINE_BYTES;

export const COUNTS_OFFSET = 0;
export const NEXT_OFFSET = 8;
export const READ_INDEX_OFFSET = 16;
export const BASE_OFFSET = 20;
export const SLOTS_OFFSET: number = READ_INDEX_OFFSET + LINE_BYTES;
export const SLOT_BYTES = 8;

// Sentinels that stand in place of a pointer. Real pointers are multiples of 8.
export const NULL = 0;
export const EMPTY = 0;
export const CLOSED = 1;
/** Ends a `next` that the head has passed. Plain NULL would invite a slow pusher to link a node here. */
export const RETIRED = 2;
export const INLINE = 3;

export const isPointer = (word: number): boolean => word > INLINE;
