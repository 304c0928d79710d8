/**
 * The cell's root, after the root block's own header:
 *
 *   16                 24            128
 *   | version, value   | open page   | the first page of records |
 *
 * version, value: a pair. The cell owns one reference to the value; each change raises the version.
 * open page:      where to start looking for a vacant record; NULL for the first page. Only a hint.
 *
 * A page is a link to the next page, and then eight records of a cache line each. Pages are added and
 * never removed. A record belongs to one attachment at a time:
 *
 *   0        4            8
 *   | thread | generation | 8 debt slots |
 *
 * thread:     0, or the thread's id plus one.
 * generation: the attachment's shard of the generation lock; odd while it is reading under the lock.
 * debt slot:  NULL, or a value that the attachment is using without having counted its reference.
 */
import { ROOT_FIELDS_OFFSET } from '@rast/allocator/internal';
import { LINE_BYTES } from '@rast/atomics/internal';

export const CELL_OFFSET: number = ROOT_FIELDS_OFFSET;
export const OPEN_PAGE_OFFSET: number = CELL_OFFSET + 8;

export const RECORDS_PER_PAGE = 8;
export const FIRST_PAGE_OFFSET: number = LINE_BYTES;
export const PAGE_BYTES: number = (1 + RECORDS_PER_PAGE) * LINE_BYTES;
export const ROOT_BYTES: number = FIRST_PAGE_OFFSET + PAGE_BYTES;

export const GENERATION_OFFSET = 4;
export const DEBTS_OFFSET = 8;
export const DEBT_SLOTS = 8;
