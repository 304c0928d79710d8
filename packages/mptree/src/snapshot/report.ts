/** What the shards tell the host of a checkpoint. */

export interface Change {
  readonly address: number;
  readonly slot: number;
  readonly append: boolean;
  readonly bytes: Uint8Array;
}

/** What some shards of one thread add to a checkpoint. */
export interface Report {
  shards: number;
  /** The addresses of the shards that entered the epoch without a snapshot. */
  readonly late: number[];
  /** How many errors the shards had sent to the host. */
  failures: number;
  /** How many writes to their sinks wait for the commit. */
  writes: number;
  readonly changes: Change[];
}

export const emptyReport = (): Report => ({
  shards: 0,
  late: [],
  failures: 0,
  writes: 0,
  changes: [],
});

const MOST_COPIED_BYTES = 65_536;

/** What to transfer when a report is posted. A large change has its buffer to itself, and a small one may not. */
export function largeBuffersOf({ changes }: Report): ArrayBuffer[] {
  return changes.flatMap(({ bytes }) =>
    bytes.length > MOST_COPIED_BYTES ? [bytes.buffer as ArrayBuffer] : [],
  );
}
