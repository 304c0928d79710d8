/** A connection to JetStream, whose errors say whether to try again, and hold no secrets. */
import {
  JetStreamApiCodes,
  JetStreamApiError,
  type JetStreamClient,
  jetstream,
  type JetStreamManager,
  jetstreamManager,
  type PubAck,
  type StoredMsg,
  type StreamInfo,
} from '@nats-io/jetstream';
import { connect, errors, type MsgHdrs, type NatsConnection } from '@nats-io/transport-node';
import { showPath } from '@rast/atomics/internal';
import { Unanswered } from '../broker/broker.js';
import { BrokerError } from '../broker/errors.js';
import type { RetryScope } from '../broker/retry-scope.js';
import type { ConnectionOptions } from './options.js';

const TIMEOUT_MS = 2000;
/** An append's timeout grows with the bytes under way, as if the link were this slow. */
const SLOWEST_BYTES_PER_MS = 2000;
/** From this status on, the server has no leader or no room for now. */
const TRANSIENT_STATUS = 500;
const JETSTREAM_NOT_ENABLED = [10039, 10076];
const REPLICAS_NOT_SUPPORTED = 10074;

export const apiCodeOf = (error: unknown): number | undefined =>
  error instanceof JetStreamApiError ? error.code : undefined;

export interface PublishOptions {
  readonly expected?: number | undefined;
  readonly msgID?: string;
  readonly headers?: MsgHdrs;
  readonly stream: string;
}

export class Client {
  readonly js: JetStreamClient;
  /** Each is called when the connection drops. */
  readonly onDrop: Set<() => void> = new Set();
  readonly maxPayload: number;
  private bytesUnderWay = 0;
  private isConnected = true;
  /** What the server last objected to, outside any request. */
  private objection: string | undefined;

  static async connect(options: ConnectionOptions): Promise<Client> {
    const where = [options.servers ?? `127.0.0.1:${options.port ?? 4222}`].flat().join(', ');
    let connection;
    try {
      connection = await connect(options);
    } catch (error) {
      const isRefusal =
        error instanceof errors.AuthorizationError || error instanceof errors.InvalidArgumentError;
      throw new BrokerError(
        isRefusal ? 'ERR_RAST_NATS_REFUSED' : 'ERR_RAST_NATS_UNREACHABLE',
        `Cannot connect to the NATS server at ${where}: ${reasonOf(error)}`,
      );
    }
    if (connection.info?.jetstream || connection.info?.cluster)
      return new Client(
        connection,
        await jetstreamManager(connection, { checkAPI: false, timeout: TIMEOUT_MS }),
      );
    await connection.close();
    throw new BrokerError(
      'ERR_RAST_NATS_REFUSED',
      `The NATS server at ${where} has no JetStream. Start it with -js`,
    );
  }

  /** A source or a sink may be reopened during an outage, so once its job has started this waits for the server. */
  static async connectTo(options: ConnectionOptions, scope: RetryScope): Promise<Client> {
    let client: Client | undefined;
    try {
      return await scope.retry(
        async () =>
          (client = await Client.connect(options).catch((error: BrokerError) => {
            throw scope.hasStarted && error.code === 'ERR_RAST_NATS_UNREACHABLE'
              ? new Unanswered(error.message)
              : error;
          })),
      );
    } catch (error) {
      await client?.close();
      throw error;
    }
  }

  private constructor(
    readonly connection: NatsConnection,
    readonly manager: JetStreamManager,
  ) {
    this.js = jetstream(connection, { timeout: TIMEOUT_MS });
    this.maxPayload = connection.info!.max_payload;
    void this.watch();
  }

  get isClustered(): boolean {
    return Boolean(this.connection.info?.cluster);
  }

  /** Rejects with {@link Unanswered}, or with an error that says what the server has refused to do. */
  async request<Answer>(what: string, make: () => Promise<Answer>): Promise<Answer> {
    try {
      // The client would keep what is sent meanwhile, and drop it when it connects.
      if (!this.isConnected && !this.connection.isClosed())
        throw new Unanswered(this.objection ?? 'the connection is down');
      return await make();
    } catch (error) {
      throw await this.explain(what, error);
    }
  }

