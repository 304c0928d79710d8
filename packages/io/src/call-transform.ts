import type { Duplex } from 'node:stream';
import { InvalidArgumentError } from '@rast/atomics';
import { builtin, checkInteger, checkOptions, show } from '@rast/atomics/internal';
import { asError, checkEdge } from './host-edges.js';

/** Options of {@link callTransform}. */
export interface CallTransformOptions {
  /** The most calls whose replies have not been read. Default 256. */
  inFlight?: number;
}

/** A call, in a list from the oldest to the newest. */
interface Slot {
  outcome: { reply: unknown } | { error: Error } | undefined;
  next: Slot | undefined;
}

/**
 * A stream in object mode that makes a call for each chunk, many at a time, and gives the replies in
 * the order of the chunks. If a call rejects, the replies before it can still be read, no more calls
 * are made, and then the stream fails with that error.
 *
 * @example
 * ```ts
 * await pipeline(lines, callTransform(node, 'translate'), process.stdout);
 * ```
 */
export function callTransform<Call extends object>(
  node: { readonly call: Call },
  edge: keyof Call & string,
  options: CallTransformOptions = {},
): Duplex {
  checkEdge(node, 'call', edge);
  checkOptions('callTransform', options, ['inFlight']);
  const { inFlight = 256 } = options;
  checkInteger('inFlight', inFlight, 1, 1_000_000);
  const call = (message: unknown) =>
    (node.call[edge] as (message: unknown) => Promise<unknown>)(message);
  return new OrderedCalls(call, edge, inFlight).stream;
}

class OrderedCalls {
  readonly stream: Duplex;

  private readonly call: (message: unknown) => Promise<unknown>;
  private free: number;
  private oldest: Slot | undefined;
  private newest: Slot | undefined;
  /** Accepts the next chunk. It is kept while there is no room for one. */
  private acceptNext: (() => void) | undefined;
  private isWanted = false;
  private hasEnded = false;
  private hasFailed = false;

  constructor(
    call: OrderedCalls['call'],
    private readonly edge: string,
    inFlight: number,
  ) {
    this.call = call;
    this.free = inFlight;
    this.stream = new (builtin('stream').Duplex)({
      objectMode: true,
      // A stream that fails drops what it has buffered, so replies wait here until they are asked for.
      readableHighWaterMark: 0,
      write: (message, _, done) => this.start(message, done),
      final: (done) => {
        this.hasEnded = true;
        done();
        this.deliver();
      },
      read: () => {
        this.isWanted = true;
        this.deliver();
      },
    });
  }

  private start(message: unknown, done: () => void): void {
    if (this.hasFailed) return;
    const slot: Slot = { outcome: undefined, next: undefined };
    if (this.oldest === undefined) this.oldest = slot;
    else this.newest!.next = slot;
    this.newest = slot;
    const settle = (outcome: NonNullable<Slot['outcome']>): void => {
      slot.outcome = outcome;
      this.hasFailed ||= 'error' in outcome;
      this.deliver();
    };
    this.call(message).then(
      (reply) => settle(reply === null ? { error: nullReply(this.edge) } : { reply }),
      (error) => settle({ error: asError(error) }),
    );
    if (--this.free > 0) done();
    else this.acceptNext = done;
  }

  private deliver(): void {
    const { stream, oldest, acceptNext } = this;
    if (!this.isWanted || stream.destroyed) return;
    if (oldest === undefined) return void (this.hasEnded && stream.push(null));
    if (oldest.outcome === undefined) return;
    if ('error' in oldest.outcome) return void stream.destroy(oldest.outcome.error);
    this.oldest = oldest.next;
    this.free++;
    this.isWanted = false;
    this.acceptNext = undefined;
    stream.push(oldest.outcome.reply);
    acceptNext?.();
  }
}

function nullReply(edge: string): InvalidArgumentError {
  return new InvalidArgumentError(
    `A reply on the edge ${show(edge)} is null, which would end a stream. Use t.optional, or a struct`,
  );
}
