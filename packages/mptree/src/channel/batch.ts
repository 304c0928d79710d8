/**
 * A batch is a block of the heap that holds messages from one thread to one inbox.
 *
 *   0          4       8       12    16       18          20
 *   | capacity | count | epoch | end | origin | addressee | record | record | ...
 *
 * epoch: the epoch that its senders were in; see progress/epochs.ts.
 * end:   how many of its bytes are used.
 * origin, addressee: in a cluster, the senders' partition, and the address that they sent to.
 *
 * @rast/codec's records.ts draws the records.
 *
 * The sender owns the block until it pushes it, and the receiving shard from then on.
 */
import * as records from '@rast/codec/internal';

export const CAPACITY_OFFSET = 0;
export const COUNT_OFFSET = 4;
export const EPOCH_OFFSET = 8;
export const END_OFFSET = 12;
export const ORIGIN_OFFSET = 16;
export const ADDRESSEE_OFFSET = 18;
export const RECORDS_OFFSET = 20;

// These are used for every message. V8 folds a constant of this package, but looks up an import at each use.
export const TAG_BYTES: number = records.TAG_BYTES;
export const tagAt: typeof records.tagAt = records.tagAt;
export const setTag: typeof records.setTag = records.setTag;
