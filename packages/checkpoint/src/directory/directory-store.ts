/** Checkpoints in a directory of plain files. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InvalidStateError } from '@rast/atomics';
import { checkOptional, checkOptions, refuse, showPath } from '@rast/atomics/internal';
import { failureOf } from '../contract/errors.js';
import type { CheckpointStore, PartChange } from '../contract/store.js';
import { type Disk, realDisk } from './disk.js';
import { Files } from './files.js';
import { MAX_NAME_BYTES } from './frames.js';
import { openLog } from './open-log.js';
import { Session } from './session.js';

/** Options of {@link directoryStore}. */
export interface DirectoryStoreOptions {
  /**
   * If the log is damaged, resumes from the last checkpoint before the damage, and so forgets the later
   * ones. The damaged file is kept beside it.
   */
  useLastGood?: boolean;
}

/**
 * A store in a directory of its own, which is made if need be: an append-only log with checksums, synced
 * before a commit counts, compacted in the background, and locked against a second node.
 *
 * @example
 * ```ts
 * await app.start({ checkpoints: { store: directoryStore('state') } });
 * ```
 */
export function directoryStore(
  directory: string | URL,
  options: DirectoryStoreOptions = {},
): CheckpointStore {
  checkOptions('directoryStore', options, ['useLastGood']);
  checkOptional(options, 'boolean', ['useLastGood']);
  const text = (directory as URL | undefined)?.href ?? directory;
  if (typeof text !== 'string' || text === '')
    refuse('directory', 'a path or a file URL', directory);
  const path =
    text === directory && !text.startsWith('file://') ? resolve(text) : fileURLToPath(text);
  return new DirectoryStore(realDisk, path, options.useLastGood === true);
}

export class DirectoryStore implements CheckpointStore {
  readonly #disk: Disk;
  readonly #directory: string;
  readonly #useLastGood: boolean;
  #session: Session | undefined;

  constructor(disk: Disk, directory: string, useLastGood: boolean) {
    this.#disk = disk;
    this.#directory = directory;
    this.#useLastGood = useLastGood;
    // Own, bound methods, so that a wrapper can use `{ ...store }`.
    this.open = this.open.bind(this);
    this.commit = this.commit.bind(this);
    this.close = this.close.bind(this);
  }

  async open(): Promise<ReadonlyMap<string, Uint8Array>> {
    const [disk, directory] = [this.#disk, this.#directory];
    const files = new Files(disk, directory);
    let lock;
    try {
      await disk.makeDirectory(directory);
      // Not even the lock belongs in another program's directory.
      await files.survey();
      lock = await disk.lock(directory);
      const { log, parts } = await openLog(disk, files, this.#useLastGood);
      this.#session = new Session(files, lock, log);
      return parts;
    } catch (error) {
      await lock?.release();
      throw failureOf(`open the checkpoints in ${showPath(directory)}`, error);
    }
  }

  async commit(changes: readonly PartChange[]): Promise<void> {
    if (this.#session === undefined) throw new InvalidStateError('The store is not open');
    for (const { part } of changes) {
      if (3 * part.length > MAX_NAME_BYTES && Buffer.byteLength(part) > MAX_NAME_BYTES)
        refuse(
          "The length of a part's name",
          `at most ${MAX_NAME_BYTES} bytes`,
          Buffer.byteLength(part),
        );
    }
    return this.#session.commit(changes);
  }

  async close(): Promise<void> {
    const session = this.#session;
    this.#session = undefined;
    await session?.close();
  }
}
