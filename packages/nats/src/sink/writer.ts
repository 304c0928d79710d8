/**
 * Writes one shard's items to a stream, each once.
 *
 * Every message has an id, made of its writer and its number. The server drops a repeated id, but forgets ids
 * after its window. So whenever there is doubt, the writer reads what the stream has gained since its position,
 * and leaves out the messages that it finds: when it has just opened, after a request that went unanswered or
 * was a repeat, and when it has been held up for half of that window.
 */
import type { PubAck } from '@nats-io/jetstream';
import { headers as newHeaders, type MsgHdrs } from '@nats-io/transport-node';
import { showPath } from '@rast/atomics/internal';
import { Unanswered } from '../broker/broker.js';
import { whatIsLost } from '../broker/stream.js';
import { read } from '../client/reading.js';
import type { UserStream } from '../client/subjects.js';

const ID_HEADER = 'Nats-Msg-Id';

export interface Message {
  readonly subject: string;
  readonly data: Uint8Array;
  readonly headers: [name: string, value: string][];
}

/** Where one shard of a {@link jetStreamSink} has got to. */
export interface JetStreamSinkPosition {
  /** The stream's name. */
  readonly stream: string;
  /** Tells this shard's messages from those of other shards and jobs. */
  readonly writer: string;
  /** How many messages the shard has written. */
  readonly count: number;
  /** Whatever the shard writes next comes after this sequence. */
  readonly sequence: number;
}

export class Writer {
  private readonly trustMs: number;
  /** The numbers of messages that are in the stream, and not yet behind a position. */
  private readonly stored = new Set<number>();
  /** The stream has been read up to here. */
  private scanned = 0;
  /** When the writer last knew what the stream has. Undefined while in doubt. */
  private sureAtMs: number | undefined;
  private hasWarned = false;

  constructor(
    private readonly stream: UserStream,
    private readonly inFlight: number,
    windowMs: number,
  ) {
    this.trustMs = windowMs / 2;
  }

  async write(
    messages: readonly Message[],
    position: JetStreamSinkPosition,
  ): Promise<JetStreamSinkPosition> {
    const { stream, stored } = this;
    const { world } = stream.scope;
    const { count, writer } = position;
    let last = position.sequence;
    for (let start = 0; start < messages.length; start += this.inFlight) {
      const some = messages.slice(start, start + this.inFlight);
      await stream.scope.retry(async () => {
        if (!(world.now() - (this.sureAtMs ?? -Infinity) < this.trustMs))
          last = Math.max(last, await this.scan(position));
        this.sureAtMs = undefined;
        const sentAtMs = world.now();
        let hasRival = false;
        const sending = some.map(async (message, index) => {
          const number = count + start + index;
          if (stored.has(number)) return;
          const { seq, duplicate } = await this.publish(message, `${writer}.${number}`);
          last = Math.max(last, seq);
          hasRival ||= duplicate;
          stored.add(number);
        });
        await Promise.allSettled(sending);
        await Promise.all(sending);
        if (!hasRival) this.sureAtMs = sentAtMs;
      });
    }
    for (let number = count; number < count + messages.length; number++) stored.delete(number);
    // The next write may be a repeat too, and then its messages lie before the end of the scan.
    return {
      ...position,
      count: count + messages.length,
      sequence: stored.size > 0 ? position.sequence : last,
    };
  }

  private async publish({ subject, data, headers }: Message, msgID: string): Promise<PubAck> {
    const { client, name } = this.stream;
    return (await client.publish(subject, data, {
      stream: name,
      msgID,
      headers: headersOf(headers),
    }))!;
  }

  /** Notes this writer's messages from its position on, and returns the last sequence that one of them has. */
  private async scan({ writer, count, sequence }: JetStreamSinkPosition): Promise<number> {
    const { stream } = this;
    const { state } = await stream.info((found) => whatIsLost({ ...found, first: 0 }, sequence));
    this.scanned = Math.max(this.scanned, sequence);
    if (state.first_seq > this.scanned + 1) this.warnOfRemoved(state.first_seq);
    const end =
      Math.max(state.first_seq, this.scanned + 1) <= state.last_seq ? await stream.lastOn('>') : 0;
    let last = 0;
    if (this.scanned >= end) return last;
    const options = {
      from: this.scanned + 1,
      headersOnly: true,
      messages: 2048,
      signal: stream.scope.signal,
    };
    for await (const messages of read(stream.client, stream.name, options)) {
      if (messages.length === 0) throw new Unanswered('the end of the stream has not arrived');
      for (const { headers, seq } of messages) {
        const [author, number] = (headers?.get(ID_HEADER) ?? '').split('.');
        if (author === writer && Number(number) >= count) this.stored.add(Number(number));
        if (author === writer) last = seq;
        this.scanned = seq;
      }
      if (this.scanned >= end) break;
    }
    return last;
  }

  private warnOfRemoved(first: number): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.stream.scope.world.warn(
      'RAST_NATS_UNSURE',
      `The stream ${showPath(this.stream.name)} has dropped its messages up to ${first - 1}, since a sink last wrote to it. ` +
        'If the sink is repeating a write, and some of that was among them, those are written again.',
    );
  }
}

function headersOf(pairs: Message['headers']): MsgHdrs {
  const headers = newHeaders();
  for (const [name, value] of pairs) headers.set(name, value);
  return headers;
}
