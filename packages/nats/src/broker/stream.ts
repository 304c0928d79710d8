/** One of a broker's streams, with requests that wait out an outage, and errors for what has gone missing. */
import { type Broker, type Entry, type StreamState, Unanswered } from './broker.js';
import { type BrokerError, gap } from './errors.js';
import type { RetryScope } from './retry-scope.js';

/** A server that has just started, or has just become a leader, may give an old answer for a moment. */
const LOOKS = 3;
const LOOK_AGAIN_MS = 1000;
const REOPEN_MS = 50;
/** A receiver takes a whole packet at once, however full its shards' inboxes are. */
export const MOST_PACKET_BYTES: number = 256 << 10;
/** A commit's frames are appended one after another, so fewer are faster. */
const MOST_FRAME_BYTES = 1 << 20;
/** A reader asks for about this much at once. A server cuts off a client that has 64 MiB waiting. */
const AHEAD_BYTES = 4 << 20;
const MOST_AHEAD = 256;

function aheadFor({ first, last, bytes }: StreamState): number {
  const entries = last - first + 1;
  const entryBytes = Math.max(bytes / (entries || 1), entries < MOST_AHEAD ? MOST_PACKET_BYTES : 0);
  return Math.min(Math.ceil(AHEAD_BYTES / entryBytes), MOST_AHEAD);
}

/** Reads until it finds something in which `faultIn` sees no fault. A fault that lasts is a gap in the stream. */
export async function readOrGap<Found>(
  { scope, name }: Pick<Stream, 'scope' | 'name'>,
  read: () => Promise<Found | undefined>,
  faultIn?: (found: Found) => string | undefined,
  ifMissing: string = 'has been deleted',
): Promise<Found> {
  for (let looks = 1; ; looks++) {
    const found = await scope.retry((attempt) => (attempt > 0 && (looks = 1), read()));
    const fault = found === undefined ? ifMissing : faultIn?.(found);
    if (fault === undefined) return found!;
    if (looks === LOOKS) throw gap(name, fault);
    await scope.sleep(LOOK_AGAIN_MS);
  }
}

/** What keeps a reader from going on after `position`, if anything. */
export function whatIsLost(
  { first, last }: Pick<StreamState, 'first' | 'last'>,
  position: number,
): string | undefined {
  if (last < position)
    return `ends at sequence ${last}, and had reached ${position}: it has been made anew, or the server has lost messages`;
  if (first <= position + 1) return undefined;
  return `has been purged up to sequence ${first - 1}, by a command or by its limits, and its messages from ${position + 1} on are still needed`;
}

export class Stream {
  constructor(
    readonly broker: Broker,
    readonly scope: RetryScope,
    readonly id: string,
  ) {}

  get name(): string {
    return this.broker.nameOf(this.id);
  }

  get entryBytes(): number {
    return Math.min(this.broker.maxBytes, MOST_FRAME_BYTES);
  }

  gap(what: string): BrokerError {
    return gap(this.name, what);
  }

  /** Undefined if the stream does not exist. */
  peek(): Promise<StreamState | undefined> {
    return this.scope.retry(() => this.broker.stateOf(this.id));
  }

  /** Throws if the stream has gone, or if `faultIn` keeps finding something wrong. */
  state(faultIn?: (state: StreamState) => string | undefined): Promise<StreamState> {
    return readOrGap(this, () => this.broker.stateOf(this.id), faultIn);
  }

  /** A retry may store the bytes twice, unless `expected` is given. */
  append(
    bytes: Uint8Array,
    options: { expected?: number; key?: string } = {},
    beforeRetry?: () => void,
  ): Promise<number> {
    return this.scope.retry(async (attempt) => {
      // Nobody answers for a stream that has been deleted.
      if (attempt % 4 === 3 && !(await this.broker.stateOf(this.id))) await this.state();
      if (attempt > 0) beforeRetry?.();
      return this.broker.append(this.id, bytes, options);
    });
  }

  /** For a keyed stream. A reader can miss an entry that is replaced, so each try gets a unique key below `key`. */
  appendPermanent(bytes: Uint8Array, key: string): Promise<number> {
    const { broker, scope, id } = this;
    return scope.retry(() =>
      broker.append(id, bytes, { key: `${key}.${scope.world.uniqueNumber()}` }),
    );
  }

  get(sequence: number): Promise<Entry | undefined> {
    return this.scope.retry(() => this.broker.get(this.id, sequence));
  }

  trim(before: number): Promise<void> {
    return this.scope.retry(async (attempt) => {
      const isDone = attempt > 0 && ((await this.broker.stateOf(this.id))?.first ?? 0) >= before;
      if (!isDone) await this.broker.trim(this.id, before);
    });
  }

  /** The entries after `position`, for ever. Unless the stream `isKeyed`, a missing one is an error. */
  async *follow(position: number, isKeyed: boolean = false): AsyncGenerator<Entry> {
    const { broker, scope, id } = this;
    const look = (): Promise<StreamState> =>
      this.state((state) => whatIsLost(isKeyed ? { ...state, first: 0 } : state, position));
    for (;;) {
      const state = await look();
      const ahead = isKeyed ? MOST_AHEAD : aheadFor(state);
      let wasBehind = false;
      try {
        for await (const entries of broker.read(id, position + 1, scope.signal, ahead)) {
          const isBehind = entries.length === 0 && (await look()).last > position;
          if (isBehind && !isKeyed) await this.checkHas(position + 1);
          if (isBehind && wasBehind) break;
          wasBehind = isBehind;
          for (const entry of entries) {
            scope.signal.throwIfAborted();
            if (entry.sequence <= position) continue;
            if (!isKeyed && entry.sequence > position + 1) {
              await look();
              await this.checkHas(position + 1);
              throw new Unanswered('The reader has skipped a message');
            }
            position = entry.sequence;
            yield entry;
          }
        }
      } catch (error) {
        if (!(error instanceof Unanswered)) throw error;
      }
      await scope.sleep(REOPEN_MS);
    }
  }

  private async checkHas(sequence: number): Promise<void> {
    const ifMissing = `has lost its message ${sequence}, which is still needed`;
    await readOrGap(this, () => this.broker.get(this.id, sequence), undefined, ifMissing);
  }
}
