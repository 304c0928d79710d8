// The graph: readers parse their own parts of the files, counters keep the paths that hash to them,
// and one shard of `tally` keeps each file's totals.
import { availableParallelism } from 'node:os';
import { accessLog, type FileError } from '@rast/formats';
import { defineNode, defineTree, edge, type Source, t } from '@rast/node';
import { type Hit, sample } from './sample.js';
import {
  addSpan,
  count,
  countMalformed,
  mostHits,
  type PathHits,
  type Span,
  spanOf,
} from './summary.js';

export interface Problem {
  file: string;
  reason: string;
}

/** What stands for a line that is not understood. With no line, it stands for the rest of the file. */
interface Fault extends Problem {
  line: number | undefined;
  text: string | undefined;
}

export interface Counts {
  spans: Span[];
  problems: Problem[];
}

const READERS = 16;
const MOST_HELD_PATHS = 8192;

const Hits = t.struct({ path: t.string, hits: t.f64 });

const tree = defineTree(
  {
    hits: edge('reader', 'counter', Hits, {
      key: ({ path }) => path,
      combine: (held, next) => ((held.hits += next.hits), held),
    }),
    spans: edge('reader', 'tally', t.any<Span[]>()),
    problems: edge('reader', 'tally', t.any<Problem>()),
    top: edge('host', 'counter', t.u32, { broadcast: true, reply: t.array(Hits) }),
    figures: edge('host', 'tally', t.bool, { reply: t.any<Counts>() }),
  },
  { data: t.struct({ files: t.array(t.string) }) },
);

const onError = ({ file, reason, line, text }: FileError): Fault[] => [
  { file, reason, line, text },
];

/** A tight loop over a batch counts faster than a call for each row. */
const batchesOf = (files: string[]): Source<(Hit | Fault)[]> =>
  accessLog(files, {
    fields: ['file', 'path', 'status', 'bytes'],
    keepInvalidBytes: true,
    onError,
  }).inBatches();

const readerWith = (shards: number) =>
  tree.processor('reader', {
    shards,
    source: ({ data: { files } }) => (files.length > 0 ? batchesOf(files) : sample),
    state: (): Span[] => [],
    each(rows, { send, state }) {
      const span = spanOf(state, rows[0]!.file);
      for (const { file, reason, line, text } of count(span, rows)) {
        if (text === undefined || reason.includes('maxLineBytes')) send.problems({ file, reason });
        else countMalformed(span.totals, line!, text);
      }
      if (span.hits!.size > MOST_HELD_PATHS) flush(state, send);
    },
    // Sending a few times a second costs less than sending for each batch. `finished()` calls this a last time.
    pingMs: 1000,
    ping: ({ send, state }) => flush(state, send),
  });

function flush(
  spans: Span[],
  send: { hits(message: PathHits): unknown; spans(message: Span[]): unknown },
): void {
  for (const span of spans) {
    for (const [path, { hits }] of span.hits ?? []) send.hits({ path, hits });
    delete span.hits;
  }
  if (spans.length > 0) send.spans(spans.splice(0));
}

const counter = tree.processor('counter', {
  shards: 8,
  state: () => new Map<string, number>(),
  receive: {
    hits: ({ path, hits }, { state }) => void state.set(path, (state.get(path) ?? 0) + hits),
    top: (count, { state }) => mostHits(state, count),
  },
});

const tally = tree.processor('tally', {
  state: () => ({ spans: [] as Span[], problems: new Map<string, Problem>() }),
  receive: {
    spans: (spans, { state }) => spans.forEach((span) => addSpan(state.spans, span)),
    // Several readers may meet the same problem, and one for each file is enough.
    problems: (problem, { state }) => state.problems.set(problem.file, problem),
    figures: (_, { state }) => ({ spans: state.spans, problems: [...state.problems.values()] }),
  },
});

const appWith = (readers: number) =>
  defineNode(import.meta.url, tree, [readerWith(readers), counter, tally]);

/** A job that is saved keeps its number of shards, whatever machines it comes to run on. */
export const storedApp = appWith(READERS);
/** Each reader keeps its own table of paths, so more readers than cores only fill the caches. */
export const app = appWith(Math.min(availableParallelism(), READERS));

export type Job = Awaited<ReturnType<typeof app.start>>;
