/** Runs `nats-server` on loopback, alone or as a cluster. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { until } from './support.js';

export { FaultyLink } from './proxy.js';

const PORTS = 3000;
/** Apart from those of clients and of the tests that run beside these, so that none is taken while its server is down. */
const FIRST_PORT = 20_000 + (Number(process.env.JEST_WORKER_ID ?? 0) % 4) * PORTS;

export async function freePort(): Promise<number> {
  for (;;) {
    const probe = createServer().listen(
      FIRST_PORT + Math.floor(Math.random() * PORTS),
      '127.0.0.1',
    );
    if (
      await once(probe, 'listening').then(
        () => false,
        () => true,
      )
    )
      continue;
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), 'close');
    return port;
  }
}

function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

export class NatsServers {
  readonly folder: string = mkdtempSync(join(tmpdir(), 'rast-nats-'));
  readonly ports: number[] = [];
  private readonly monitorPorts: number[] = [];
  private readonly children: (ChildProcess | undefined)[] = [];

  /** `settings` are added to each server's configuration. They are named `s0`, `s1` and so on. */
  static async start(count: number = 1, settings: string = ''): Promise<NatsServers> {
    const servers = new NatsServers();
    const ports = new Set<number>();
    while (ports.size < 3 * count) ports.add(await freePort());
    const routes = [...ports].slice(2 * count).map((port) => `127.0.0.1:${port}`);
    servers.ports.push(...[...ports].slice(0, count));
    servers.monitorPorts.push(...[...ports].slice(count, 2 * count));
    servers.ports.forEach((port, index) => {
      const lines = [
        `server_name: s${index}`,
        `listen: "127.0.0.1:${port}"`,
        `http: "127.0.0.1:${servers.monitorPorts[index]}"`,
        `jetstream { store_dir: ${JSON.stringify(join(servers.folder, `s${index}`))} }`,
        count > 1
          ? `cluster { name: test, listen: "${routes[index]}", routes: ${JSON.stringify(routes.map((route) => `nats://${route}`))} }`
          : '',
        settings,
      ];
      writeFileSync(join(servers.folder, `s${index}.conf`), lines.join('\n'));
    });
    await servers.startAll().catch((error) => servers.close().then(() => Promise.reject(error)));
    return servers;
  }

  get urls(): string[] {
    return this.ports.map((port) => `nats://127.0.0.1:${port}`);
  }

  /** What clients have sent them, in the bodies of messages. */
  async receivedBytes(): Promise<number> {
    const reports = await Promise.all(
      this.monitorPorts.map(async (port) => (await fetch(`http://127.0.0.1:${port}/connz`)).json()),
    );
    const clients = (reports as { connections: { in_bytes: number }[] }[]).flatMap(
      ({ connections }) => connections,
    );
    return clients.reduce((sum, client) => sum + client.in_bytes, 0);
  }

  /** Starts one server unless it is up, and waits until it listens for clients. */
  async startOne(index: number): Promise<void> {
    if (this.children[index]) return;
    const child = spawn('nats-server', ['-c', join(this.folder, `s${index}.conf`)], {
      stdio: 'ignore',
      env: { PATH: `${process.env.PATH}:/usr/sbin` },
    });
    await once(child, 'spawn').catch((cause) => {
      throw new Error('This needs nats-server, as from apt-get install nats-server', { cause });
    });
    this.children[index] = child;
    await until(() => isListening(this.ports[index]!), 40_000);
  }

  /** Starts those that are down, and waits until JetStream has a leader. */
  async startAll(): Promise<void> {
    await Promise.all(this.ports.map((_, index) => this.startOne(index)));
    const isReady = async (port: number): Promise<boolean> => {
      const report = await fetch(`http://127.0.0.1:${port}/jsz`).then(
        (answer) => answer.json(),
        () => undefined,
      );
      const { config, meta_cluster: meta } = (report ?? {}) as {
        config?: { store_dir?: string };
        meta_cluster?: { leader?: string };
      };
      return Boolean(config?.store_dir && (this.ports.length === 1 || meta?.leader));
    };
    for (const port of this.monitorPorts) await until(() => isReady(port), 40_000);
  }

  async kill(index: number, signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
    const child = this.children[index];
    this.children[index] = undefined;
    if (child?.exitCode === null && child.kill(signal)) await once(child, 'exit');
  }

  async killAll(signal?: NodeJS.Signals): Promise<void> {
    await Promise.all(this.ports.map((_, index) => this.kill(index, signal)));
  }

  async close(): Promise<void> {
    await this.killAll();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
