/** What a processor's sink looks like. */
import { checkOptional, refuse, refuseMisspeltHooks } from '@rast/atomics/internal';

/** What a {@link Sink} is told. */
export interface SinkOptions<Position = unknown> {
  /** Which shard is writing, from 0. */
  readonly shard: number;
  /** How many shards the processor has. */
  readonly shards: number;
  /** What the last write returned. At the start of a job: what `firstPosition` gave, or undefined. */
  readonly position?: Position;
  /** True in a node with checkpoints. A write is not repeated once it has returned, so make it safe first. */
  readonly checkpointed?: boolean;
  /** True in a cluster. A member that has lost the shard may still make calls, late and at an old position, so remove nothing. */
  readonly clustered?: boolean;
}

/**
 * Where a shard's `context.write` goes. Its calls come one at a time, on the shard's thread, and what it
 * throws fails the node.
 *
 * @example
 * ```ts
 * const rows: Sink<string, number> = {
 *   async write(items, { shard, position = 0 }) {
 *     await upsert(items.map((text, index) => ({ shard, row: position + index, text })));
 *     return position + items.length;
 *   },
 * };
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the sink reads its position
export interface Sink<Item = unknown, Position = any> {
  /**
   * Writes copies of the items, in order, and returns the next position, which must be plain data. After
   * a crash a write may be repeated, with the same items at the same position.
   */
  write(items: Item[], options: SinkOptions<Position>): Position | PromiseLike<Position>;
  /**
   * Gives a new job its first position, before `open`. With checkpoints, that is saved before any write. The
   * shard of a sink that has this waits for it and for `open`.
   */
  firstPosition?(options: SinkOptions<Position>): Position | PromiseLike<Position>;
  /** Called when the shard starts or has moved, even if nothing is ever written. */
  open?(options: SinkOptions<Position>): unknown;
  /** Called by `context.write`. What it throws, the handler throws, and the item is not kept. */
  check?(item: unknown, options?: { readonly shard: number }): void;
  /** Called when the shard leaves its thread, and at `stop()` after the last write. */
  close?(options: SinkOptions<Position>): unknown;
}

const HOOKS = ['firstPosition', 'open', 'check', 'close'] as const;

export function checkSink(owner: string, sink: unknown): Sink {
  if (typeof (sink as Sink | undefined)?.write !== 'function')
    refuse(`${owner}: its sink`, 'an object with a write method, as fileSink gives', sink);
  checkOptional(sink as Sink, 'function', HOOKS, `${owner}: its sink's `);
  refuseMisspeltHooks(`${owner}: its sink`, sink as Sink, HOOKS);
  return sink as Sink;
}
