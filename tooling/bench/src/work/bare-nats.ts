// The NATS client by itself, and the servers that all the cluster's cases use.
import assert from 'node:assert/strict';
import { jetstream, type JetStreamManager, jetstreamManager } from '@nats-io/jetstream';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { NatsServers } from '@rast/testing/nats';
import { assertSumBelow, type Figures, rateOf } from '../measure.js';

export const STORED = 1_000_000;
const MESSAGE_BYTES = 20;

export interface Rig {
  readonly servers: NatsServers;
  readonly connection: NatsConnection;
  readonly manager: JetStreamManager;
}

export async function withServers(
  count: number,
  measure: (rig: Rig) => Promise<Figures>,
): Promise<Figures> {
  const servers = await NatsServers.start(count);
  try {
    const connection = await connect({ servers: servers.urls, noAsyncTraces: true });
    return await measure({ servers, connection, manager: await jetstreamManager(connection) });
  } finally {
    await servers.close();
  }
}

function messageOf(number: number): Buffer {
  const bytes = Buffer.alloc(MESSAGE_BYTES);
  bytes.writeUInt32LE(number);
  return bytes;
}

const numberIn = (data: Uint8Array): number => data[0]! | (data[1]! << 8) | (data[2]! << 16);

/** Makes the stream `numbers`, with STORED messages. */
export async function fill({ connection, manager }: Rig): Promise<void> {
  await manager.streams.add({ name: 'numbers', subjects: ['numbers'] });
  for (let number = 0; number < STORED; number++) {
    if (number % 5000 === 4999) await jetstream(connection).publish('numbers', messageOf(number));
    else connection.publish('numbers', messageOf(number));
  }
  assert.equal((await manager.streams.info('numbers')).state.messages, STORED);
}

async function appendRate(
  { connection, manager, servers }: Rig,
  name: string,
  inFlight: number,
  bytesOf: (number: number) => Uint8Array,
): Promise<number> {
  const js = jetstream(connection);
  await manager.streams.add({ name, subjects: [name], num_replicas: servers.ports.length });
  let sent = 0;
  const { value } = await rateOf(async (count) => {
    const end = sent + count;
    const publish = async (): Promise<void> => {
      while (sent < end) await js.publish(name, bytesOf(sent++));
    };
    await Promise.all(Array.from({ length: inFlight }, publish));
  });
  assert.equal((await manager.streams.info(name)).state.messages, sent);
  return value;
}

export const publishes = (): Promise<Figures> =>
  withServers(1, async (rig) => ({ value: await appendRate(rig, 'small', 256, messageOf) }));

/** Megabytes a second, and thousands of small appends. */
export const capacity = (servers: number): Promise<Figures> =>
  withServers(servers, async (rig) => {
    const large = Buffer.alloc(256 << 10, 1);
    const small = await appendRate(rig, 'small', 256, messageOf);
    return {
      value: ((await appendRate(rig, 'large', 8, () => large)) * large.length) / 1e6,
      'small ones, k/s': small / 1000,
    };
  });

/** From its first message to its last. It asks for as many at once as the source does. */
export const consumer = (): Promise<Figures> =>
  withServers(1, async (rig) => {
    await fill(rig);
    const ordered = await jetstream(rig.connection).consumers.get('numbers');
    let [count, sum, since] = [0, 0, 0];
    for await (const { data } of await ordered.consume({ max_messages: 512 })) {
      if (count === 0) since = performance.now();
      sum += numberIn(data);
      if (++count === STORED) break;
    }
    assertSumBelow(sum, STORED);
    return { value: STORED / ((performance.now() - since) / 1000) };
  });
