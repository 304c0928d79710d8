import { InvalidArgumentError } from '@rast/atomics';
import { checkOptional, checkOptions, refuse, show } from '@rast/atomics/internal';
import type { Codec } from '@rast/codec';
import { schemaOf } from '@rast/codec/internal';

/** The name, in an edge, of the thread that starts the node. */
export const HOST = 'host';

/** What a `key` function may return. */
export type Key = string | number | bigint | boolean | Uint8Array;

/** Options of {@link edge}. With neither `key` nor `broadcast`, the shards take turns. */
export interface EdgeOptions<Message, Reply, Broadcast> {
  /** Messages with equal keys reach the same shard, on every thread and in every run. */
  key?: (message: Message) => Key;
  /** Every shard gets each message. */
  broadcast?: Broadcast;
  /** For an edge from the host: what the handler returns, which answers `call`. */
  reply?: Reply;
}

/** A typed, one-way connection. Make one with {@link edge}. */
export interface Edge<
  From extends string = string,
  To extends string = string,
  Message = unknown,
  Reply extends Codec | undefined = Codec | undefined,
  Broadcast extends boolean = boolean,
> {
  /** The processor that sends, or `'host'`. */
  readonly from: From;
  /** The processor that receives, or `'host'`. */
  readonly to: To;
  /** The type of the messages. */
  readonly codec: Codec<Message>;
  /** See {@link EdgeOptions}. */
  readonly key: ((message: never) => Key) | undefined;
  /** See {@link EdgeOptions}. */
  readonly broadcast: Broadcast;
  /** See {@link EdgeOptions}. */
  readonly reply: Reply;
}

/**
 * Declares an edge. Cycles and edges from a processor to itself are allowed.
 *
 * @example
 * ```ts
 * edge('host', 'counter', t.string, { key: (path) => path, reply: t.f64 });
 * ```
 */
export function edge<
  From extends string,
  To extends string,
  Message,
  Reply extends Codec | undefined = undefined,
  Broadcast extends boolean = false,
>(
  from: From,
  to: To,
  codec: Codec<Message>,
  options: EdgeOptions<Message, Reply, Broadcast> = {},
): Edge<From, To, NoInfer<Message>, NoInfer<Reply>, NoInfer<Broadcast>> {
  checkOptions('edge', options, ['key', 'broadcast', 'reply']);
  const { key, broadcast = false as Broadcast, reply } = options;
  const made = Object.freeze({ from, to, codec, key, broadcast, reply: reply as Reply });
  checkEdge(made);
  return made;
}

export function checkEdge(made: Edge): void {
  const { from, to, codec, key, broadcast, reply } = made;
  for (const end of [from, to]) {
    if (typeof end !== 'string' || end === '') refuse('Each end of an edge', 'a name', end);
  }
  const name = `The edge from ${show(from)} to ${show(to)}`;
  schemaOf(`${name}: its codec`, codec);
  checkOptional(made, 'function', ['key']);
  checkOptional(made, 'boolean', ['broadcast']);
  if (key && broadcast) throw new InvalidArgumentError(`${name} has both a key and broadcast`);
  if (from === HOST && to === HOST) throw new InvalidArgumentError(`${name} reaches no processor`);
  if (reply === undefined) return;
  schemaOf(`${name}: its reply`, reply);
  if (from !== HOST) {
    throw new InvalidArgumentError(`${name} has a reply, which only edges from the host can have`);
  }
}
