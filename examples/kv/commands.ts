// Each command becomes one or more pieces of reply, which call the node only when they are called.
import { bulk, failure, integer, integerIn } from './protocol.js';
import type { Store } from './store.js';

export type Piece = (call: Store['call']) => string | Promise<string>;

type Command = [
  fewest: number,
  most: number,
  pieces: (first: string, ...rest: string[]) => Piece[],
];

const get =
  (key: string): Piece =>
  (call) =>
    call.get(key).then(bulk);
const sum = (counts: (number | boolean)[]): string =>
  integer(counts.reduce<number>((a, b) => a + Number(b), 0));

/** Redis keeps the time of expiry in 64 bits of milliseconds, and refuses one that does not fit. */
function ttlMsIn(seconds: string, command: 'set' | 'expire'): number {
  const ms = integerIn(seconds) * 1000n;
  const fits = ms >= -(2n ** 63n) && ms + BigInt(Date.now()) < 2n ** 63n;
  if (fits && (ms > 0n || command === 'expire')) return Number(ms);
  throw new Error(`invalid expire time in '${command}' command`);
}

/** The only option is EX, of which the last counts. */
function set(key: string, value: string, ...options: string[]): Piece[] {
  const isValid =
    options.length % 2 === 0 && options.every((word, n) => n % 2 === 1 || /^ex$/i.test(word));
  if (!isValid) throw new Error('syntax error');
  const seconds = options.at(-1);
  const entry =
    seconds === undefined ? { key, value } : { key, value, ttlMs: ttlMsIn(seconds, 'set') };
  return [(call) => call.set(entry).then(() => '+OK\r\n')];
}

function expire(key: string, seconds: string, option?: string): Piece[] {
  if (option !== undefined) throw new Error(`Unsupported option ${option.slice(0, 40)}`);
  const ttlMs = ttlMsIn(seconds, 'expire');
  return [(call) => call.expire({ key, ttlMs }).then((isSet) => integer(Number(isSet)))];
}

const COMMANDS = new Map<string, Command>([
  ['ping', [0, 1, (text?: string) => [() => (text === undefined ? '+PONG\r\n' : bulk(text))]]],
  ['get', [1, 1, (key) => [get(key)]]],
  ['mget', [1, Infinity, (...keys) => [() => `*${keys.length}\r\n`, ...keys.map(get)]]],
  ['set', [2, Infinity, set]],
  ['expire', [2, Infinity, expire]],
  ['ttl', [1, 1, (key) => [(call) => call.ttl(key).then(integer)]]],
  [
    'del',
    [1, Infinity, (...keys) => [(call) => Promise.all(keys.map((key) => call.del(key))).then(sum)]],
  ],
  [
    'exists',
    [
      1,
      Infinity,
      (...keys) => [(call) => Promise.all(keys.map((key) => call.exists(key))).then(sum)],
    ],
  ],
  ['incr', [1, 1, (key) => [(call) => call.incr(key).then(integer)]]],
  ['dbsize', [0, 0, () => [(call) => call.size(true).then(sum)]]],
  // Clients use these to connect, to find the end of a pipeline, and to leave.
  ['info', [0, Infinity, () => [() => bulk('loading:0\r\n')]]],
  ['echo', [1, 1, (text) => [() => bulk(text)]]],
  ['quit', [0, 0, () => [() => '+OK\r\n']]],
]);

export function piecesOf(name: string, args: string[]): Piece[] {
  const command = COMMANDS.get(name);
  if (command === undefined) return [() => failure(`unknown command '${name.slice(0, 40)}'`)];
  const [fewest, most, pieces] = command;
  if (args.length < fewest || args.length > most)
    return [() => failure(`wrong number of arguments for '${name}' command`)];
  try {
    return pieces(...(args as [string]));
  } catch (error) {
    return [() => failure((error as Error).message)];
  }
}
