// How the plain scripts read: with the reader of @rast/io, but with no node and no threads.
// Their arguments are FILE [PART PARTS].
import type { Source } from '@rast/node';

const [file = '', part = '0', parts = '1'] = process.argv.slice(2);

export async function* itemsOf<Item>(
  open: (file: string) => Source<Item>,
): AsyncIterable<readonly Item[]> {
  const share = {
    shard: Number(part),
    shards: Number(parts),
    signal: new AbortController().signal,
  };
  for await (const { items } of open(file).open(share)) yield items;
}
