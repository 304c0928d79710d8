// The host: it turns each HTTP request into one call.
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { app, type Bank } from './app.js';

type Response = [status: number, body: object];

const STATUS = { done: 200, 'no session': 401, 'no funds': 409, 'no such payee': 404 };

async function respond(
  { method, url = '', headers }: IncomingMessage,
  { call }: Bank,
): Promise<Response> {
  const [path, ...rest] = url.split('?');
  const query = new URLSearchParams(rest.join('?'));
  const token = headers.authorization?.replace(/^Bearer /i, '') ?? '';
  switch (`${method} ${path}`) {
    case 'POST /sessions': {
      const name = query.get('name');
      return name ? [201, { token: await call.logIn(name) }] : [400, { error: 'give a name' }];
    }
    case 'GET /balance': {
      const cents = await call.balance(token);
      return cents === undefined ? [401, { error: 'no session' }] : [200, { cents }];
    }
    case 'POST /transfers': {
      const [to, cents] = [query.get('to'), query.get('cents') ?? ''];
      if (!to || !/^[1-9]\d{0,8}$/.test(cents))
        return [400, { error: 'give to, and cents from 1 to 999999999' }];
      const outcome = await call.transfer({ token, to, cents: Number(cents) });
      return [STATUS[outcome], outcome === 'done' ? {} : { error: outcome }];
    }
    default:
      return [404, { error: 'no such route' }];
  }
}

export interface Server {
  readonly url: string;
  readonly node: Bank;
  close(): Promise<void>;
}

export async function serve(port: number, sessionMs: number, threads?: number): Promise<Server> {
  const node = await app.start({ threads, data: { sessionMs } });
  const server = createServer(async (request, response) => {
    const [status, body] = await respond(request, node).catch(({ message }: Error): Response => [
      500,
      { error: message },
    ]);
    response.writeHead(status, { 'content-type': 'application/json' });
    response.end(`${JSON.stringify(body)}\n`);
  });
  async function close(): Promise<void> {
    server.close();
    await node.stop().finally(() => server.closeAllConnections());
  }
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    await close();
    throw error;
  }
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, node, close };
}
