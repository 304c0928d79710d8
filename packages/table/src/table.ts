import type { InspectOptions } from 'node:util';
import { InvalidStateError } from '@rast/atomics';
import { checkFunction, refuse } from '@rast/atomics/internal';
import type { Input } from '@rast/codec';
import { checkDefinition, type TableDefinition, TableType } from './definition.js';
import { TableIterator } from './iterator.js';
import { NO_ADDRESS, type Page } from './page.js';
import { Entries } from './entries.js';

/** What {@link Table.changes} returns. Done in this order, they bring a copy from the mark up to date. */
export interface TableChanges<Key, Value> {
  /** Whether all that was there at the mark has gone, by `clear`. Also true if there is no mark. */
  cleared: boolean;
  /** The other keys that were there at the mark and have been deleted. Some may have been set again. */
  deleted: Key[];
  /** The entries that have been set, each once, in the table's order. */
  set: [Key, Value][];
}

/** `assert.deepStrictEqual` sees only own properties, and would find any two tables equal. */
const ENTRIES = Symbol.for('rast.entries');
const FOR_COMPARING = {
  enumerable: true,
  get(this: Table): Map<unknown, unknown> {
    return new Map(this);
  },
};

/** For a table whose entries belong to a shard. */
export let tableOver: (type: TableType, entries: Entries) => Table;
/** Has each later use of the table throw with this message. */
export let closeTable: (table: Table, message: string) => void;

/**
 * A `Map` whose entries are kept encoded, in plain buffers. So it is compact, the garbage collector has
 * nothing to trace, and it grows and shrinks a page at a time. It belongs to one thread.
 *
 * `get` and iteration give copies, so a change to a value counts only once it is `set`.
 *
 * @example
 * ```ts
 * const counts = Table.create({ key: t.string, value: t.f64 });
 * counts.set('be', (counts.get('be') ?? 0) + 1);
 * ```
 */
export class Table<Key = unknown, Value = unknown> {
  readonly #type: TableType;
  #entries: Entries | undefined;
  #whyClosed = '';

  static {
    tableOver = (type, entries) => new Table(type, entries);
    closeTable = (table, message) => {
      table.#entries = undefined;
      table.#whyClosed = message;
    };
  }

  /** Makes an empty table. */
  static create<Key, Value>(definition: TableDefinition<Key, Value>): Table<Key, Value> {
    if ('kind' in Object(definition))
      refuse('The argument of Table.create', '{ key, value }', definition);
    checkDefinition('Table.create', definition);
    return new Table(new TableType('Table', definition), new Entries());
  }

  private constructor(type: TableType, entries: Entries) {
    if (!(entries instanceof Entries))
      throw new InvalidStateError('Make a table with Table.create({ key, value })');
    this.#type = type;
    this.#entries = entries;
    Object.defineProperty(this, ENTRIES, FOR_COMPARING);
  }

  /** The number of entries. */
  get size(): number {
    return this.#open().size;
  }

  /** A copy of the key's value, or undefined. */
  get(key: Key): Value | undefined {
    const entries = this.#open();
    const address = this.#find(entries, key);
    if (address === NO_ADDRESS) return undefined;
    const { scalar, value } = this.#type;
    const at = entries.valueAt(address);
    if (scalar !== undefined) return scalar.get(entries.log.viewOf(address), at) as Value;
    return value.read(entries.log.pageOf(address).space, at) as Value;
  }

  /** Whether the key has an entry. */
  has(key: Key): boolean {
    return this.#find(this.#open(), key) !== NO_ADDRESS;
  }

  /** Stores a copy of the value. A key that is there keeps its turn. If it throws, nothing has changed. */
  set(key: Key, value: Value | Input<Value>): this {
    const { scalar } = this.#type;
    const entries = this.#open();
    const address = this.#find(entries, key);
    if (address === NO_ADDRESS || scalar === undefined || !scalar.fits(value))
      return this.#setByDraft(key, value);
    scalar.set(entries.log.viewOf(address), entries.valueAt(address), value as never);
    entries.noteChange();
    return this;
  }

