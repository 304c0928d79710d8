import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { FaultyLink, NatsServers } from '@rast/testing/nats';

let count = 0;
export const freshName = () => `t${count++}`;

const cleanUps = [];
/** Runs `action` after the test, however that ends. */
export const later = (action) => void cleanUps.push(action);
afterEach(async () => {
  for (const action of cleanUps.splice(0).reverse()) await action();
});

/** Starts a node that is cut short after the test, if it is still there. */
export async function started(app, options) {
  const node = await app.start({ threads: 1, ...options });
  later(() => node.stop({ timeoutMs: 0 }).catch(() => {}));
  return node;
}

/** Servers for the tests around the call, with a plain client. */
export function useServers(size = 1, settings = '') {
  const rig = {
    /** Makes a stream for the subjects under its name. */
    async stream(config = {}) {
      const name = freshName();
      await rig.manager.streams.add({
        name,
        subjects: [`${name}.>`],
        num_replicas: size,
        ...config,
      });
      return name;
    },
    async link() {
      const link = await FaultyLink.to(rig.servers.ports[0]);
      later(() => link.close());
      return link;
    },
    async messagesIn(stream) {
      const { messages } = (await rig.manager.streams.info(stream)).state;
      const found = [];
      if (messages === 0) return found;
      for await (const message of await (await rig.js.consumers.get(stream)).consume())
        if (found.push(message) === messages) break;
      return found;
    },
    async streamsOf(name) {
      const all = await rig.manager.streams.list().next();
      return all.filter(({ config }) => config.name.startsWith(`RAST_${name}_`));
    },
  };
  beforeAll(async () => {
    rig.servers = await NatsServers.start(size, settings);
    rig.urls = rig.servers.urls;
    rig.connection = await connect({
      servers: rig.urls,
      maxReconnectAttempts: -1,
      reconnectTimeWait: 50,
    });
    rig.js = jetstream(rig.connection);
    rig.manager = await jetstreamManager(rig.connection, { checkAPI: false });
  });
  afterAll(async () => {
    await rig.connection?.close();
    await rig.servers?.close();
  });
  return rig;
}
