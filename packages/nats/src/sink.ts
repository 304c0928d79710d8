import { randomBytes } from 'node:crypto';
import { types } from 'node:util';
import { InvalidArgumentError } from '@rast/atomics';
import { checkInteger, checkObject, checkOptions, refuse, showPath } from '@rast/atomics/internal';
import type { Sink } from '@rast/mptree';
import { REAL_WORLD } from './broker/real-world.js';
import { RetryScope } from './broker/retry-scope.js';
import { Client } from './client/client.js';
import { type ConnectionOptions, connectionOptionsOf } from './client/options.js';
import { checkStreamName, checkSubject, overlap, UserStream } from './client/subjects.js';
import { type JetStreamSinkPosition, type Message, Writer } from './sink/writer.js';

export type { JetStreamSinkPosition };

/** Options of {@link jetStreamSink}. */
export interface JetStreamSinkOptions extends ConnectionOptions {
  /** The name of a stream that exists. */
  stream: string;
  /** Where items go that name no subject of their own. */
  subject?: string;
  /** How many messages a shard may have on their way. Default 1. More is faster, but a failure may then change their order. */
  inFlight?: number;
}

/** What `context.write` takes: a message's data, alone or with a subject and headers. */
export type JetStreamOutput =
  | string
  | Uint8Array
  | { data: string | Uint8Array; subject?: string; headers?: Record<string, string> };

const OWNER = 'jetStreamSink';
/** Room for the headers that the sink adds. */
const OWN_HEADER_BYTES = 400;

interface Open {
  readonly stream: UserStream;
  readonly writer: Writer;
  readonly last: number;
}

/**
 * Publishes each item to a stream, once, however often a crash repeats a write.
 *
 * @example
 * ```ts
 * sink: ({ data }) => jetStreamSink({ servers: data.url, stream: 'ALERTS', subject: 'alerts.new' }),
 * receive: { alerts: (alert, { write }) => write(JSON.stringify(alert)) },
 * ```
 */
export function jetStreamSink(
  options: JetStreamSinkOptions,
): Sink<JetStreamOutput, JetStreamSinkPosition> {
  const connection = connectionOptionsOf(OWNER, options, ['stream', 'subject', 'inFlight']);
  const name = checkStreamName(OWNER, options.stream);
  const { subject, inFlight = 1 } = options;
  if (subject !== undefined) checkSubject(`${OWNER}: subject`, subject, false);
  checkInteger(`${OWNER}: inFlight`, inFlight, 1, 4096);
  /** One sink may serve all the shards on a thread. */
  const shards = new Map<number, Open>();
  let limits: { bytes: number; subjects: string[] } | undefined;

  async function open(shard: number, isNew: boolean): Promise<Open> {
    const scope = new RetryScope(REAL_WORLD);
    if (!isNew) scope.noteStarted();
    const client = await Client.connectTo(connection, scope);
    const stream = new UserStream(client, scope, name);
    const { config, state } = await stream
      .check(subject ? [subject] : [], isNew)
      .catch((error) => client.close().then(() => Promise.reject(error)));
    scope.noteStarted();
    limits = {
      bytes: Math.min(client.maxPayload, config.max_msg_size > 0 ? config.max_msg_size : Infinity),
      subjects: config.subjects ?? [],
    };
    const opened = {
      stream,
      writer: new Writer(stream, inFlight, config.duplicate_window / 1e6),
      last: state.last_seq,
    };
    return shards.set(shard, opened).get(shard)!;
  }

  /** An item that the server would refuse must not get into a checkpoint, where it would fail every start. */
  function check(item: unknown): void {
    const message = messageOf(item, subject);
    if (limits === undefined) return;
    const bytes = message.headers.reduce(
      (sum, pair) => sum + Buffer.byteLength(pair.join(': \r\n')),
      message.data.length,
    );
    if (bytes > limits.bytes - OWN_HEADER_BYTES)
      throw new InvalidArgumentError(
        `${OWNER}: an item has ${bytes} bytes, and the stream ${showPath(name)} takes ${limits.bytes - OWN_HEADER_BYTES}`,
      );
    if (!limits.subjects.some((one) => overlap(one, message.subject)))
      throw new InvalidArgumentError(
        `${OWNER}: the stream ${showPath(name)} does not take the subject ${showPath(message.subject)}`,
      );
  }

  return {
    async firstPosition({ shard }) {
      const { last } = await open(shard, true);
      return {
        stream: name,
        writer: randomBytes(12).toString('base64url'),
        count: 0,
        sequence: last,
      };
    },
    async open({ shard, position }) {
      if (position?.stream !== name)
        throw new InvalidArgumentError(
          `${OWNER}: the saved position is not in the stream ${showPath(name)}. To change streams, start once without the sink, and accept that its output is dropped`,
        );
      if (!shards.has(shard)) await open(shard, false);
    },
    check,
    write: (items, { shard, position }) =>
      shards.get(shard)!.writer.write(
        items.map((item) => messageOf(item, subject)),
        position!,
      ),
    async close({ shard }) {
      const { stream } = shards.get(shard) ?? {};
      shards.delete(shard);
      stream?.scope.end();
      await stream?.client.close();
    },
  };
}

function messageOf(item: unknown, usual: string | undefined): Message {
  const isData = (value: unknown): value is string | Uint8Array =>
    typeof value === 'string' || types.isUint8Array(value);
  const full = (isData(item) ? { data: item } : item) as Exclude<
    JetStreamOutput,
    string | Uint8Array
  >;
  if (!isData(full?.data))
    refuse(`${OWNER}: an item`, 'a string, a Uint8Array or { data, subject, headers }', item);
  checkOptions(`${OWNER}: an item`, full, ['data', 'subject', 'headers']);
  const { data, subject = usual, headers = {} } = full;
  if (subject === undefined)
    throw new InvalidArgumentError(`${OWNER} has no option subject, so each item needs one`);
  checkObject(`${OWNER}: an item's headers`, headers);
  const pairs = Object.entries(headers);
  for (const [name, value] of pairs) {
    if (!/^(?!nats-)[!-9;-~]+$/i.test(name))
      refuse(
        `${OWNER}: a header's name`,
        'ASCII with no spaces or colon, and not begin with "Nats-"',
        name,
      );
    if (typeof value !== 'string' || /[\r\n]/.test(value))
      throw new InvalidArgumentError(
        `${OWNER}: the header ${showPath(name)} must be a string of one line`,
      );
  }
  return {
    subject:
      subject === usual ? subject : checkSubject(`${OWNER}: an item's subject`, subject, false),
    data: typeof data === 'string' ? Buffer.from(data) : data,
    headers: pairs,
  };
}
