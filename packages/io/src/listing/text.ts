/** Measures the text of a file that is compressed or is not UTF-8, so that it can be compared with a plain file. */
import { unlessUnreadable } from '../api/errors.js';
import type { Content } from '../content/content.js';
import { DiskReader, sampleOfText } from '../content/disk.js';
import { contentOf } from '../content/opening.js';
import { Yielder } from '../runtime/waiting.js';
import type { Identity, ListedFile, ReadOptions } from './describe.js';

/** The length of a file's text, or Infinity if the file cannot be read to its end. */
export async function textBytesOf(file: ListedFile, readOptions: ReadOptions): Promise<number> {
  if (file.kind === 'plain') return file.size;
  if (file.isUnreadable) return Infinity;
  const yielder = new Yielder(readOptions.signal);
  const read = withContent(file, readOptions, async (content) => {
    for (let passed = 0; await content.has(passed); passed = content.size) {
      content.release(content.size);
      await yielder.after(content.size - passed);
    }
    return content.size;
  });
  return (await unlessUnreadable(read)) ?? Infinity;
}

/** Describes a file's text as if that were a plain file. Undefined if the file cannot be read to its end. */
export async function textOf(
  file: ListedFile,
  readOptions: ReadOptions,
): Promise<Identity | undefined> {
  if (file.kind === 'plain') return file;
  const size = await textBytesOf(file, readOptions);
  if (size === Infinity) return undefined;
  const sample = await unlessUnreadable(
    withContent(file, readOptions, (content) => sampleOfText(content, size)),
  );
  return sample === undefined ? undefined : { ...file, kind: 'plain', size, sample };
}

async function withContent<Result>(
  file: ListedFile,
  { encoding }: ReadOptions,
  use: (content: Content) => Promise<Result>,
): Promise<Result> {
  const content = contentOf(DiskReader.open(file), file.kind, encoding);
  return use(content).finally(() => content.close());
}
