/**
 * A table's entries in the order of their insertion, as a list of pages.
 *
 * New entries go at the end of the last page. A page that is half dead, or that has no room for a
 * value that has grown, is rewritten: its live entries, and those of sparse neighbours, are copied in
 * order to fresh pages. So no change copies more than a few pages' worth, and the copying is paid for
 * by the changes that filled the page.
 *
 * Every change allocates all that it needs before it alters anything.
 */
import { OutOfMemoryError } from '@rast/atomics';
import { allocateWords, ifMemoryAllows } from './buffers.js';
import type { EncodedKey } from './keys.js';
import {
  ADDED,
  CHANGED,
  NO_ADDRESS,
  Page,
  PAGE_WORDS,
  type PageFields,
  PLACE_BITS,
  PLACE_MASK,
} from './page.js';

const MAX_PAGES = 2 ** (32 - PLACE_BITS) - 1;
/** Ids that are left for reclaiming space in a table that is full. */
const SPARE_PAGES = 8;
/** A rewrite leaves the rest of a page for values that grow. */
const FILL_WORDS = (PAGE_WORDS * 3) / 4;
const MERGE_WORDS = PAGE_WORDS / 2;
const FEWEST_WORDS = 64;
/** Less dead space than this is not worth a new buffer. */
const LEAST_DEAD_WORDS = 1024;
/** What the word for an entry's sequence can hold. */
const MAX_SPAN = 2 ** 31 - 1;

/** Hears that the entry which had the address `from` is now at this place. */
export type OnMove = (from: number, page: Page, at: number) => void;

/** A log between threads. Each page names its buffer by its place in a list. */
export interface LogHandover {
  readonly pages: readonly (PageFields & { readonly buffer: number })[];
  readonly nextSequence: number;
}

/** The entries that are to share a fresh page. */
interface PagePlan {
  readonly base: number;
  readonly addresses: number[];
  words: number;
}

export class Log {
  /** In the order of their sequences. */
  readonly pages: Page[] = [];
  /** Those that have places marked CHANGED. */
  readonly changedPages: Set<Page> = new Set();
  nextSequence: number = 0;

  private readonly byId: (Page | undefined)[] = [undefined];
  /** Each page's view again. In a large table, each object on the way to an entry is a cache miss. */
  private readonly viewsById: (DataView | undefined)[] = [undefined];
  private readonly spareIds: number[] = [];

  constructor(private readonly onMove: OnMove) {}

  pageOf(address: number): Page {
    return this.byId[address >>> PLACE_BITS]!;
  }

  viewOf(address: number): DataView {
    return this.viewsById[address >>> PLACE_BITS]!;
  }

