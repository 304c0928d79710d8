// Whole programs, each timed as a process from its start to its exit.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { NatsServers } from '@rast/testing/nats';
import { clicksFile, LOG_LINES, logFile, smallFiles, textFile, type Variant } from '../inputs.js';
import type { Figures } from '../measure.js';

const programOf = (name: string): string =>
  fileURLToPath(new URL(`../programs/${name}.js`, import.meta.url));
const LOGSTATS = [
  fileURLToPath(import.meta.resolve('@rast/examples/logstats/main.js')),
  '--json',
  '--threads',
  '2',
];

const run = (args: string[]) => promisify(execFile)(process.execPath, args);

/** Megabytes a second. With two parts, two processes run at once, each on its half of the file. */
async function measure(
  command: string[],
  file: string,
  parts: number,
  sumOf: (output: string) => number,
): Promise<Figures> {
  const shares =
    parts === 1 ? [[]] : Array.from({ length: parts }, (_, part) => [`${part}`, `${parts}`]);
  const bytes = readThrough(file);
  const since = performance.now();
  const outputs = await Promise.all(shares.map((share) => run([...command, file, ...share])));
  const seconds = (performance.now() - since) / 1000;
  const checksum = outputs.reduce((sum, { stdout }) => sum + sumOf(stdout), 0);
  assert(checksum > 0);
  return { value: bytes / 1e6 / seconds, checksum };
}

/** Brings a file or a directory into the page cache, which drops what has been idle. Returns its size. */
function readThrough(path: string, buffer: Buffer = Buffer.allocUnsafe(1 << 20)): number {
  if (statSync(path).isDirectory())
    return readdirSync(path).reduce((sum, name) => sum + readThrough(`${path}/${name}`, buffer), 0);
  const descriptor = openSync(path, 'r');
  let bytes = 0;
  for (let length; (length = readSync(descriptor, buffer)) > 0;) bytes += length;
  closeSync(descriptor);
  return bytes;
}

function sumOfSummary(json: string): number {
  const { requests, bytes, top } = JSON.parse(json);
  return requests + bytes + top[0].hits;
}

export const logstats = (): Promise<Figures> => measure(LOGSTATS, logFile(), 1, sumOfSummary);
const freshDirectory = (): string => mkdtempSync(`${process.env.RAST_BENCH_SCRATCH}/state-`);
export const checkpointedLogstats = (): Promise<Figures> =>
  measure([...LOGSTATS, '--checkpoint', freshDirectory()], logFile(), 1, sumOfSummary);
export async function clusteredLogstats(): Promise<Figures> {
  const [file, servers] = [logFile(), await NatsServers.start()];
  return measure([...LOGSTATS, '--nats', servers.urls[0]!], file, 1, sumOfSummary).finally(() =>
    servers.close(),
  );
}
export const checkpointedWords = (): Promise<Figures> =>
  measure([programOf('merged-words'), '--checkpoint', freshDirectory()], textFile(), 1, Number);
export const plainLogstats = (): Promise<Figures> =>
  measure([programOf('plain-logstats')], logFile(), 1, sumOfSummary);
export const clicks = (
  program: string,
  format: 'csv' | 'ndjson',
  variant: Variant,
  ...flags: string[]
): Promise<Figures> =>
  measure([programOf(program), ...flags], clicksFile(format, variant), 1, Number);
export function manyFiles(bytesEach: number, isCheckpointed: boolean): Promise<Figures> {
  const flags = ['--shards', '64', ...(isCheckpointed ? ['--checkpoint', freshDirectory()] : [])];
  return measure([programOf('clicks-node'), ...flags], smallFiles(bytesEach), 1, Number);
}
export const words = (program: string, parts = 1): Promise<Figures> =>
  measure([programOf(program)], textFile(), parts, Number);

/** One process fills a directory, and another says how long it took to resume from that. */
export async function resume(program: string): Promise<Figures> {
  const command = [programOf(program), freshDirectory()];
  await run([...command, 'fill']);
  return { value: Number((await run(command)).stdout) };
}

/** The most resident memory that a program has, when it is given the same file `copies` times. */
export async function peakMib(program: 'logstats' | 'csv', copies: number): Promise<Figures> {
  const isLog = program === 'logstats';
  const files = new Array<string>(copies).fill(isLog ? logFile() : clicksFile('csv', 'unique'));
  const command = isLog ? LOGSTATS : [programOf('clicks-node')];
  const { stdout, stderr } = await run([
    '--import',
    programOf('peak-memory'),
    ...command,
    ...files,
  ]);
  if (isLog) assert.equal(JSON.parse(stdout).requests, copies * LOG_LINES);
  return { value: Number(stderr) / 1024, checksum: isLog ? 0 : Number(stdout) / copies };
}