  async infoOf(stream: string): Promise<StreamInfo | undefined> {
    const what = `look at the stream ${showPath(stream)}`;
    const info = await this.request(what, () =>
      this.manager.streams.info(stream).catch(unlessMissing),
    );
    // Without a leader any replica answers, and one that is behind would look like a loss of messages.
    if (info?.cluster && !info.cluster.leader)
      throw new Unanswered(`to ${what} (it has no leader)`);
    return info;
  }

  async messageOf(
    stream: string,
    query: { seq: number } | { last_by_subj: string },
  ): Promise<StoredMsg | undefined> {
    const what = `read the stream ${showPath(stream)}`;
    return (
      (await this.request(what, () =>
        this.manager.streams.getMessage(stream, query).catch(unlessMissing),
      )) ?? undefined
    );
  }

  /** Undefined if the stream does not end at the expected sequence. */
  async publish(
    subject: string,
    bytes: Uint8Array,
    { expected, stream, ...rest }: PublishOptions,
  ): Promise<PubAck | undefined> {
    const timeout =
      TIMEOUT_MS + Math.round((this.bytesUnderWay += bytes.length) / SLOWEST_BYTES_PER_MS);
    const options = { ...rest, timeout, expect: { streamName: stream, lastSequence: expected } };
    const isConflict = (code?: number): boolean =>
      code === JetStreamApiCodes.StreamWrongLastSequence ||
      code === JetStreamApiCodes.StreamWrongLastSequenceUnknown;
    try {
      return await this.request(`write to the stream ${showPath(stream)}`, () =>
        this.js
          .publish(subject, bytes, options)
          .catch((error) => (isConflict(apiCodeOf(error)) ? undefined : Promise.reject(error))),
      );
    } finally {
      this.bytesUnderWay -= bytes.length;
    }
  }

  close(): Promise<void> {
    return this.connection.close().catch(() => {});
  }

  private async explain(what: string, error: unknown): Promise<Error> {
    if (error instanceof Unanswered) return error;
    const { cause } = error as Error;
    if (this.connection.isClosed()) {
      const reason = await this.connection.closed();
      const code =
        reason instanceof errors.AuthorizationError
          ? 'ERR_RAST_NATS_REFUSED'
          : 'ERR_RAST_NATS_UNREACHABLE';
      return new BrokerError(
        code,
        `Cannot ${what}: the connection has ended${reason ? ` with ${reasonOf(reason)}` : ''}`,
      );
    }
    const isLasting =
      error instanceof JetStreamApiError
        ? error.status < TRANSIENT_STATUS ||
          [...JETSTREAM_NOT_ENABLED, REPLICAS_NOT_SUPPORTED].includes(error.code)
        : [error, cause].some(
            (one) =>
              one instanceof errors.PermissionViolationError ||
              one instanceof errors.InvalidArgumentError,
          );
    if (isLasting && apiCodeOf(error) !== JetStreamApiCodes.StreamNotFound)
      return new BrokerError(
        'ERR_RAST_NATS_REFUSED',
        `The NATS server refuses to ${what}: ${reasonOf(error)}`,
      );
    const isSilent = cause instanceof errors.RequestError && cause.isNoResponders();
    return new Unanswered(
      `to ${what} (${isSilent ? 'nobody answers for it' : (this.objection ?? reasonOf(error))})`,
    );
  }

  private async watch(): Promise<void> {
    for await (const status of this.connection.status()) {
      if (status.type === 'error') this.objection = reasonOf(status.error);
      if (status.type === 'reconnect') [this.isConnected, this.objection] = [true, undefined];
      if (status.type !== 'disconnect') continue;
      this.isConnected = false;
      for (const listener of this.onDrop) listener();
    }
  }
}

export function unlessMissing(error: unknown): undefined {
  if (apiCodeOf(error) === JetStreamApiCodes.StreamNotFound) return undefined;
  throw error;
}

function reasonOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  return showPath(message || code || 'no reason is given')
    .slice(1, -1)
    .replaceAll('\\"', '"');
}