  /** Removes the key's entry, and returns whether there was one. */
  delete(key: Key): boolean {
    const entries = this.#open();
    if (this.#find(entries, key) === NO_ADDRESS) return false;
    entries.remove();
    return true;
  }

  /** Removes all entries. */
  clear(): void {
    this.#open().clear();
  }

  /** The keys, in the order of their insertion. The table may change on the way, as a `Map` may. */
  keys(): IterableIterator<Key> {
    return this.#iterate((page, at) => page.keyAt(at) as Key);
  }

  /** Copies of the values, in the same order. */
  values(): IterableIterator<Value> {
    return this.#iterate((page, at) => this.#valueAt(page, at));
  }

  /** Pairs of a key and a copy of its value, in the same order. */
  entries(): IterableIterator<[Key, Value]> {
    return this.#iterate((page, at) => this.#entryAt(page, at));
  }

  /** The same as {@link Table.entries}. */
  [Symbol.iterator](): IterableIterator<[Key, Value]> {
    return this.entries();
  }

  /** Calls `visit` for each entry, in the same order. */
  forEach(visit: (value: Value, key: Key, table: this) => void, thisArg?: unknown): void {
    checkFunction('The argument of forEach', visit);
    for (const [key, value] of this.entries()) visit.call(thisArg, value, key, this);
  }

  /** Starts to note changes, from now. It takes the place of any earlier mark. */
  mark(): void {
    this.#open().mark();
  }

  /** What has changed since the mark. Its cost follows the changes, not the size of the table. */
  changes(): TableChanges<Key, Value> {
    const entries = this.#open();
    return {
      cleared: entries.wasCleared,
      deleted: entries.deletedKeys() as Key[],
      set: entries.mapChanged((page, at) => this.#entryAt(page, at)),
    };
  }

  #open(): Entries {
    return this.#entries ?? this.#refuseUse();
  }

  #refuseUse(): never {
    throw new InvalidStateError(this.#whyClosed);
  }

  #find(entries: Entries, key: unknown): number {
    const type = this.#type;
    return type.fitsKey(key) ? entries.find(key) : type.refuseKey(key);
  }

  #setByDraft(key: Key, value: unknown): this {
    const draft = this.#type.value.draft(value, this.#type.valueName);
    const entries = this.#open();
    // A getter in the value may have used the table.
    this.#find(entries, key);
    const address = entries.put(draft.length);
    draft.copyTo(entries.log.pageOf(address).space, entries.valueAt(address));
    draft.release();
    return this;
  }

  #iterate<Item>(read: (page: Page, at: number) => Item): IterableIterator<Item> {
    return new TableIterator(() => this.#open().log, read);
  }

  #valueAt(page: Page, at: number): Value {
    return this.#type.value.read(page.space, page.valueAt(at)) as Value;
  }

  #entryAt(page: Page, at: number): [Key, Value] {
    return [page.keyAt(at) as Key, this.#valueAt(page, at)];
  }
}

/** `console.log` shows the first entries, as it does for a `Map`. */
function inspectTable(
  this: Table,
  depth: number | null,
  options: InspectOptions,
  inspect: (value: unknown, options: InspectOptions) => string,
): string {
  const shown = new Map();
  for (const [key, value] of this) {
    if (shown.size >= (options.maxArrayLength ?? Infinity)) break;
    shown.set(key, value);
  }
  const rest = this.size > shown.size ? ` and ${this.size - shown.size} more` : '';
  const text = inspect(shown, { ...options, depth });
  return text.replace(/Map(\(\d+\))?/, `Table(${this.size})`) + rest;
}

Object.defineProperty(Table.prototype, Symbol.for('nodejs.util.inspect.custom'), {
  value: inspectTable,
});
