// The logstats example beside a single-threaded script with the same reader and parser. Each is
// timed as a whole process, start-up included.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { closeSync, existsSync, openSync, renameSync, statSync, writeSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Figures } from '../measure.js';

const LINES = 2_330_000;

const EXAMPLE = new URL('../../../../examples/dist/logstats/', import.meta.url);

async function writeLog(file: string): Promise<void> {
  const { sampleChunks } = await import(new URL('sample.js', EXAMPLE).href);
  const descriptor = openSync(`${file}.part`, 'w');
  for (const chunk of sampleChunks(LINES)) writeSync(descriptor, chunk);
  closeSync(descriptor);
  renameSync(`${file}.part`, file);
}

/** Megabytes a second, in all. The log is made once for each run of the benchmarks. */
async function measure(copies: number, script: URL, ...args: string[]): Promise<Figures> {
  const file = `${process.env.RAST_BENCH_SCRATCH}/access.log`;
  if (!existsSync(file)) await writeLog(file);
  const run = () => promisify(execFile)(process.execPath, [fileURLToPath(script), ...args, file]);
  const since = performance.now();
  const [output] = await Promise.all(Array.from({ length: copies }, run));
  const seconds = (performance.now() - since) / 1000;
  const { requests, bytes, top } = JSON.parse(output!.stdout);
  assert.equal(requests, LINES);
  return { value: (copies * statSync(file).size) / 1e6 / seconds, checksum: bytes + top[9].hits };
}

export const rast = (): Promise<Figures> =>
  measure(1, new URL('main.js', EXAMPLE), '--json', '--threads', '2');
export const plain = (copies = 1): Promise<Figures> =>
  measure(copies, new URL('plain-logstats.js', import.meta.url));
