import type { JsMsg } from '@nats-io/jetstream';

/** A message from a stream. */
export interface JetStreamItem {
  /** What it was published to. */
  readonly subject: string;
  /** Its place in the stream. */
  readonly sequence: number;
  /** When the server stored it, as `Date.now()` counts. */
  readonly timeMs: number;
  /** Its bytes. */
  readonly data: Uint8Array;
  /** The first value of a header. */
  header(name: string): string | undefined;
  /** The bytes as UTF-8. */
  string(): string;
  /** The bytes as JSON. */
  json<Value = unknown>(): Value;
}

/** `onError` is shown the public fields. */
export class Item implements JetStreamItem {
  readonly subject: string;
  readonly sequence: number;
  readonly data: Uint8Array;
  readonly #message: JsMsg;

  constructor(message: JsMsg) {
    this.subject = message.subject;
    this.sequence = message.seq;
    this.data = message.data;
    this.#message = message;
  }

  get timeMs(): number {
    return this.#message.time.getTime();
  }

  header(name: string): string | undefined {
    return this.#message.headers?.values(name)[0];
  }

  string(): string {
    return this.#message.string();
  }

  json<Value>(): Value {
    return this.#message.json();
  }
}
