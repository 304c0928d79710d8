/** A directory while it is open: adds commits to its log, and compacts the log between commits. */
import { showPath } from '@rast/atomics/internal';
import { CheckpointError, failureOf } from '../contract/errors.js';
import type { PartChange } from '../contract/store.js';
import { Compaction } from './compaction.js';
import type { Files } from './files.js';
import type { DiskLock } from './lock.js';
import type { Log } from './log.js';

/** A log is compacted when its dead bytes are this share of its live ones, and worth the syncs. */
const DEAD_SHARE = 0.5;
const LEAST_DEAD_BYTES = 1 << 20;
const LEAST_DEAD_BYTES_AT_CLOSE = 4096;

export class Session {
  /** The end of the steps that must have the log to themselves. It never rejects. */
  private queue: Promise<unknown> = Promise.resolve();
  private compacting: Promise<void> | undefined;
  /** After a compaction has failed, how long the log must be for another to be tried. */
  private retryAtBytes = 0;
  /** After a failure the file's end is unknown, so no more is written. */
  private failure: CheckpointError | undefined;

  constructor(
    private readonly files: Files,
    private readonly lock: DiskLock,
    private log: Log,
  ) {}

  commit(changes: readonly PartChange[]): Promise<void> {
    const safe = this.exclusively(() => this.append(changes));
    // A seal only helps to tell damage from a torn write, so the commit does not wait for it.
    this.exclusively(() => this.seal()).catch(() => {});
    return safe;
  }

  async close(): Promise<void> {
    try {
      await this.queue;
      await this.compacting;
      if (this.isWasteful(LEAST_DEAD_BYTES_AT_CLOSE)) await this.compact();
      await this.log.file.close();
    } finally {
      await this.lock.release();
    }
  }

  private exclusively(step: () => Promise<void>): Promise<void> {
    const done = this.queue.then(() => {
      if (this.failure) throw this.failure;
      return step().catch((cause) => Promise.reject(this.fail(cause)));
    });
    this.queue = done.catch(() => {});
    return done;
  }

  private fail(cause: unknown): CheckpointError {
    return (this.failure ??= failureOf(
      `write a checkpoint to ${showPath(this.files.logPath)}`,
      cause,
    ));
  }

  private async append(changes: readonly PartChange[]): Promise<void> {
    const { log, lock } = this;
    const { end } = log;
    lock.check();
    try {
      await log.write(changes, 'LAST');
      await log.file.sync();
    } catch (error) {
      // After a failed sync the bytes may be readable and yet never reach the disk.
      await log.file.truncate(end).catch(() => {});
      throw error;
    }
    lock.check();
  }

  private async seal(): Promise<void> {
    await this.log.write([], 'SEAL');
    if (this.compacting || !this.isWasteful(LEAST_DEAD_BYTES)) return;
    this.compacting = this.compact().then(() => (this.compacting = undefined));
  }

  private isWasteful(leastDeadBytes: number): boolean {
    const { end, liveBytes } = this.log;
    const mayTry = this.failure === undefined && end >= this.retryAtBytes;
    return mayTry && end - liveBytes > Math.max(DEAD_SHARE * liveBytes, leastDeadBytes);
  }

  /** Call it between commits. It never rejects: the old log goes on, unless it is itself at fault. */
  private async compact(): Promise<void> {
    const { files, log: old } = this;
    const compaction = new Compaction(old, files.logPath);
    let fresh: Log | undefined;
    try {
      this.lock.check();
      fresh = await files.beginLog();
      await compaction.catchUp(fresh);
      await compaction.catchUp(fresh);
      await this.switchTo(fresh, compaction);
    } catch (error) {
      this.giveUp(error);
    }
    const unused = this.log === old ? fresh : old;
    await unused?.file.close().catch(() => {});
    if (this.log === old && this.failure?.code !== 'ERR_RAST_CHECKPOINT_LOCKED')
      await files.discardNewLog().catch(() => {});
  }

  private async switchTo(fresh: Log, compaction: Compaction): Promise<void> {
    let mishap: { error: unknown } | undefined;
    await this.exclusively(async () => {
      try {
        await compaction.catchUp(fresh);
        await this.files.finishLog(fresh);
      } catch (error) {
        return void (mishap = { error });
      }
      this.lock.check();
      // Windows cannot rename over a file that is open. Elsewhere no commit need wait for its blocks to be freed.
      if (process.platform === 'win32') await this.log.file.close();
      await this.files.installLog();
      this.log = fresh;
      this.retryAtBytes = 0;
    });
    if (mishap) throw mishap.error;
  }

  private giveUp(error: unknown): void {
    if (error instanceof CheckpointError) return void this.fail(error);
    this.retryAtBytes = this.log.end + Math.max(this.log.liveBytes, LEAST_DEAD_BYTES);
    const { message } = failureOf(`compact ${showPath(this.files.logPath)}`, error);
    process.emitWarning(`${message}. It will be tried again`, {
      code: 'RAST_CHECKPOINT_NOT_COMPACTED',
    });
  }
}
