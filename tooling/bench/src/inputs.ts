/** The files that whole programs read. Each is made once for a run of the benchmarks. */
import { closeSync, existsSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { sampleChunks } from '@rast/examples/logstats/sample.js';

export const LOG_LINES = 4_660_000;
const TEXT_BYTES = 200e6;
const WORDS = 100_000;
const WORDS_A_LINE = 12;

function fileOf(name: string, pieces: () => Iterable<Buffer | string>): string {
  const file = `${process.env.RAST_BENCH_SCRATCH}/${name}`;
  if (existsSync(file)) return file;
  const descriptor = openSync(`${file}.part`, 'w');
  for (const piece of pieces()) writeFileSync(descriptor, piece);
  closeSync(descriptor);
  renameSync(`${file}.part`, file);
  return file;
}

/** 1 GB of the sample that logstats makes. */
export function logFile(): string {
  return fileOf('access.log', function* () {
    for (const make of sampleChunks(LOG_LINES)) yield make();
  });
}

/** Made-up words that follow Zipf's law, the common ones being the short ones. */
export function textFile(): string {
  return fileOf('words.txt', function* () {
    let seed = 1;
    const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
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
