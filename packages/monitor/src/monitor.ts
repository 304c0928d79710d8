/** The server. It answers from `stats()` alone, so it can show no message or state, and change nothing. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { checkInteger, checkOptions, refuse } from '@rast/atomics/internal';
import type { Meter } from '@opentelemetry/api';
import { ASSETS } from './assets.generated.js';
import { isLocalHost, isLoopback } from './hosts.js';
import { checkNode, type Monitored } from './monitored.js';
import { instrument } from './open-telemetry.js';
import { expositionOf, PROMETHEUS_TYPE } from './prometheus.js';
import { Sampler } from './sampler.js';

/** Options of {@link monitor}. */
export interface MonitorOptions {
  /** Default 0, which is any that is free. */
  port?: number;
  /** Default `'127.0.0.1'`. On any address but loopback, all who can reach the port see the metrics. */
  host?: string;
  /** Gets the same metrics as `/metrics`, until `close`. */
  meter?: Meter;
}

/** What {@link monitor} resolves to. */
export interface Monitor {
  /** The page's URL, with no slash at its end. */
  readonly url: string;
  /** Closes the port and its connections. The node runs on. */
  readonly close: () => Promise<void>;
  /** The same as {@link Monitor.close}. */
  [Symbol.asyncDispose](): Promise<void>;
}

type Answer = readonly [status: number, type: string, body: string];

const TEXT = 'text/plain; charset=utf-8';
const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/**
 * Serves a live page of a node at `/`, and its metrics for Prometheus at `/metrics`. It goes on after the node
 * has ended, with the last metrics, but does not keep the process alive.
 *
 * @example
 * ```ts
 * const { url, close } = await monitor(node, { port: 9464 });
 * ```
 */
export async function monitor(node: Monitored, options: MonitorOptions = {}): Promise<Monitor> {
  checkNode(node);
  checkOptions('monitor', options, ['port', 'host', 'meter']);
  const { port = 0, host = '127.0.0.1', meter } = options;
  checkInteger('port', port, 0, 65_535);
  // To Node, an empty one means every address.
  if (typeof host !== 'string' || host === '') refuse('host', 'a name or an address', host);

  const stopReporting = meter === undefined ? undefined : instrument(node, meter);
  const sampler = new Sampler(node);
  const server = createServer().on('connection', (socket) => socket.unref());
  try {
    await once(server.listen(port, host).unref(), 'listening');
  } catch (error) {
    sampler.end();
    stopReporting?.();
    throw error;
  }
  const bound = server.address() as AddressInfo;

  async function answer({ method, url = '', headers }: IncomingMessage): Promise<Answer> {
    if (isLoopback(bound.address) && !isLocalHost(headers.host, host))
      return [
        403,
        TEXT,
        'This monitor is on loopback, and answers only to localhost or its address.\n',
      ];
    if (method !== 'GET' && method !== 'HEAD') return [405, TEXT, 'The monitor is read-only.\n'];
    const path = url.split('?', 1)[0]!;
    if (path === '/metrics') return [200, PROMETHEUS_TYPE, await expositionOf(node.stats())];
    if (path === '/view.json') return [200, 'application/json', sampler.json()];
    const asset = ASSETS.get(path);
    return asset ? [200, ...asset] : [404, TEXT, 'There is only / and /metrics.\n'];
  }

  // Neither a fault in the monitor nor a lack of descriptors may take down the program that it watches.
  server.on('error', warn).on('request', (request, response) => {
    void answer(request)
      .catch((error): Answer => (warn(error), [500, TEXT, 'The monitor has failed.\n']))
      .then((found) => send(response, found));
  });

  let closed: Promise<void> | undefined;
  const close = (): Promise<void> =>
    (closed ??= new Promise((resolve) => {
      sampler.end();
      stopReporting?.();
      server.close(() => resolve());
      server.closeAllConnections();
    }));
  return Object.freeze({ url: urlOf(bound), close, [Symbol.asyncDispose]: close });
}

function send(response: ServerResponse, [status, type, body]: Answer): void {
  const own = { 'content-type': type, 'content-length': Buffer.byteLength(body) };
  response.writeHead(status, { ...HEADERS, ...own, ...(status === 405 && { allow: 'GET, HEAD' }) });
  response.end(body);
}

function urlOf({ address, family, port }: AddressInfo): string {
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[address] ?? address;
  return `http://${family === 'IPv6' ? `[${reachable}]` : reachable}:${port}`;
}

function warn(error: Error): void {
  process.emitWarning(`The monitor has met an error: ${error.message}`, { code: 'RAST_MONITOR' });
}
