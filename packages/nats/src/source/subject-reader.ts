/**
 * Reads one subject of a stream from a position, and makes sure that nothing is skipped.
 *
 * The server silently starts later than it is asked to if the stream has been purged. So wherever sequences
 * jump, which they also do for other subjects, the stream must still begin before the jump. Other subjects'
 * messages may expire past a quiet subject's position, which would look like a purge, so the position follows the stream.
 */
import type { JsMsg } from '@nats-io/jetstream';
import { Unanswered } from '../broker/broker.js';
import { whatIsLost } from '../broker/stream.js';
import { read } from '../client/reading.js';
import type { UserStream } from '../client/subjects.js';
import { Item } from './item.js';

const REOPEN_MS = 50;
const ASKED_BYTES = 4 << 20;

export interface Place {
  readonly sequence: number;
  /** The time of the message at `sequence`, or 0 if unknown. */
  readonly timeMs: number;
}

export interface Step {
  readonly items: Item[];
  readonly place: Place;
}

export class SubjectReader {
  constructor(
    private readonly stream: UserStream,
    private readonly subject: string,
    private place: Place,
  ) {}

  /** Unless `follows`, ends at the message that is now the subject's last. */
  async *steps(follows: boolean): AsyncGenerator<Step> {
    const { stream, subject } = this;
    const { client, name, scope } = stream;
    const end = follows ? Infinity : await stream.lastOn(subject);
    for (;;) {
      const { state } = await this.look();
      await stream.checkSame(this.place);
      if (this.place.sequence >= end) return;
      const messages = Math.max(
        Math.min(Math.floor((ASKED_BYTES * state.messages) / state.bytes) || 100, 512),
        8,
      );
      const options = {
        from: this.place.sequence + 1,
        subject: subject === '>' ? undefined : subject,
        messages,
        signal: scope.signal,
      };
      let wasBehind = false;
      try {
        for await (const arrived of read(client, name, options)) {
          const step = await (arrived.length > 0 ? this.take(arrived) : this.passOthers());
          if (step === undefined && wasBehind) break;
          wasBehind = step === undefined;
          if (step === undefined || step.place.sequence === this.place.sequence) continue;
          this.place = step.place;
          yield step;
          if (step.place.sequence >= end) return;
        }
      } catch (error) {
        if (!(error instanceof Unanswered)) throw error;
      }
      await scope.sleep(REOPEN_MS);
    }
  }

  private async take(messages: JsMsg[]): Promise<Step> {
    const items = [];
    let last = this.place.sequence;
    let beforeJump: number | undefined;
    for (const message of messages) {
      if (message.seq <= last) continue;
      if (message.seq > last + 1) beforeJump ??= last;
      last = message.seq;
      items.push(new Item(message));
    }
    if (beforeJump !== undefined)
      await this.stream.info((state) => whatIsLost({ ...state, last: Infinity }, beforeJump));
    return {
      items,
      place: items.length > 0 ? { sequence: last, timeMs: items.at(-1)!.timeMs } : this.place,
    };
  }

  /** Undefined if the subject has messages that have not arrived. */
  private async passOthers(): Promise<Step | undefined> {
    const { state } = await this.look();
    if (state.last_seq === this.place.sequence) return { items: [], place: this.place };
    if ((await this.stream.lastOn(this.subject)) > this.place.sequence) return undefined;
    await this.look();
    return { items: [], place: { sequence: state.last_seq, timeMs: Date.parse(state.last_ts) } };
  }

  private look(): ReturnType<UserStream['info']> {
    return this.stream.info((state) => whatIsLost(state, this.place.sequence));
  }
}
