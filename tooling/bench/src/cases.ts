import { type Case, compared, figure, headline, type Peer, peer, rate } from './case.js';

const payload = (name: string, title: string, ...others: Peer[]): Case =>
  rate(
    `messages-${name}`,
    title,
    ['messages', 'stream', name],
    peer('postMessage', ['post-message', 'stream', name]),
    ...others,
  );

const calls = (inFlight: number, title: string): Case =>
  rate(
    `calls-${inFlight}`,
    title,
    ['calls', 'rast', inFlight],
    ...['piscina', 'tinypool'].map((pool) => peer(pool, ['calls', pool, inFlight])),
  );

/** `settings` are the back end, and then the slots of a node. */
const queue = (pairs: number, idSuffix = '', titleSuffix = '', ...settings: unknown[]): Case =>
  rate(
    `queue-${pairs}+${pairs}${idSuffix}`,
    `Queue, ${pairs} + ${pairs} threads${titleSuffix}`,
    ['queues', 'lockFree', pairs, ...settings],
    peer('a mutex queue', ['queues', 'mutex', pairs, settings[0] ?? 'wasm']),
  );

const timer = (name: string): Case =>
  rate(
    `timer-${name}`,
    `${name}()`,
    ['timers', name],
    peer('performance.now()', ['timers', 'clock']),
  );

/** Whole programs, which the tables show first. */
export const PROGRAMS: readonly Case[] = [
  headline(
    'words-merged',
    'Word count on 200 MB, with a source and combine',
    ['jobs', 'words', 'merged-words'],
    peer('a plain loop', ['jobs', 'words', 'plain-words']),
    peer('the ceiling', ['jobs', 'words', 'plain-words', 2]),
  ),
  compared(
    'MB/s',
    'words-sent',
    'Word count with a message for each word',
    ['jobs', 'words', 'sent-words'],
    peer('a plain loop', ['jobs', 'words', 'plain-words']),
  ),
  rate(
    'kv',
    'kv under redis-benchmark',
    ['kv', 'rast', 2],
    peer('one thread', ['kv', 'oneThread']),
  ),
  rate(
    'kv-one-worker',
    'kv with one worker',
    ['kv', 'rast', 1],
    peer('one thread', ['kv', 'oneThread']),
  ),
  compared(
    'ms',
    'tasks-total',
    'Uneven tasks, total time',
    ['tasks', 'totalMs', 'rast'],
    peer('piscina', ['tasks', 'totalMs', 'piscina']),
  ),
  compared(
    'ms',
    'tasks-p99',
    'Uneven tasks, p99 of the short ones',
    ['tasks', 'shortP99Ms', 'rast'],
    peer('piscina', ['tasks', 'shortP99Ms', 'piscina']),
  ),
];

const counting = (id: string, title: string, keys: number, areKept = false): Case => ({
  ...rate(
    `table-${id}`,
    title,
    ['tables', 'count', 'table', keys, areKept],
    peer('a Map', ['tables', 'count', 'map', keys, areKept]),
  ),
  roundsFactor: 2,
});

const forwarding = (inFlight: number, title: string): Case =>
  rate(
    `forward-${inFlight}`,
    title,
    ['services', 'twoShards', true, inFlight],
    peer('two calls from the host', ['services', 'twoShards', false, inFlight]),
  );

const SERVICES: readonly Case[] = [
  counting('1000', 'Counting in a table, 1,000 keys', 1000),
  counting('1000000', 'Counting in a table, 1,000,000 keys', 1e6),
  counting('kept', 'The same with 1,000 strings that are used again', 1000, true),
  compared(
    'MiB',
    'table-memory',
    'Memory of a table of 1,000,000',
    ['tables', 'mib', 'table', 1e6],
    peer('a Map', ['tables', 'mib', 'map', 1e6]),
  ),
  compared(
    'ms',
    'table-pause',
    'Longest pause in filling and emptying 4,000,000',
    ['tables', 'longestPauseMs', 'table', 4e6],
    peer('a Map', ['tables', 'longestPauseMs', 'map', 4e6]),
  ),
  compared(
    'ms',
    'table-move',
    'Moving a table of 1,000,000',
    ['moving', 'moveMs', 1e6, true],
    peer('a Map', ['moving', 'moveMs', 1e6]),
  ),
  compared(
    'µs',
    'beside-slow',
    'p99 of fast calls, while 64 calls await 20 ms',
    ['services', 'fastP99Us', 64],
    peer('without those', ['services', 'fastP99Us', 0]),
  ),
  forwarding(1, 'A call forwarded once, one at a time'),
  forwarding(256, 'A call forwarded once, 256 in flight'),
  compared(
    '%',
    'idle-timers',
    'Share of a core, idle with 1,000,000 timers',
    ['services', 'idlePercent', 1e6],
    peer('with none', ['services', 'idlePercent', 0]),
  ),
];

