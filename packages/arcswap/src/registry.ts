import { threadId } from 'node:worker_threads';
import type { Heap } from '@rast/allocator';
import { LINE_BYTES } from '@rast/atomics/internal';
import { FIRST_PAGE_OFFSET, OPEN_PAGE_OFFSET, PAGE_BYTES, RECORDS_PER_PAGE } from './layout.js';
import { NULL } from './values.js';

const VACANT = 0;

/** The records of a cell's readers. */
export class Registry {
  private readonly firstPage: number;
  private readonly openPageIndex: number;

  constructor(
    private readonly heap: Heap,
    root: number,
  ) {
    this.firstPage = root + FIRST_PAGE_OFFSET;
    this.openPageIndex = (root + OPEN_PAGE_OFFSET) >> 2;
  }

  take(): number {
    const { memory } = this.heap;
    const start = memory.words[this.openPageIndex] || this.firstPage;
    for (let page = start; ; page = memory.load(page) || this.addPageAfter(page)) {
      for (let index = 1; index <= RECORDS_PER_PAGE; index++) {
        const record = page + index * LINE_BYTES;
        if (memory.compareExchange(record, VACANT, threadId + 1) !== VACANT) continue;
        // This can hide a record that was vacated meanwhile, but only until another is vacated.
        if (page !== start) memory.words[this.openPageIndex] = page;
        return record;
      }
    }
  }

  vacate(record: number): void {
    const { memory } = this.heap;
    memory.store(record, VACANT);
    memory.words[this.openPageIndex] = NULL;
  }

  /** The records in use. A reader that takes a record after the scan has passed it sees only the cell's later values. */
  taken(): number[] {
    const { memory } = this.heap;
    const records = [];
    for (let page = this.firstPage; page !== NULL; page = memory.load(page)) {
      for (let index = 1; index <= RECORDS_PER_PAGE; index++) {
        if (memory.load(page + index * LINE_BYTES) !== VACANT)
          records.push(page + index * LINE_BYTES);
      }
    }
    return records;
  }

  threadOf(record: number): number {
    return this.heap.memory.load(record) - 1;
  }

  /** For the cell's last user. */
  freePages(): void {
    const { memory } = this.heap;
    for (let page = memory.load(this.firstPage), next; page !== NULL; page = next) {
      next = memory.load(page);
      this.heap.free(page);
    }
  }

  private addPageAfter(last: number): number {
    const page = this.heap.allocateArray(Uint8Array, PAGE_BYTES).byteOffset;
    const rival = this.heap.memory.compareExchange(last, NULL, page);
    if (rival === NULL) return page;
    this.heap.free(page);
    return rival;
  }
}
