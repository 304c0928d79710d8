/** A shard's tables. */
import { InvalidArgumentError } from '@rast/atomics';
import { isThenable, show } from '@rast/atomics/internal';
import { type Codec, CodecError } from '@rast/codec';
import type { Table } from '@rast/table';
import {
  closeTable,
  restoreEntries,
  type Saved,
  saveEntries,
  Entries,
  type EntriesHandover,
  tableOver,
  TableType,
  trackEntries,
} from '@rast/table/internal';
import type { SavedShard } from '../../snapshot/report.js';
import type { Meter } from '../../metrics/meter.js';
import type { Definition } from '../../api/processor.js';
import type { ShardGroup } from '../../worker/shard-group.js';

export class ShardTables {
  /** What `context.tables` is. */
  readonly facade: Readonly<Record<string, Table>>;
  private readonly stores: Entries[];
  private readonly definitions: Definition['tables'];

  constructor(
    { stage, tableTypes }: ShardGroup,
    handovers: readonly EntriesHandover[] | undefined,
    buffers: readonly ArrayBuffer[],
  ) {
    this.definitions = stage.definition.tables;
    this.stores = tableTypes.map(() => new Entries());
    handovers?.forEach((handover, index) => this.stores[index]!.load(handover, buffers));
    const named = stage.definition.tables.map(([name], index) => [
      name,
      tableOver(tableTypes[index]!, this.stores[index]!),
    ]);
    this.facade = Object.freeze(Object.fromEntries(named));
  }

  /** Adds their buffers to the list. They can go on if the shard stays. */
  toHandovers(buffers: ArrayBuffer[]): EntriesHandover[] {
    return this.stores.map((store) => store.toHandover(buffers));
  }

  /** For a new shard of a node with checkpoints: takes what is stored, and starts to note changes. */
  restore(stored: SavedShard): void {
    this.definitions.forEach(([, { value }], index) => {
      const store = this.stores[index]!;
      const { bytes = new Uint8Array(0), codec = value, isMigrated } = stored[index] ?? {};
      const isCurrent = JSON.stringify(codec) === JSON.stringify(value);
      if (isCurrent) restoreEntries(store, bytes);
      else this.convert(index, bytes, codec, !isMigrated);
      trackEntries(store, isCurrent ? bytes.length : undefined);
    });
  }

  /** For each, what has changed since the last call. */
  save(): (Saved | undefined)[] {
    return this.stores.map((store) => saveEntries(store));
  }

  showSizes(meter: Meter): void {
    const { stores } = this;
    for (let index = 0; index < stores.length; index++) meter.showTable(index, stores[index]!.size);
  }

  /** Each later use throws with this message. */
  leave(message: string): void {
    for (const table of Object.values(this.facade)) closeTable(table, message);
  }

  private convert(index: number, bytes: Uint8Array, codec: Codec, mayMigrate: boolean): void {
    const [name, { key, migrate }] = this.definitions[index]!;
    const owner = `Table ${show(name)}`;
    const old = new Entries();
    restoreEntries(old, bytes);
    for (const [one, value] of tableOver(new TableType(owner, { key, value: codec }), old)) {
      const migrated = migrate && mayMigrate ? migrate(value as never, one as never, codec) : value;
      if (isThenable(migrated))
        throw new InvalidArgumentError(`${owner}: migrate must return the new value, at once`);
      try {
        this.facade[name]!.set(one, migrated);
      } catch (error) {
        if (error instanceof CodecError)
          error.message += `, in what migrate gave for the key ${show(one)}`;
        throw error;
      }
    }
  }
}