export const CASES: readonly Case[] = [
  ...PROGRAMS,
  ...SERVICES,
  compared(
    'ms',
    'start-up',
    'Starting a node of two threads',
    ['start-up', 'startUpMs'],
    peer('two bare workers', ['bare-threads', 'startUpMs']),
  ),
  payload(
    'struct',
    'Three-field messages',
    peer('postMessage, arrays of 1,000', ['post-message', 'stream', 'struct', 1000]),
    peer('ringbuf.js', ['rings', 'ringbuf']),
    peer('a bare ring', ['rings', 'bare', 1]),
    peer('a bare ring, batches of 1,024', ['rings', 'bare', 1024]),
  ),
  payload('string', 'Messages with a 32-byte string'),
  payload('bytes', 'Messages of 1 KiB'),
  payload('any', 'Small t.any objects'),
  {
    id: 'round-trip',
    title: 'Round trip, p50',
    unit: 'µs',
    work: ['round-trip', 'roundTrip'],
    peers: [
      peer('postMessage', ['post-message', 'roundTrip', false]),
      peer('postMessage, busy polling', ['post-message', 'roundTrip', true]),
    ],
  },
  calls(256, 'Calls, 256 in flight'),
  calls(1, 'Calls, one at a time'),
  queue(1),
  queue(2),
  rate(
    'allocate-100',
    'Allocate and free, 100 live',
    ['allocators', 'rast', 100],
    peer('@thi.ng/malloc', ['allocators', 'thing', 100]),
  ),
  timer('getPassedTime'),
  rate(
    'arcswap-get',
    'ArcSwap get()',
    ['cells', 'read', 'get'],
    peer('a cache behind a Mutex', ['cells', 'read', 'lockedGet']),
    peer('decoding behind a Mutex', ['cells', 'read', 'lockedDecode']),
  ),
  rate(
    'skewed',
    'Skewed CPU-bound jobs',
    ['moving', 'skewed', true],
    peer('rebalance: false', ['moving', 'skewed', false]),
  ),
  rate(
    'growth-shards',
    'Messages beside 1,000 idle shards',
    ['messages', 'stream', 'struct', 1000],
    ...[10, 100].map((shards) =>
      peer(`${shards} idle shards`, ['messages', 'stream', 'struct', shards]),
    ),
  ),
  rate(
    'monitor',
    'Calls to 1,000 shards, with a page open and a scrape a second',
    ['watching', 'calls', true],
    peer('no monitor', ['watching', 'calls', false]),
  ),
  ...[1000, 16_384].map((shards) =>
    figure(`stats-${shards}`, `stats() of ${shards.toLocaleString('en-US')} shards`, 'ms', [
      'watching',
      'statsMs',
      shards,
    ]),
  ),
  ...[0, 1000, 100_000].map((entries) =>
    figure(`move-${entries}`, `Moving a Map of ${entries.toLocaleString('en-US')} entries`, 'ms', [
      'moving',
      'moveMs',
      entries,
    ]),
  ),
  figure('idle-memory', 'Resident memory that an idle node of two threads adds', 'MiB', [
    'messages',
    'idleMib',
  ]),
  figure('idle-cpu', 'Share of a core used by an idle node of 1,000 shards', '%', [
    'messages',
    'idlePercent',
    false,
  ]),
  figure('idle-cpu-ping', 'The same, with a ping every 100 ms', '%', [
    'messages',
    'idlePercent',
    true,
  ]),
];

/** These guard RAST's internals against getting slower. docs/performance.md leaves them out. */
export const UNPUBLISHED: readonly Case[] = [
  figure('move-1000000', 'Moving a Map of 1,000,000 entries', 'ms', ['moving', 'moveMs', 1e6]),
  rate(
    'hops',
    'Hops in a tree of eight edges',
    ['hops', 'hops', 8],
    peer('a tree of one', ['hops', 'hops', 1]),
  ),
  rate(
    'unique-keys',
    'combine on keys that never repeat',
    ['unique-keys', 'stream', true],
    peer('no combine', ['unique-keys', 'stream', false]),
  ),
  compared(
    'µs',
    'call-floor',
    'One call',
    ['calls', 'oneCallUs'],
    peer('a spinning round trip, plus 0.5 µs', ['bare-threads', 'roundTripUs']),
  ),
  ...[1, 2].flatMap((pairs) => [
    queue(pairs, '-one-slot', ', 1 slot a node', 'wasm', 1),
    queue(pairs, '-atomics', ", 'atomics' back end", 'atomics'),
  ]),
  rate(
    'allocate-10000',
    'Allocate and free, 10,000 live',
    ['allocators', 'rast', 10_000],
    peer('itself at 100', ['allocators', 'rast', 100]),
  ),
  timer('checkTime'),
  rate(
    'arcswap-lease',
    'ArcSwap lease()',
    ['cells', 'read', 'lease'],
    peer('lock and unlock', ['cells', 'read', 'lock']),
  ),
  rate(
    'arcswap-lease-2',
    'ArcSwap lease(), two readers',
    ['cells', 'read', 'lease', true],
    peer('lock and unlock', ['cells', 'read', 'lock', true]),
  ),
  rate(
    'growth-messages',
    '100 million messages',
    ['messages', 'streamOf', 1e8],
    peer('10 million', ['messages', 'streamOf', 1e7]),
  ),
  rate(
    'growth-threads',
    'All-to-all messages on 8 threads',
    ['crowded', 'allToAll', 8],
    peer('2 threads', ['crowded', 'allToAll', 2]),
  ),
  figure('growth-heap', 'Reserved over live bytes, after 20 million frees of 10,000 blocks', '×', [
    'allocators',
    'reservedOverLive',
  ]),
];
