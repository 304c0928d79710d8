// Word count with no source and no merging: the host sends each line, and each word is a message.
import { isMainThread } from 'node:worker_threads';
import { defineNode, defineTree, edge, fileLines, t } from '@rast/node';
import { itemsOf } from './plain-input.js';

const tree = defineTree({
  lines: edge('host', 'splitter', t.string),
  words: edge('splitter', 'counter', t.string, { key: (word) => word }),
  countOf: edge('host', 'counter', t.string, { key: (word) => word, reply: t.u32 }),
});
const splitter = tree.processor('splitter', {
  shards: 4,
  receive: { lines: (line, { send }) => line.split(' ').forEach((word) => send.words(word)) },
});
const counter = tree.processor('counter', {
  shards: 16,
  state: () => new Map<string, number>(),
  receive: {
    words: (word, { state }) => void state.set(word, (state.get(word) ?? 0) + 1),
    countOf: (word, { state }) => state.get(word) ?? 0,
  },
});
const app = defineNode(import.meta.url, tree, [splitter, counter]);

if (isMainThread) {
  const node = await app.start({ threads: 2 });
  for await (const lines of itemsOf(fileLines)) {
    for (const line of lines) if (!node.send.lines(line)) await node.ready();
  }
  await node.idle();
  console.log(await node.call.countOf('be'));
  await node.stop();
}
