import { checkObject, refuse, show } from '@rast/atomics/internal';
import { type Codec, compile, type Input } from '@rast/codec';
import { Compiled } from '@rast/codec/internal';

/** The declaration of a value that all shards read. Make one with {@link sharedValue}. */
export interface SharedValue<T = unknown> {
  /** Its type. */
  readonly codec: Codec<T>;
  /** What it holds when a node starts. */
  readonly initial: T;
}

/** The host's access to a shared value. */
export interface SharedCell<T> {
  /** The current value. Do not modify it. */
  get(): T;
  // `Value` is always its bound. As the parameter's type, the bound would keep a cell from being widened.
  /** Replaces it for every shard. A message sent afterwards sees this value or a newer one. */
  store<Value extends Input<T>>(value: T | NoInfer<Value>): void;
}

/**
 * Declares a value that handlers read as `context.shared.name`, and that the host replaces.
 *
 * @example
 * ```ts
 * defineTree(edges, { shared: { limit: sharedValue(t.u32, 100) } });
 * ```
 */
export function sharedValue<T>(codec: Codec<T>, initial: NoInfer<T | Input<T>>): SharedValue<T> {
  Compiled.of(codec).draft(initial, 'The initial value').release();
  return Object.freeze({ codec, initial: initial as T });
}

export function checkShared(shared: Record<string, SharedValue>): void {
  checkObject('shared', shared);
  for (const [name, value] of Object.entries(shared)) {
    if (value?.codec === undefined)
      refuse(`The shared value ${show(name)}`, 'made by sharedValue()', value);
  }
}

export type Cells = (readonly [name: string, cell: SharedCell<unknown>])[];

/** What handlers see: a property for each cell, which reads it afresh. */
export function readersOf(cells: Cells): object {
  const properties = cells.map(([name, cell]) => [
    name,
    { get: () => cell.get(), enumerable: true },
  ]);
  return Object.freeze(Object.defineProperties({}, Object.fromEntries(properties)));
}

/** What the host sees. `beforeStore` may refuse a value, and what it returns is called once that is stored. */
export function writersOf(
  declared: Record<string, SharedValue>,
  cells: Cells,
  beforeStore?: (name: string, value: unknown) => (() => void) | undefined,
): object {
  const writers = cells.map(([name, cell]) => {
    const codec = Compiled.of(declared[name]!.codec);
    const store = (value: unknown): void => {
      // To a cell undefined means "empty", whatever its codec says.
      if (value === undefined) codec.draft(value, `Shared value ${show(name)}`).release();
      const afterStore = beforeStore?.(name, value);
      cell.store(value);
      afterStore?.();
    };
    return [name, Object.freeze({ get: () => cell.get(), store })];
  });
  return Object.freeze(Object.fromEntries(writers));
}

/** A cell for one thread, which copies values as a real one does. */
export function localCell({ codec, initial }: SharedValue): SharedCell<unknown> {
  const coder = compile(codec);
  const copy = (value: unknown): unknown => coder.decode(coder.encode(value));
  let current = copy(initial);
  return { get: () => current, store: (value) => void (current = copy(value)) };
}
