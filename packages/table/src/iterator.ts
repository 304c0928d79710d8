/** What `keys`, `values` and `entries` return. Like a `Map`'s, it can go on after a `break`. */
import { Cursor } from './cursor.js';
import type { Log } from './log.js';
import { NO_ADDRESS, type Page, PLACE_MASK } from './page.js';

export class TableIterator<Item> implements IterableIterator<Item> {
  /** Throws if the table may no longer be used. */
  readonly #open: () => Log;
  readonly #read: (page: Page, at: number) => Item;
  #cursor: Cursor | undefined;

  constructor(open: () => Log, read: (page: Page, at: number) => Item) {
    this.#open = open;
    this.#read = read;
    this.#cursor = new Cursor(open());
  }

  next(): IteratorResult<Item, undefined> {
    const log = this.#open();
    const address = this.#cursor?.next() ?? NO_ADDRESS;
    if (address !== NO_ADDRESS)
      return { done: false, value: this.#read(log.pageOf(address), address & PLACE_MASK) };
    this.#cursor = undefined;
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

// From Node 22 this brings `map`, `take` and the other helpers.
Object.setPrototypeOf(
  TableIterator.prototype,
  Object.getPrototypeOf(Object.getPrototypeOf([].keys())),
);
