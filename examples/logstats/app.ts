// The graph: readers parse their own parts of the files, counters keep the paths that hash to them,
// and one tally keeps each file's totals.
import { accessLog, type FileError } from '@rast/formats';
import { defineNode, defineTree, edge, type Source, t } from '@rast/node';
import { type Hit, sample } from './sample.js';
import { addSpan, mostHits, type Span, spanOf } from './summary.js';

export interface Problem {
  file: string;
  reason: string;
}

/** What stands for a line that is not understood. With no line, it stands for the rest of the file. */
interface Fault extends Problem {
  line: number | undefined;
  text: string | undefined;
}

export interface Figures {
  spans: Span[];
  problems: Problem[];
}

const SHOWN_CHARACTERS = 200;

const PathHits = t.struct({ path: t.string, hits: t.f64 });

const tree = defineTree(
  {
    hits: edge('reader', 'counter', PathHits, {
      key: ({ path }) => path,
      combine: (held, next) => ((held.hits += next.hits), held),
    }),
    spans: edge('reader', 'tally', t.any<Span[]>()),
    problems: edge('reader', 'tally', t.any<Problem>()),
    top: edge('host', 'counter', t.u32, { broadcast: true, reply: t.array(PathHits) }),
    figures: edge('host', 'tally', t.bool, { reply: t.any<Figures>() }),
  },
  { data: t.struct({ files: t.array(t.string) }) },
);

const onError = ({ file, reason, line, text }: FileError): Fault[] => [
  { file, reason, line, text },
];

const reader = tree.processor('reader', {
  shards: 16,
  source: ({ data: { files } }): Source<Hit | Fault> =>
    files.length > 0
      ? accessLog(files, {
          fields: ['file', 'path', 'status', 'bytes'],
          keepInvalidBytes: true,
          onError,
        })
      : sample,
  state: (): Span[] => [],
  each(item, { send, state }) {
    const { totals } = spanOf(state, item.file);
    if ('path' in item) {
      const { path, status, bytes } = item;
      totals.requests++;
      totals.bytes += bytes;
      totals.statuses[status] = (totals.statuses[status] ?? 0) + 1;
      if (path !== '') send.hits({ path, hits: 1 });
      return;
    }
    const { file, reason, line, text } = item;
    if (text === undefined || reason.includes('maxLineBytes'))
      return void send.problems({ file, reason });
    totals.malformed++;
    totals.firstMalformed ??= { line: line!, text: text.trim().slice(0, SHOWN_CHARACTERS) };
  },
  // A few messages a second cost less than one for each line. `finished()` calls this a last time.
  pingMs: 250,
  ping({ send, state }) {
    if (state.length > 0) send.spans(state.splice(0));
  },
});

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

export const app = defineNode(import.meta.url, tree, [reader, counter, tally]);

export type Job = Awaited<ReturnType<typeof app.start>>;
