/** Records that have been taken out of their batches to wait, still encoded and in order. */
import { Space } from '@rast/codec/internal';

export class RecordQueue {
  /** Set while it has records. The first is at `head`. */
  space: Space | undefined = undefined;
  head: number = 0;
  private tail = 0;

  get bytes(): number {
    return this.tail - this.head;
  }

  get records(): Uint8Array {
    return this.space?.window(this.head, this.bytes) ?? new Uint8Array(0);
  }

  push(records: Uint8Array): void {
    if (this.space === undefined || this.tail + records.length > this.space.bytes.length) {
      const room = new Uint8Array(2 * this.bytes + Math.max(records.length, 64));
      room.set(this.records);
      [this.space, this.head, this.tail] = [new Space(room), 0, this.bytes];
    }
    this.space.bytes.set(records, this.tail);
    this.tail += records.length;
  }

  /** Drops what lies before `end`. Its bytes stay as they are. */
  dropUpTo(end: number): void {
    this.head = end;
    if (end === this.tail) [this.space, this.head, this.tail] = [undefined, 0, 0];
  }
}
