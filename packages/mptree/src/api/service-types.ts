/** The types of tables, timers and forwarded calls, as a processor sees them. */
import type { Infer } from '@rast/codec';
import type { Table, TableDefinition } from '@rast/table';
import type { Key } from './edge.js';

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
