// Each command becomes one or more pieces of reply, which ask the store only when they are called.
import { bulk, failure, integer } from './protocol.js';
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

const COMMANDS = new Map<string, Command>([
  ['ping', [0, 1, (text?: string) => [() => (text === undefined ? '+PONG\r\n' : bulk(text))]]],
  ['get', [1, 1, (key) => [get(key)]]],
  ['mget', [1, Infinity, (...keys) => [() => `*${keys.length}\r\n`, ...keys.map(get)]]],
  ['set', [2, 2, (key, value) => [(call) => call.set({ key, value }).then(() => '+OK\r\n')]]],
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
  if (args.length >= fewest && args.length <= most) return pieces(...(args as [string]));
  return [() => failure(`wrong number of arguments for '${name}' command`)];
}
