/** Walks a log in order, as a `Map`'s iterator does, whatever happens to the log on the way. */
import type { Log } from './log.js';
import { NO_ADDRESS, type Page } from './page.js';

export class Cursor {
  /** Of the entry that it gave last. This alone says where it is; the next two only save a search. */
  private sequence = -1;
  private page: Page | undefined = undefined;
  private from = 0;

  constructor(private readonly log: Log) {}

  /** The address of the next entry, or NO_ADDRESS. */
  next(): number {
    const { page, log } = this;
    const isCurrent = page !== undefined && !page.isRetired;
    let address = isCurrent ? this.nextIn(page, this.from) : NO_ADDRESS;
    if (address !== NO_ADDRESS) return address;
    let index = Math.max(log.indexOf(this.sequence), 0) + (isCurrent ? 1 : 0);
    for (; address === NO_ADDRESS && index < log.pages.length; index++) {
      address = this.nextIn(log.pages[index]!, 0);
    }
    return address;
  }

  private nextIn(page: Page, from: number): number {
    for (let home; (home = page.nextHome(from)) < page.end;) {
      from = home + page.sizeAt(home);
      if (page.sequenceAt(home) <= this.sequence) continue;
      this.sequence = page.sequenceAt(home);
      this.page = page;
      this.from = from;
      return page.addressOf(page.placeOf(home));
    }
    return NO_ADDRESS;
  }
}
