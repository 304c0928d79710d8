/** While a log is being packed, `app.log.1.gz` lies beside `app.log.1`, in part or whole. It counts once that has gone. */
import type { Content } from '../content/content.js';
import { continues, DiskReader, type DiskState, sampleOfText } from '../content/disk.js';
import { contentOf } from '../content/opening.js';
import { unlessUnreadable } from '../errors.js';
import { type ListedFile, PACKED_TIME_GRAIN_MS } from './describe.js';
import type { Listing } from './listing.js';

/** So that a packed file is unpacked once, however often the other grows. */
const texts = new WeakMap<ListedFile, DiskState | undefined>();

export async function withoutPackedCopies(listing: Listing, encoding: string): Promise<Listing> {
  const byPackedPath = new Map(listing.map((file) => [`${file.path}.gz`, file]));
  const kept = [];
  for (const packed of listing) {
    const file = byPackedPath.get(packed.path);
    if (file?.key === undefined || !(await isMadeFrom(packed, file, encoding))) kept.push(packed);
  }
  return kept;
}

async function isMadeFrom(
  packed: ListedFile,
  file: ListedFile,
  encoding: string,
): Promise<boolean> {
  const mayBeInMaking = packed.modifiedMs >= file.modifiedMs - PACKED_TIME_GRAIN_MS;
  if (packed.isUnreadable || packed.key === undefined) return mayBeInMaking;
  if (packed.key !== file.key) return false;
  if (packed.prefixBytes >= file.prefixBytes && packed.prefix !== file.prefix) return false;
  if (mayBeInMaking) return true;
  // Either the file has grown since it was packed, or this is an earlier log that began in the same way.
  if (!texts.has(packed)) texts.set(packed, await unlessUnreadable(textOf(packed, encoding)));
  const text = texts.get(packed);
  return text !== undefined && continues(file, text);
}

async function textOf(file: ListedFile, encoding: string): Promise<DiskState> {
  async function use<Result>(read: (content: Content) => Promise<Result>): Promise<Result> {
    const content = contentOf(DiskReader.open(file), file.kind, encoding);
    return read(content).finally(() => content.close());
  }
  const size = await use(async (content) => {
    while (await content.has(content.size)) content.release(content.size);
    return content.size;
  });
  return { ...file, size, sample: (await use((content) => sampleOfText(content, size)))! };
}