  /** The index of the last page that starts at or before a sequence, or -1. */
  indexOf(sequence: number): number {
    let [low, high] = [0, this.pages.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.pages[middle]!.base <= sequence) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** Adds an entry of `size` words whose value is still to be written, and returns its address. */
  append(key: EncodedKey, size: number): number {
    const page = this.lastWithRoom(size);
    return page.addressOf(page.append(size, this.nextSequence++, key.tag, key.words, 0));
  }

  /** Gives an entry another size, drops its value, and returns its new address. */
  resize(address: number, size: number): number {
    const page = this.pageOf(address);
    const at = address & PLACE_MASK;
    const end = page.end + size;
    if (end >= PAGE_WORDS || isWasteful(page.dead + page.sizeAt(at), end)) {
      return this.rewrite(page, address, size);
    }
    if (end > page.words.length) this.setCapacity(page, Math.min(end + (end >> 2), PAGE_WORDS));
    return this.noteMove(address, page, page.relocate(at, size));
  }

  remove(address: number): void {
    const page = this.pageOf(address);
    page.remove(address & PLACE_MASK);
    const isEmptied = page.live === 0 && page !== this.pages.at(-1);
    if (!isEmptied && !isWasteful(page.dead, page.end)) return;
    ifMemoryAllows(() => this.rewrite(page, NO_ADDRESS, 0));
  }

  clear(): void {
    for (const page of this.pages) page.isRetired = true;
    this.pages.length = this.spareIds.length = 0;
    this.byId.length = this.viewsById.length = 1;
    this.changedPages.clear();
  }

  /** Marks an entry CHANGED, and with `flags` too if it was not yet. */
  markChanged(address: number, flags: number): void {
    const page = this.pageOf(address);
    const at = address & PLACE_MASK;
    if (page.has(at, CHANGED)) return;
    page.words[at]! |= CHANGED | flags;
    this.listChanged(page, at);
  }

  unmarkAll(): void {
    for (const page of this.changedPages) {
      for (const at of page.changed) page.words[at]! &= ~(CHANGED | ADDED);
      page.changed = [];
    }
    this.changedPages.clear();
  }

  /** The entries that are marked CHANGED, in order. */
  changedAddresses(): number[] {
    return [...this.changedPages]
      .sort((one, other) => one.base - other.base)
      .flatMap((page) =>
        page.changed
          .filter((at) => page.isInUse(at))
          .sort((one, other) => page.sequenceAt(one) - page.sequenceAt(other))
          .map((at) => page.addressOf(at)),
      );
  }

  /** Adds its buffers to the list, and stays as it is. */
  toHandover(buffers: ArrayBuffer[]): LogHandover {
    const pages = this.pages.map(({ fields, words }) => ({
      ...fields,
      buffer: buffers.push(words.buffer as ArrayBuffer) - 1,
    }));
    return { pages, nextSequence: this.nextSequence };
  }

  /** For an empty log. */
  load({ pages, nextSequence }: LogHandover, buffers: readonly ArrayBuffer[]): void {
    this.nextSequence = nextSequence;
    const lastId = pages.reduce((last, { id }) => Math.max(last, id), 0);
    while (this.byId.length <= lastId) this.assignId(this.byId.length, undefined);
    for (const { buffer, ...fields } of pages) {
      const page = Object.assign(new Page(fields.id, fields.base, buffers[buffer]!), fields);
      this.assignId(page.id, page);
      this.pages.push(page);
      if (page.changed.length > 0) this.changedPages.add(page);
    }
    for (let id = 1; id < lastId; id++) if (!this.byId[id]) this.spareIds.push(id);
  }

  private lastWithRoom(size: number): Page {
    const { pages, nextSequence } = this;
    const last = pages[pages.length - 1];
    if (last === undefined || last.end + size >= PAGE_WORDS || nextSequence - last.base > MAX_SPAN)
      return this.addLast(size, last);
    const end = last.end + size;
    if (end > last.words.length) this.setCapacity(last, Math.min(2 * end, PAGE_WORDS));
    return last;
  }

  private addLast(size: number, last: Page | undefined): Page {
    const wasFilled = last !== undefined && last.end > FILL_WORDS && last.end < PAGE_WORDS;
    if (last !== undefined && last.end < (last.words.length * 7) / 8)
      this.setCapacity(last, last.end);
    const words = Math.max(size, wasFilled ? PAGE_WORDS : FEWEST_WORDS);
    const [page] = this.allocate([{ base: this.nextSequence, words }], SPARE_PAGES);
    if (last?.live === 0) this.retire(this.pages.pop()!);
    this.pages.push(page!);
    return page!;
  }

  /** Returns the new address of the entry `resized`, which gets `size` and loses its value. */
  private rewrite(page: Page, resized: number, size: number): number {
    const sizeOf = (address: number): number =>
      address === resized ? size : this.pageOf(address).sizeAt(address & PLACE_MASK);
    const growth = resized === NO_ADDRESS ? 0 : size - page.sizeAt(resized & PLACE_MASK);
    const old = this.withSparseNeighbours(page, page.live + growth);
    const plans = planPages(
      old,
      sizeOf,
      old.reduce((sum, { live }) => sum + live, growth),
    );
    const fresh = this.allocate(plans, growth > 0 ? SPARE_PAGES : 0);
    let result = NO_ADDRESS;
    fresh.forEach((to, index) => {
      for (const address of plans[index]!.addresses) {
        const from = this.pageOf(address);
        const at = address & PLACE_MASK;
        if (address !== resized) this.noteMove(address, to, to.appendCopyOf(from, at));
        else
          result = this.noteMove(address, to, to.appendKeyOf(from, at, size, from.sequenceAt(at)));
      }
    });
    this.pages.splice(this.indexOf(old[0]!.base), old.length, ...fresh);
    for (const one of old) this.retire(one);
    return result;
  }

  private withSparseNeighbours(page: Page, words: number): Page[] {
    const index = this.indexOf(page.base);
    const before = index > 0 ? this.pages[index - 1] : undefined;
    const after = this.pages[index + 1];
    const pages = [page];
    if (before !== undefined && words + before.live <= MERGE_WORDS) {
      pages.unshift(before);
      words += before.live;
    }
    if (after !== undefined && words + after.live <= MERGE_WORDS) pages.push(after);
    return pages;
  }

  private allocate(plans: readonly Pick<PagePlan, 'base' | 'words'>[], spare: number): Page[] {
    if (this.pages.length + plans.length + spare > MAX_PAGES) {
      throw new OutOfMemoryError(`A table has ${this.pages.length} pages, and can have no more`);
    }
    const buffers = plans.map(({ words }) => allocateWords(words).buffer);
    return plans.map(({ base }, index) => {
      const page = new Page(this.spareIds.pop() ?? this.byId.length, base, buffers[index]!);
      this.assignId(page.id, page);
      return page;
    });
  }

  private setCapacity(page: Page, words: number): void {
    page.setCapacity(words);
    this.assignId(page.id, page);
  }

  private assignId(id: number, page: Page | undefined): void {
    this.byId[id] = page;
    this.viewsById[id] = page?.space.view;
  }

  private retire(page: Page): void {
    page.isRetired = true;
    this.assignId(page.id, undefined);
    this.spareIds.push(page.id);
    this.changedPages.delete(page);
  }

  private noteMove(from: number, page: Page, at: number): number {
    if (page.has(at, CHANGED)) this.listChanged(page, at);
    this.onMove(from, page, at);
    return page.addressOf(at);
  }

  private listChanged(page: Page, at: number): void {
    if (page.changed.push(at) === 1) this.changedPages.add(page);
  }
}

function isWasteful(dead: number, end: number): boolean {
  return dead >= LEAST_DEAD_WORDS && 2 * dead > end;
}

/** Shares the live entries of some pages, which take `words` in all, evenly among fresh ones. */
function planPages(pages: Page[], sizeOf: (address: number) => number, words: number): PagePlan[] {
  const share = words / Math.ceil(words / FILL_WORDS);
  const plans: PagePlan[] = [];
  let plan: PagePlan | undefined;
  for (const page of pages) {
    for (
      let home = page.nextHome(0);
      home < page.end;
      home = page.nextHome(home + page.sizeAt(home))
    ) {
      const address = page.addressOf(page.placeOf(home));
      const [size, sequence] = [sizeOf(address), page.sequenceAt(home)];
      if (
        !plan ||
        plan.words >= share ||
        plan.words + size >= PAGE_WORDS ||
        sequence - plan.base > MAX_SPAN
      )
        plans.push((plan = { base: sequence, addresses: [], words: 0 }));
      plan.addresses.push(address);
      plan.words += size;
    }
  }
  return plans;
}
