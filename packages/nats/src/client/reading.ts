/** Reads a stream through one of the client's ordered consumers, until the first trouble. */
import type { ConsumerMessages, JsMsg } from '@nats-io/jetstream';
import { after, nextTurn, showPath } from '@rast/atomics/internal';
import { Unanswered } from '../broker/broker.js';
import type { Client } from './client.js';

const QUIET_MS = 1000;
/** The server forgets a vanished reader after this long. */
const FORGET_MS = 30_000;
/** What may wait to be taken before the consumer asks for no more. */
const WAITING_BYTES = 1 << 20;
/** More would outlive the young generation, and collecting them would be a quarter of the work. */
const WAITING_MESSAGES = 256;
const GOOD_NEWS = new Set(['heartbeat', 'next', 'discard', 'debug']);

export interface ReadingOptions {
  readonly from: number;
  readonly subject?: string | undefined;
  readonly headersOnly?: boolean;
  /** How many to ask for at once. The client can ask by bytes too, but then stalls every hundred messages. */
  readonly messages: number;
  readonly signal: AbortSignal;
}

/**
 * Gives all that has arrived, or an empty list after a quiet second. The client's own recovery takes many seconds,
 * and silently skips what has been purged, so any trouble throws {@link Unanswered} instead.
 */
export async function* read(
  client: Client,
  stream: string,
  options: ReadingOptions,
): AsyncGenerator<JsMsg[]> {
  const { from, subject, headersOnly, messages: count, signal } = options;
  const what = `read the stream ${showPath(stream)}`;
  const settings = {
    opt_start_seq: from,
    filter_subjects: subject,
    headers_only: headersOnly,
    inactive_threshold: FORGET_MS,
  };
  const consumer = await client.request(what, () => client.js.consumers.get(stream, settings));
  const messages = await client.request(what, () =>
    consumer.consume({ max_messages: count, idle_heartbeat: 500, expires: 10_000 }),
  );
  const arrivals = new Arrivals(messages);
  client.onDrop.add(arrivals.end);
  signal.addEventListener('abort', arrivals.end);
  try {
    while (!signal.aborted) yield await arrivals.take();
  } finally {
    client.onDrop.delete(arrivals.end);
    signal.removeEventListener('abort', arrivals.end);
    arrivals.end();
    consumer.delete().catch(() => {});
  }
}

class Arrivals {
  private waiting: JsMsg[] = [];
  private bytes = 0;
  private hasEnded = false;
  private wakeTaker: (() => void) | undefined;
  private wakeGatherer: (() => void) | undefined;

  constructor(private readonly messages: ConsumerMessages) {
    this.gather().then(this.end, this.end);
    this.listen().then(this.end, this.end);
  }

  readonly end = (): void => {
    this.hasEnded = true;
    this.messages.stop();
    this.wakeTaker?.();
    this.wakeGatherer?.();
  };

  async take(): Promise<JsMsg[]> {
    if (this.waiting.length === 0 && !this.hasEnded) {
      let clear!: () => void;
      await new Promise<void>((resolve) => (clear = after(QUIET_MS, (this.wakeTaker = resolve))));
      clear();
      this.wakeTaker = undefined;
    }
    // The rest of what the socket has brought is on its way through the microtasks.
    await nextTurn();
    const { waiting } = this;
    if (waiting.length === 0 && this.hasEnded)
      throw new Unanswered('the reader has lost its consumer');
    [this.waiting, this.bytes] = [[], 0];
    this.wakeGatherer?.();
    return waiting;
  }

  private async gather(): Promise<void> {
    for await (const message of this.messages) {
      if (this.hasEnded) return;
      if (this.waiting.push(message) === 1) this.wakeTaker?.();
      this.bytes += message.data.length;
      if (this.bytes >= WAITING_BYTES || this.waiting.length >= WAITING_MESSAGES)
        await new Promise<void>((resolve) => (this.wakeGatherer = resolve));
    }
  }

  private async listen(): Promise<void> {
    for await (const { type } of this.messages.status()) if (!GOOD_NEWS.has(type)) return;
  }
}
