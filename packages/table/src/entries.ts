/**
 * Entries by key: a log that holds them, and an index that finds them. It knows nothing of values but
 * their size. `find` comes first, and `put` and `remove` act on the key that it was given.
 */
import { Cursor } from './cursor.js';
import { hashWords, type Seed } from './hash.js';
import { HashIndex, type IndexHandover } from './hash-index.js';
import { Journal, type JournalHandover } from './journal.js';
import { EncodedKey, type TableKey } from './keys.js';
import { Log, type LogHandover, type OnMove } from './log.js';
import { ADDED, KEY_OFFSET, NO_ADDRESS, type Page, PLACE_MASK, UNSAVED } from './page.js';

/** Entries between threads. Their buffers travel beside it, in a list. */
export interface EntriesHandover {
  readonly seed: Seed;
  readonly size: number;
  readonly log: LogHandover;
  readonly index: IndexHandover;
  readonly deleted: LogHandover | undefined;
  readonly wasCleared: boolean;
  readonly journal: JournalHandover | undefined;
}

/** Equal to no key. */
const NO_KEY = {};

export class Entries {
  readonly log: Log;
  size: number = 0;
  /** Whether the entries were cleared since the user's `mark()`. True until that is first called. */
  wasCleared: boolean = true;
  /** Set while checkpoints keep the entries. It tracks changes apart from the user's `mark()`. */
  journal: Journal | undefined = undefined;

  private readonly index = new HashIndex();
  /** The keys that were there at the mark and have been deleted. Undefined until there is a mark. */
  private deleted: Log | undefined = undefined;
  /** What the last `find` was given and found. A `set` usually follows a `get` of the same key. */
  private lastKey: unknown = NO_KEY;
  private readonly key = new EncodedKey();
  private address: number = NO_ADDRESS;

  /** `onMove` hears of each entry whose address changes. */
  constructor(onMove?: OnMove) {
    this.log = new Log((from, page, at) => {
      const hash = hashWords(
        this.key.seed,
        page.tagAt(at),
        page.words,
        at + KEY_OFFSET,
        page.keyWordsAt(at),
      );
      this.index.replace(hash, from, page.addressOf(at));
      onMove?.(from, page, at);
    });
  }

  get seed(): Seed {
    return this.key.seed;
  }

  /** For entries that have not been used: about this many entries are coming. */
  expect(count: number): void {
    if (count > 0) this.index.expect(count);
  }

  /** The address of the key's entry, or NO_ADDRESS. */
  find(key: TableKey): number {
    return key === this.lastKey ? this.address : this.search(key);
  }

  /** Like `find`, for the key whose words start at `at`. */
  findEncoded(tag: number, words: Int32Array, at: number): number {
    this.key.loadEncoded(tag, words, at);
    this.lastKey = NO_KEY;
    return (this.address = this.index.find(this.key, this.log));
  }

  /** Where the value of the key's entry, at this address, starts in its page. */
  valueAt(address: number): number {
    return 4 * ((address & PLACE_MASK) + KEY_OFFSET + this.key.count);
  }

  /** Gives the key an entry with room for a value, which the caller then writes. Returns its address. */
  put(valueBytes: number): number {
    const { log, address } = this;
    const size = KEY_OFFSET + this.key.count + Math.ceil(valueBytes / 4);
    if (address === NO_ADDRESS) return this.add(size);
    const room = log.pageOf(address).sizeAt(address & PLACE_MASK);
    // Values that vary a little keep their place.
    if (size > room || room - size > 2 + (size >> 2)) this.address = log.resize(address, size);
    this.noteChange();
    return this.address;
  }

  /** The key's value has been overwritten. */
  noteChange(): void {
    if (this.deleted !== undefined) this.log.markChanged(this.address, 0);
    if (this.journal !== undefined) this.noteUnsaved(this.journal, this.address);
  }

  /** The key must have an entry. */
  remove(): void {
    const { log, address, key } = this;
    if (this.deleted !== undefined && !log.pageOf(address).has(address & PLACE_MASK, ADDED))
      this.deleted.append(key, KEY_OFFSET + key.count);
    this.journal?.add(key, true, this.size);
    this.address = NO_ADDRESS;
    this.size--;
    this.index.remove(key.hash, address);
    log.remove(address);
  }

  clear(): void {
    this.log.clear();
    this.index.clear();
    this.deleted?.clear();
    this.journal?.giveUp();
    this.wasCleared = true;
    this.address = NO_ADDRESS;
    this.size = 0;
  }

  mark(): void {
    this.log.unmarkAll();
    this.deleted = new Log(() => {});
    this.wasCleared = false;
  }

  deletedKeys(): TableKey[] {
    return this.deleted ? mapEntries(this.deleted, (page, at) => page.keyAt(at)) : [];
  }

  /** Reads each entry that has been put since the mark, in order. */
  mapChanged<Item>(read: (page: Page, at: number) => Item): Item[] {
    const { log } = this;
    if (this.deleted === undefined) return mapEntries(log, read);
    return log.changedAddresses().map((address) => read(log.pageOf(address), address & PLACE_MASK));
  }

  /** Adds its buffers to the list, and stays as it is. */
  toHandover(buffers: ArrayBuffer[]): EntriesHandover {
    return {
      seed: this.key.seed,
      size: this.size,
      log: this.log.toHandover(buffers),
      index: this.index.toHandover(buffers),
      deleted: this.deleted?.toHandover(buffers),
      wasCleared: this.wasCleared,
      journal: this.journal?.handover,
    };
  }

  /** For entries that have not been used. */
  load(handover: EntriesHandover, buffers: readonly ArrayBuffer[]): void {
    this.key.seed = handover.seed;
    this.size = handover.size;
    this.wasCleared = handover.wasCleared;
    this.journal = handover.journal && Journal.from(handover.journal);
    this.log.load(handover.log, buffers);
    this.index.load(handover.index, buffers);
    if (handover.deleted) (this.deleted = new Log(() => {})).load(handover.deleted, buffers);
  }

  private search(key: TableKey): number {
    this.key.load(key);
    // Bytes may be changed in place before the next call.
    this.lastKey = typeof key === 'object' ? NO_KEY : key;
    return (this.address = this.index.find(this.key, this.log));
  }

  private add(size: number): number {
    const segment = this.index.reserve(this.key.hash);
    const address = this.log.append(this.key, size);
    segment.add(this.key.hash, address);
    this.size++;
    if (this.deleted !== undefined) this.log.markChanged(address, ADDED);
    if (this.journal !== undefined) this.noteUnsaved(this.journal, address);
    return (this.address = address);
  }

  private noteUnsaved(journal: Journal, address: number): void {
    const view = this.log.viewOf(address);
    const at = 4 * (address & PLACE_MASK);
    const header = view.getInt32(at, true);
    if ((header & UNSAVED) !== 0) return;
    view.setInt32(at, header | UNSAVED, true);
    journal.add(this.key, false, this.size);
  }
}

function mapEntries<Item>(log: Log, read: (page: Page, at: number) => Item): Item[] {
  const cursor = new Cursor(log);
  const items = [];
  for (let address; (address = cursor.next()) !== NO_ADDRESS;) {
    items.push(read(log.pageOf(address), address & PLACE_MASK));
  }
  return items;
}
