import { type Lease, markAsGuard, released, type View } from './guards.js';
import type { Reader } from './reader.js';
import { NULL, type Values } from './values.js';

/** A view that stops working when it is closed. */
export class OpenView<T> implements View<T> {
  block: number;

  static {
    markAsGuard(this.prototype);
  }

  constructor(
    readonly values: Values,
    block: number,
  ) {
    this.block = block;
  }

  get value(): T {
    return this.values.decode(this.use()) as T;
  }

  get bytes(): Uint8Array {
    return this.values.bytes(this.use());
  }

  use(): number {
    if (this.block === NULL) throw released();
    return this.block;
  }
}

export class DebtLease<T> extends OpenView<T> implements Lease<T> {
  private readonly reader: Reader;
  private readonly slot: number;

  constructor(reader: Reader, slot: number) {
    super(reader.values, reader.block);
    this.reader = reader;
    this.slot = slot;
  }

  release(): void {
    const { block } = this;
    if (block === NULL) return;
    this.block = NULL;
    this.reader.repay(this.slot, block);
  }

  [Symbol.dispose](): void {
    this.release();
  }
}
