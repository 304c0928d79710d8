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

/** A report between threads. Cloning an object and a buffer for each change would cost more than making it. */
export interface PackedReport extends Omit<Report, 'changes'> {
  /** For each change: address, slot, whether it appends, and its length. */
  readonly heads: number[];
  /** The bytes of the small changes, one after another, and then each large one. Transfer their buffers. */
  readonly pieces: Uint8Array[];
}

const SMALL_BYTES = 65_536;
const HEAD_LENGTH = 4;

/** Each large change must have its buffer to itself. */
export function packReport({ changes, ...counts }: Report): PackedReport {
  const small = changes.filter(({ bytes }) => bytes.length <= SMALL_BYTES);
  const pieces: Uint8Array[] = [
    new Uint8Array(small.reduce((sum, { bytes }) => sum + bytes.length, 0)),
  ];
  const heads = [];
  let at = 0;
  for (const { address, slot, append, bytes } of changes) {
    heads.push(address, slot, Number(append), bytes.length);
    if (bytes.length > SMALL_BYTES) pieces.push(bytes);
    else pieces[0]!.set(bytes, (at += bytes.length) - bytes.length);
  }
  return { ...counts, heads, pieces };
}

export function unpackReport({ heads, pieces, ...counts }: PackedReport): Report {
  const changes = [];
  for (let head = 0, at = 0, large = 1; head < heads.length; head += HEAD_LENGTH) {
    const length = heads[head + 3]!;
    const bytes = length > SMALL_BYTES ? pieces[large++]! : pieces[0]!.subarray(at, (at += length));
    changes.push({
      address: heads[head]!,
      slot: heads[head + 1]!,
      append: heads[head + 2] === 1,
      bytes,
    });
  }
  return { ...counts, changes };
}
