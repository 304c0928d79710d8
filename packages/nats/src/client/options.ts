/** The options of a connection, checked. No value is ever shown, since any may be a secret. */
import type { NodeConnectionOptions } from '@nats-io/transport-node';
import { InvalidArgumentError } from '@rast/atomics';
import { checkInteger, checkOptions, refuse } from '@rast/atomics/internal';

/**
 * The NATS client's own options, such as `servers`, `user` and `pass`, `token`, `authenticator` and `tls`.
 * A server's URL may hold `user:pass@` or `token@`. `debug` is left out, since it prints credentials.
 */
export type ConnectionOptions = Omit<NodeConnectionOptions, 'debug'>;

const CLIENT_OPTIONS = [
  'servers',
  'port',
  'user',
  'pass',
  'token',
  'authenticator',
  'tls',
  'name',
  'inboxPrefix',
  'timeout',
  'pingInterval',
  'maxPingOut',
  'reconnect',
  'maxReconnectAttempts',
  'reconnectTimeWait',
  'reconnectJitter',
  'reconnectJitterTLS',
  'reconnectDelayHandler',
  'reconnectToServer',
  'waitOnFirstConnect',
  'noRandomize',
  'ignoreClusterUpdates',
  'ignoreAuthErrorAbort',
  'noAsyncTraces',
  'noEcho',
  'pedantic',
  'verbose',
  'resolve',
];

/** The client would give up after ten tries, and take minutes to notice a dead link. */
const DEFAULTS: ConnectionOptions = {
  maxReconnectAttempts: -1,
  reconnectTimeWait: 250,
  pingInterval: 3000,
  maxPingOut: 3,
  timeout: 5000,
  noAsyncTraces: true,
};

/** Picks the NATS client's options out of those given to the function `owner`, whose other options `own` lists. */
export function connectionOptionsOf(
  owner: string,
  options: ConnectionOptions,
  own: readonly string[],
): ConnectionOptions {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new InvalidArgumentError(
      `${owner} takes an object of options, as in { servers, ${own[0]} }`,
    );
  checkOptions(owner, options, [...new Set([...own, ...CLIENT_OPTIONS])]);
  const given = Object.entries(options).filter(
    ([name, value]) => CLIENT_OPTIONS.includes(name) && value !== undefined,
  );
  const chosen: ConnectionOptions = { ...DEFAULTS, ...Object.fromEntries(given) };
  for (const name of ['user', 'pass', 'token'] as const) {
    if (typeof (chosen[name] ?? '') !== 'string')
      throw new InvalidArgumentError(`${owner}: ${name} must be a string`);
  }
  if (chosen.servers === undefined) return chosen;
  const urls = [chosen.servers]
    .flat()
    .flatMap((one) => (typeof one === 'string' ? one.split(',') : [undefined]))
    .map((one) => urlOf(owner, one));
  if (urls.length === 0) urlOf(owner, undefined);
  const tls = urls.some(({ protocol }) => protocol === 'tls:') ? { tls: {} } : {};
  return {
    ...tls,
    ...credentialsIn(owner, urls),
    ...chosen,
    servers: urls.map(({ host }) => host),
  };
}

function urlOf(owner: string, server: string | undefined): URL {
  const text = server?.trim().replace(/^(?![a-z]+:\/\/)/i, 'nats://') ?? '';
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isPlain = url && url.pathname.length <= 1 && !url.search && !url.hash;
  if (isPlain && url.hostname && ['nats:', 'tls:'].includes(url.protocol)) return url;
  throw new InvalidArgumentError(
    `${owner}: servers must be one or more addresses such as "nats://127.0.0.1:4222", with any credentials in them percent-encoded`,
  );
}

function credentialsIn(owner: string, urls: URL[]): ConnectionOptions {
  const url = urls.find(({ username }) => username);
  try {
    const [user, pass] = [url?.username ?? '', url?.password ?? ''].map(decodeURIComponent);
    return pass ? { user, pass } : user ? { token: user } : {};
  } catch {
    throw new InvalidArgumentError(`${owner}: the credentials in servers must be percent-encoded`);
  }
}

/** The name becomes part of the names of streams and of subjects. */
export function checkName(owner: string, name: unknown): string {
  if (typeof name === 'string' && /^[\w-]{1,64}$/.test(name)) return name;
  return refuse(`${owner}: name`, '1 to 64 letters, digits, - and _', name);
}

export function checkReplicas(owner: string, replicas: number | undefined): number | undefined {
  return replicas === undefined ? undefined : checkInteger(`${owner}: replicas`, replicas, 1, 5);
}
