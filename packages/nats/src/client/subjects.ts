/** Subjects and streams that users name. */
import type { StreamInfo } from '@nats-io/jetstream';
import { refuse, showPath } from '@rast/atomics/internal';
import { BrokerError, gap } from '../broker/errors.js';
import type { RetryScope } from '../broker/retry-scope.js';
import { readOrGap } from '../broker/stream.js';
import type { Client } from './client.js';

/** White space would end a subject, and the rest would be read as a command. */
const TOKEN = /^[^\s\p{Cc}.*>]+$/u;

export function checkSubject(name: string, subject: unknown, hasWildcards: boolean): string {
  const tokens = typeof subject === 'string' ? subject.split('.') : [''];
  const isSound = (token: string, at: number): boolean =>
    TOKEN.test(token) ||
    (hasWildcards && (token === '*' || (token === '>' && at === tokens.length - 1)));
  if (tokens.every(isSound) && Buffer.byteLength(subject as string) <= 1024)
    return subject as string;
  return refuse(
    name,
    `a subject such as "orders.${hasWildcards ? '*' : 'new'}", with no spaces${hasWildcards ? '' : ' or wildcards'}`,
    subject,
  );
}

export function checkStreamName(owner: string, stream: unknown): string {
  if (typeof stream === 'string' && TOKEN.test(stream) && !/[/\\]/.test(stream)) return stream;
  return refuse(`${owner}: stream`, 'the name of a stream', stream);
}

/** Whether some subject matches both. */
export function overlap(one: string, other: string): boolean {
  const [ones, others] = [one.split('.'), other.split('.')];
  for (let at = 0; at < Math.min(ones.length, others.length); at++) {
    const pair = [ones[at], others[at]];
    if (pair.includes('>')) return true;
    if (pair[0] !== pair[1] && !pair.includes('*')) return false;
  }
  return ones.length === others.length;
}

/** A stream of the user's, which RAST never makes. */
export class UserStream {
  constructor(
    readonly client: Client,
    readonly scope: RetryScope,
    readonly name: string,
  ) {}

  /** Throws unless the stream exists, keeps what has been read, and could hold each of the subjects. */
  async check(subjects: readonly string[], isNew: boolean): Promise<StreamInfo> {
    const { client, scope, name } = this;
    const unfit = (why: string): Error =>
      new BrokerError('ERR_RAST_NATS_REFUSED', `The stream ${showPath(name)} ${why}`);
    const info = isNew ? await scope.retry(() => client.infoOf(name)) : await this.info();
    if (info === undefined) throw unfit('does not exist. Make it first');
    const { retention, subjects: captured = [], sources = [] } = info.config;
    if (retention !== 'limits')
      throw unfit(
        `has the retention "${retention}", so it could not be read again after a crash. Give it "limits"`,
      );
    const stray = subjects.find((subject) => !captured.some((one) => overlap(one, subject)));
    if (stray !== undefined && captured.length > 0 && sources.length === 0)
      throw unfit(
        `has the subjects ${captured.map(showPath).join(', ')}, and none matches ${showPath(stray)}`,
      );
    return info;
  }

  /** Throws if the stream has gone, or if `faultIn` keeps finding something wrong. */
  info(
    faultIn?: (state: { first: number; last: number }) => string | undefined,
  ): Promise<StreamInfo> {
    return readOrGap(
      this,
      () => this.client.infoOf(this.name),
      ({ state }) => faultIn?.({ first: state.first_seq, last: state.last_seq }),
    );
  }

  /** The sequence of the last message on a subject, or 0. The stream's leader answers, so the answer is up to date. */
  async lastOn(subject: string): Promise<number> {
    const query = { last_by_subj: subject };
    return (await this.scope.retry(() => this.client.messageOf(this.name, query)))?.seq ?? 0;
  }

  /** Throws if the message at a saved position is not the one that was there. */
  async checkSame({ sequence, timeMs }: { sequence: number; timeMs: number }): Promise<void> {
    if (timeMs === 0) return;
    const message = await this.scope.retry(() =>
      this.client.messageOf(this.name, { seq: sequence }),
    );
    if (message && Math.abs(message.time.getTime() - timeMs) > 1)
      throw gap(
        this.name,
        `has been made anew: its message ${sequence} is not the one that was there`,
      );
  }
}
