// The host: it owns the sockets, and turns requests into calls.
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';
import type { Cluster } from '@rast/node';
import { type Piece, piecesOf } from './commands.js';
import { failure, ProtocolError, RequestReader } from './protocol.js';
import { app, type Store } from './store.js';

/** Bounds what one connection can have in memory, however much it pipelines. */
const PIECES_IN_FLIGHT = 64;
const LINGER_MS = 1000;

export interface Server {
  readonly address: AddressInfo;
  readonly node: Store;
  close(): Promise<void>;
}

export async function serve(
  port: number,
  host?: string,
  threads?: number,
  directory?: string,
  cluster?: Cluster,
): Promise<Server> {
  const checkpoints = directory === undefined ? undefined : { directory };
  const node = await app.start({ threads, checkpoints, cluster });
  const listener = await listen(node.call, port, host).catch(async (error) => {
    await node.stop();
    throw error;
  });
  async function close(): Promise<void> {
    listener.close();
    await node.stop();
  }
  return { address: listener.address, node, close };
}

/** Speaks the protocol on behalf of whatever answers the calls. */
export async function listen(
  call: Store['call'],
  port: number,
  host = '127.0.0.1',
): Promise<{ address: AddressInfo; close(): void }> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
    // A connection that breaks is that client's business alone.
    converse(socket, call).catch(() => socket.destroy());
  });
  function close(): void {
    server.close();
    for (const socket of sockets) socket.destroy();
  }
  await once(server.listen(port, host), 'listening');
  return { address: server.address() as AddressInfo, close };
}

async function converse(socket: Socket, call: Store['call']): Promise<void> {
  await pipeline(replies(socket.iterator({ destroyOnReturn: false }), call), socket);
  // Closing on unread input would reset the connection, and the last reply might never be seen.
  socket.resume();
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}

async function* replies(input: AsyncIterable<Buffer>, call: Store['call']): AsyncIterable<Buffer> {
  const reader = new RequestReader();
  const ask = (piece: Piece) =>
    Promise.resolve(piece(call)).catch(({ message }) => failure(message));
  for await (const bytes of input) {
    const { pieces, isLast } = parse(reader, bytes);
    for (let start = 0; start < pieces.length; start += PIECES_IN_FLIGHT) {
      // Calls to one shard are handled in order, so a pipelined GET sees the SET before it.
      const texts = await Promise.all(pieces.slice(start, start + PIECES_IN_FLIGHT).map(ask));
      yield Buffer.from(texts.join(''), 'latin1');
    }
    if (isLast) return;
  }
}

function parse(reader: RequestReader, bytes: Buffer): { pieces: Piece[]; isLast: boolean } {
  const pieces: Piece[] = [];
  try {
    for (const [word = '', ...args] of reader.read(bytes)) {
      const name = word.toLowerCase();
      // A web page can make a browser post to loopback, and the body would be run as commands.
      if (name === 'post' || name === 'host:')
        throw new ProtocolError('this is not an HTTP server');
      pieces.push(...piecesOf(name, args));
      if (name === 'quit') return { pieces, isLast: true };
    }
    return { pieces, isLast: false };
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    return { pieces: [...pieces, () => failure(`Protocol error: ${error.message}`)], isLast: true };
  }
}
