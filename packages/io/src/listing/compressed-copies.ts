/**
 * While a log is being compressed, `app.log.1.gz` lies beside `app.log.1`, in part or whole. The `.gz` counts only once
 * `app.log.1` has gone.
 */
import { continues, type DiskState } from '../content/disk.js';
import { type ListedFile, COMPRESSED_TIME_GRAIN_MS, type ReadOptions } from './describe.js';
import type { Listing } from './listing.js';
import { textOf } from './text.js';

/** A cache, so that a compressed file is decompressed once, however often the plain one grows. */
const texts = new WeakMap<ListedFile, DiskState | undefined>();

export async function withoutCompressedCopies(
  listing: Listing,
  readOptions: ReadOptions,
): Promise<Listing> {
  const byCompressedPath = new Map(listing.map((file) => [`${file.path}.gz`, file]));
  const kept = [];
  for (const compressed of listing) {
    const file = byCompressedPath.get(compressed.path);
    if (file?.key === undefined || !(await isMadeFrom(compressed, file, readOptions)))
      kept.push(compressed);
  }
  return kept;
}

async function isMadeFrom(
  compressed: ListedFile,
  file: ListedFile,
  readOptions: ReadOptions,
): Promise<boolean> {
  const mayBeInMaking = compressed.modifiedMs >= file.modifiedMs - COMPRESSED_TIME_GRAIN_MS;
  if (compressed.isUnreadable || compressed.key === undefined) return mayBeInMaking;
  if (compressed.key !== file.key) return false;
  if (compressed.prefixBytes >= file.prefixBytes && compressed.prefix !== file.prefix) return false;
  if (mayBeInMaking) return true;
  // Either the file has grown since it was compressed, or this is an earlier log that began in the same way.
  if (!texts.has(compressed)) texts.set(compressed, await textOf(compressed, readOptions));
  const text = texts.get(compressed);
  return text !== undefined && continues(file, text);
}
