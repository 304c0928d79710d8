/** The files that whole programs read. Each is made once for a run of the benchmarks. */
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { type Hit, sampleChunks } from '@rast/examples/logstats/sample.js';

export const LOG_LINES = 4_660_000;
const TEXT_BYTES = 200e6;
const WORDS = 100_000;
const WORDS_A_LINE = 12;

const CLICKS_HEADER = 'time,user,url,status,ms,country,agent\n';

function seeded(): () => number {
  let seed = 1;
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

function fileOf(name: string, pieces: () => Iterable<Buffer | string>): string {
  const file = `${process.env.RAST_BENCH_SCRATCH}/${name}`;
  if (existsSync(file)) return file;
  const descriptor = openSync(`${file}.part`, 'w');
  for (const piece of pieces()) writeFileSync(descriptor, piece);
  // Writing it back would otherwise slow the first samples.
  fsyncSync(descriptor);
  closeSync(descriptor);
  renameSync(`${file}.part`, file);
  return file;
}

/** 1 GB of the sample that logstats makes. */
export function logFile(): string {
  return fileOf('access.log', function* () {
    for (const hits of sampleChunks(LOG_LINES)) yield hits.map(logLineOf).join('');
  });
}

function logLineOf({ path, status, bytes }: Hit): string {
  return (
    `192.0.2.${Number(path.slice(10)) % 256} - - [01/Jan/2026:12:00:00 +0000] "GET ${path}?ref=feed ` +
    `HTTP/1.1" ${status} ${status === 304 ? '-' : bytes} "https://example.com/articles/" "Mozilla/5.0 (X11; Linux x86_64) ` +
    'AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0 Safari/537.36"\n'
  );
}

/** `unique`: no two rows have the same URL. `quoted`: every cell of CSV is in quotes. */
export type Variant = 'usual' | 'unique' | 'quoted';

/** Lines of seven fields. The URLs follow Zipf's law over 10,000 pages. */
function* clickLines(format: 'csv' | 'ndjson', variant: Variant): Generator<string, never> {
  const random = seeded();
  const pick = <Value>(values: Value[]): Value => values[Math.floor(random() * values.length)]!;
  for (let index = 0; ; index++) {
    const click = {
      time: new Date(1_767_225_600_000 + 7 * index).toISOString(),
      user: `u${Math.floor(random() * 1e6)}`,
      url: `/articles/${Math.floor(10_000 ** random())}${variant === 'unique' ? `?visit=${index}` : ''}`,
      status: pick([200, 200, 200, 200, 200, 304, 404, 500]),
      ms: Math.floor(random() * 100_000) / 100,
      country: pick(['DE', 'US', 'IN', 'BR', 'JP']),
      agent: pick([
        'Mozilla/5.0 (X11; Linux x86_64)',
        'Mozilla/5.0 (iPhone) Safari/604.1',
        'curl/8.5.0',
      ]),
    };
    const cells = Object.values(click);
    yield `${format === 'ndjson' ? JSON.stringify(click) : variant === 'quoted' ? `"${cells.join('","')}"` : cells.join()}\n`;
  }
}

function textFrom(lines: Iterator<string, never>, bytes: number): string {
  let text = '';
  while (text.length < bytes) text += lines.next().value;
  return text;
}

/** 1 GB. */
export function clicksFile(format: 'csv' | 'ndjson', variant: Variant): string {
  return fileOf(`clicks-${variant}.${format}`, function* () {
    const lines = clickLines(format, variant);
    if (format === 'csv') yield CLICKS_HEADER;
    for (let megabytes = 0; megabytes < 1000; megabytes++) yield textFrom(lines, 1e6);
  });
}

/** A directory of 10,000 files of CSV. */
export function smallFiles(bytesEach: number): string {
  const directory = `${process.env.RAST_BENCH_SCRATCH}/small-${bytesEach}`;
  if (existsSync(directory)) return directory;
  const lines = clickLines('csv', 'usual');
  mkdirSync(directory);
  for (let file = 0; file < 10_000; file++)
    writeFileSync(`${directory}/${file}.csv`, CLICKS_HEADER + textFrom(lines, bytesEach));
  return directory;
}

/** Made-up words that follow Zipf's law, the common ones being the short ones. */
export function textFile(): string {
  return fileOf('words.txt', function* () {
    const random = seeded();
    const letter = (): string => String.fromCharCode(97 + Math.floor(random() * 26));
    const distinct = new Set(['be']);
    while (distinct.size < WORDS) {
      const length = Math.floor(2 + Math.log10(distinct.size) * (0.5 + 1.4 * random()));
      distinct.add(Array.from({ length }, letter).join(''));
    }
    const words = [...distinct];
    const word = (): string => words[Math.floor((WORDS + 1) ** random()) - 1]!;
    const line = (): string => `${Array.from({ length: WORDS_A_LINE }, word).join(' ')}\n`;
    for (let bytes = 0; bytes < TEXT_BYTES;) {
      const piece = Array.from({ length: 1000 }, line).join('');
      bytes += piece.length;
      yield piece;
    }
  });
}
