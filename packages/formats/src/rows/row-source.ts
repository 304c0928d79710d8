import { isUtf8 } from 'node:buffer';
import { checkAbortSignal, checkOptions, nextTurn, show } from '@rast/atomics/internal';
import type { FileOptions, FilePaths } from '@rast/io';
import { type BodyFinder, FileSource, NOT_UTF8 } from '@rast/io/internal';
import { INPUT_BYTES } from '../scanner/layout.js';
import type { RowSource } from '../api/types.js';
import { BadRecord } from '../values/bad-record.js';

/** The rows of a chunk stay in the processor's cache, and die young. */
const CHUNK_BYTES = 262_144;
/** Reads block, so `batches` gives the event loop a turn after so many batches. */
const BATCHES_A_TURN = 32;
const MOST_REMEMBERED = 64;

export class FileRows<Row> extends FileSource<Row> implements RowSource<Row> {
  constructor(
    name: string,
    paths: FilePaths,
    options: FileOptions<Row>,
    findBody: BodyFinder<Row>,
  ) {
    super(paths, options, {
      name,
      chunkBytes: CHUNK_BYTES,
      batchBytes: INPUT_BYTES,
      open: () => findBody,
    });
  }

  async *batches(options: { readonly signal?: AbortSignal } = {}): AsyncGenerator<Row[], void> {
    checkOptions('batches', options, ['signal']);
    const { signal = new AbortController().signal } = options;
    checkAbortSignal(signal);
    let steps = 0;
    for await (const { items } of this.open({ shard: 0, shards: 1, signal })) {
      if (items.length > 0) yield items as Row[];
      if (++steps % BATCHES_A_TURN === 0) await nextTurn();
    }
  }
}

export function textOf(record: Buffer): string {
  if (!isUtf8(record)) throw new BadRecord(NOT_UTF8);
  return record.toString();
}

/** A small cache. Each shard makes its own source, and the cache lets a thread's shards share one plan, and so one generated loop. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();

  get(key: string, make: () => Value): Value {
    const { values } = this;
    if (values.has(key)) return values.get(key)!;
    if (values.size === MOST_REMEMBERED) values.delete(values.keys().next().value!);
    return values.set(key, make()).get(key)!;
  }
}

/** The values of these options, as text. */
export function keyOf(options: object, names: readonly string[]): string {
  return names.map((name) => show((options as Record<string, unknown>)[name])).join();
}
