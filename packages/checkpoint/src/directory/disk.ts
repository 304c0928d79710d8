/** All that the directory store asks of a file system, so that it can also run on a simulated one. */
import { builtin } from '@rast/atomics/internal';
import { type DiskLock, lockDirectory } from './lock.js';

export interface DiskFile {
  size(): Promise<number>;
  /** Gives fewer bytes only at the end of the file. */
  read(at: number, length: number): Promise<Buffer>;
  write(at: number, bytes: Uint8Array): Promise<void>;
  truncate(size: number): Promise<void>;
  /** Makes the contents durable, but not the file's name. */
  sync(): Promise<void>;
  close(): Promise<void>;
}

export interface Disk {
  /** Also makes its parents. */
  makeDirectory(path: string): Promise<void>;
  list(path: string): Promise<string[]>;
  /** Makes the names in a directory durable. */
  syncDirectory(path: string): Promise<void>;
  lock(path: string): Promise<DiskLock>;
  open(path: string): Promise<DiskFile>;
  /** Makes an empty file, replacing any that was there. */
  create(path: string): Promise<DiskFile>;
  rename(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
}

/** The error codes of systems that cannot sync a directory, or will not open one. */
const CANNOT_SYNC = ['EISDIR', 'EINVAL', 'EPERM', 'EACCES', 'EROFS', 'ENOTSUP'];

async function openFile(path: string, flags: string): Promise<DiskFile> {
  const handle = await builtin('fs').promises.open(path, flags);
  return {
    size: async () => (await handle.stat()).size,
    async read(at, length) {
      const bytes = Buffer.allocUnsafeSlow(length);
      let done = 0;
      for (let added = 1; done < length && added > 0; done += added)
        added = (await handle.read(bytes, done, length - done, at + done)).bytesRead;
      return bytes.subarray(0, done);
    },
    async write(at, bytes) {
      for (let done = 0; done < bytes.length;)
        done += (await handle.write(bytes, done, bytes.length - done, at + done)).bytesWritten;
    },
    truncate: (size) => handle.truncate(size),
    sync: () => handle.datasync(),
    close: () => handle.close(),
  };
}

export const realDisk: Disk = {
  makeDirectory: async (path) =>
    void (await builtin('fs').promises.mkdir(path, { recursive: true })),
  list: (path) => builtin('fs').promises.readdir(path),
  async syncDirectory(path) {
    try {
      const handle = await builtin('fs').promises.open(path, 'r');
      await handle.sync().finally(() => handle.close());
    } catch (error) {
      if (!CANNOT_SYNC.includes((error as NodeJS.ErrnoException).code!)) throw error;
    }
  },
  lock: lockDirectory,
  open: (path) => openFile(path, 'r+'),
  create: (path) => openFile(path, 'w+'),
  rename: (from, to) => builtin('fs').promises.rename(from, to),
  remove: (path) => builtin('fs').promises.rm(path, { force: true }),
};
