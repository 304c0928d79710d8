/** A shard's tables. */
import type { Table } from '@rast/table';
import { closeTable, Store, type StoreImage, tableOver } from '@rast/table/internal';
import type { ShardGroup } from './shard-group.js';

export class ShardTables {
  /** What `context.tables` is. */
  readonly facade: Readonly<Record<string, Table>>;
  private readonly stores: Store[];

  constructor(
    { stage, tableTypes }: ShardGroup,
    images: readonly StoreImage[] | undefined,
    buffers: readonly ArrayBuffer[],
  ) {
    this.stores = tableTypes.map(() => new Store());
    images?.forEach((image, index) => this.stores[index]!.load(image, buffers));
    const named = stage.definition.tables.map(([name], index) => [
      name,
      tableOver(tableTypes[index]!, this.stores[index]!),
    ]);
    this.facade = Object.freeze(Object.fromEntries(named));
  }

  /** Adds their buffers to the list. They can go on if the shard stays. */
  toImages(buffers: ArrayBuffer[]): StoreImage[] {
    return this.stores.map((store) => store.toImage(buffers));
  }

  /** Each later use throws with this message. */
  leave(message: string): void {
    for (const table of Object.values(this.facade)) closeTable(table, message);
  }
}
