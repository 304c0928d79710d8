/** The types of tables, timers, concurrency, forwarding and sinks, as a processor sees them. */
import type { Codec, Infer } from '@rast/codec';
import type { Table, TableDefinition } from '@rast/table';
import type { Key } from './edge.js';
import type { Sink } from './sink.js';
import type {
  AnyTree,
  Context,
  EdgesAt,
  MessageOf,
  ProcessorOptions,
  Sendable,
  ShardInfo,
} from './types.js';

/** The option `tables` of a processor. */
export type TableDefinitions = Record<string, TableDefinition>;

/** A shard's tables, given the type of the option `tables`. */
export type TablesOf<Tables extends TableDefinitions> = {
  readonly [K in keyof Tables]: Table<Infer<Tables[K]['key']>, Infer<Tables[K]['value']>>;
};

/** A shard's timers, one for each key. They move with the shard, and its `onTimer` hears of them. */
export interface Timers {
  /** How many have been set, and have neither fired nor been deleted. */
  readonly size: number;
  /** Sets the key's timer for a time on the clock of `context.now()`, in place of any that it had. */
  set(key: Key, atMs: number): void;
  /** The time of the key's timer, or undefined. */
  get(key: Key): number | undefined;
  /** Removes the key's timer, and returns whether there was one. */
  delete(key: Key): boolean;
}

/** What `forward` gives, for the handler to return. */
export interface Forwarded<Reply = unknown> {
  /** Carries the type of the reply. Never present at run time. */
  readonly '~reply': { readonly value: Reply };
}

/**
 * One function for each edge that leaves `Name` and has a reply. It copies the message at once. When
 * the handler returns its result, the message takes the call with it. With no call, it is a plain send.
 */
export type Forward<T extends AnyTree, Name> = {
  readonly [
    K in keyof EdgesAt<T, 'from', Name> as EdgesAt<T, 'from', Name>[K] extends { reply: Codec }
      ? K
      : never
  ]: (
    message: Sendable<MessageOf<EdgesAt<T, 'from', Name>[K]>>,
  ) => Forwarded<
    EdgesAt<T, 'from', Name>[K] extends { reply: infer R extends Codec } ? Infer<R> : never
  >;
};

/** What handlers, `each`, `onTimer`, `ping` and `stop` are given. `Tables` is the type of the option `tables`. */
export interface ServiceContext<
  T extends AnyTree,
  Name,
  State = undefined,
  Tables extends TableDefinitions = Record<never, never>,
  Written = unknown,
> extends Context<T, Name, State> {
  /** The shard's own tables. */
  readonly tables: TablesOf<Tables>;
  /** The shard's own timers. To set one, the processor needs `onTimer`. */
  readonly timers: Timers;
  /** The timers' clock, in milliseconds: `Date.now()` in a node. A runner's starts at 0. */
  readonly now: () => number;
  /** Passes the call that is being handled on to another shard: `return forward.edge(message)`. */
  readonly forward: Forward<T, Name>;
  /** Copies an item for the processor's `sink`. With checkpoints, it goes once one holds it. */
  write(item: Written): void;
}

/** All the options of `tree.processor`. */
export interface ServiceOptions<
  T extends AnyTree,
  Name,
  State = undefined,
  Tables extends TableDefinitions = Record<never, never>,
  Saved = State,
  Item = unknown,
  Written = unknown,
> extends ProcessorOptions<
  T,
  Name,
  State,
  Saved,
  Item,
  ServiceContext<T, Name, NoInfer<State>, NoInfer<Tables>, NoInfer<Written>>
> {
  /** The tables that each shard has, each made by `table(keyCodec, valueCodec)`. */
  tables?: Tables;
  /** Called once for each timer when its time has come. Declare `key` as the kind that you set. */
  onTimer?(
    key: Key,
    context: ServiceContext<T, Name, NoInfer<State>, NoInfer<Tables>, NoInfer<Written>>,
  ): unknown;
  /**
   * How many async handlers of one shard may be under way at a time. Default 1. Messages and timers
   * with equal keys still run one by one, and a broadcast runs alone.
   */
  concurrency?: number;
  /** Where `context.write` goes, or a function that makes it for each shard. */
  sink?: Sink<Written> | ((info: ShardInfo<T>) => Sink<Written> | PromiseLike<Sink<Written>>);
  /** Checkpoints leave out its state, which `state` makes afresh at each start. They keep its tables and timers. */
  transient?: boolean;
}
