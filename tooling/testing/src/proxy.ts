import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** Stands between clients and a server on loopback, and can be made to fail. */
export class FaultyLink {
  /** `deaf` passes requests on and drops their answers; `cut` drops both. */
  mode: 'whole' | 'deaf' | 'cut' = 'whole';
  /** Turns the link deaf just before it passes on a request that this matches. */
  deafAt: RegExp | undefined;
  bytesToServer: number = 0;

  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true }, (client) => this.accept(client));
  private readonly target: number;

  static async to(port: number): Promise<FaultyLink> {
    const link = new FaultyLink(port);
    await once(link.server.listen(0, '127.0.0.1'), 'listening');
    return link;
  }

  private constructor(target: number) {
    this.target = target;
  }

  get url(): string {
    return `nats://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Connections that have lost bytes cannot go on, so they are ended. */
  mend(): void {
    if (this.mode !== 'whole') for (const socket of this.sockets) socket.destroy();
    [this.mode, this.deafAt] = ['whole', undefined];
  }

  close(): void {
    for (const socket of this.sockets) socket.destroy();
    this.server.close();
  }

  private accept(client: Socket): void {
    const server = connect({ host: '127.0.0.1', port: this.target, noDelay: true });
    for (const socket of [client, server]) {
      this.sockets.add(socket);
      socket
        .on('error', () => {})
        .on('close', () => (this.sockets.delete(socket), client.destroy(), server.end()));
    }
    client.on('data', (bytes: Buffer) => {
      if (this.deafAt?.test(bytes.toString('latin1')))
        [this.mode, this.deafAt] = ['deaf', undefined];
      this.bytesToServer += bytes.length;
      if (this.mode !== 'cut') server.write(bytes);
    });
    server.on('data', (bytes: Buffer) => this.mode === 'whole' && client.write(bytes));
  }
}
