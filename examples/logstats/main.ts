// The host: reads the files, feeds the node, and prints the result.
import { access } from 'node:fs/promises';
import { getSystemErrorMap, parseArgs } from 'node:util';
import { app } from './app.js';
import { readChunks } from './read.js';
import { asJson, asText, printable, showProgress } from './report.js';
import { SAMPLE_LINES, sampleChunks } from './sample.js';
import { mostHits, Tally } from './summary.js';

const TOP_PATHS = 10;

const USAGE = `Usage: npm start -- [options] [FILE...]

Summarises web-server logs in Common or Combined Log Format, plain or gzipped.
A FILE of - is standard input. With no FILE, a generated sample is used.

  --threads N  worker threads (default: the cores available)
  --json       print only a JSON object on standard output
  -h, --help   print this help`;

async function summarise(files: string[], threads: number | undefined) {
  const tally = new Tally();
  const node = await app.start({
    threads,
    receive: { totals: (totals) => tally.receive(totals.index, totals) },
  });
  const endProgress = showProgress(tally.totals);
  try {
    for (const file of files.length > 0 ? files : [undefined]) {
      let isFirst = true;
      for await (const bytes of chunksOf(file)) {
        const index = tally.expect(file ?? 'sample', isFirst);
        isFirst = false;
        if (!node.send.chunks({ index, text: bytes.toString() })) await node.ready();
      }
    }
    await node.idle();
    const tops = (await node.call.top(TOP_PATHS)).flat();
    const top = mostHits(
      tops.map(({ path, hits }) => [path, hits]),
      TOP_PATHS,
    );
    return { totals: tally.totals, top, stats: node.stats() };
  } finally {
    endProgress();
    await node.stop();
  }
}

async function* chunksOf(file: string | undefined): AsyncIterable<Buffer> {
  try {
    yield* file === undefined ? sampleChunks() : readChunks(file);
  } catch (error) {
    throw unreadable(file!, error);
  }
}

function unreadable(file: string, error: unknown): Error {
  const { syscall, errno = 0, message } = error as NodeJS.ErrnoException;
  return new Error(
    `cannot read ${file}: ${(syscall && getSystemErrorMap().get(errno)?.[1]) || message}`,
  );
}

async function main(): Promise<void> {
  const { values, positionals: files } = parseArgs({
    allowPositionals: true,
    options: {
      threads: { type: 'string' },
      json: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);
  if (values.threads !== undefined && !/^\d+$/.test(values.threads)) {
    throw new Error(`--threads must be a whole number, got '${values.threads}'`);
  }
  // A missing last file should not be found only after the first has been read.
  for (const file of files.filter((name) => name !== '-')) {
    await access(file).catch((error) => Promise.reject(unreadable(file, error)));
  }
  if (files.length === 0)
    console.error(`No file given: using a generated sample of ${SAMPLE_LINES} lines.`);

  const { totals, top, stats } = await summarise(
    files,
    values.threads ? Number(values.threads) : undefined,
  );
  console.log(values.json ? asJson(totals, top) : asText(totals, top, stats));
  if (totals.firstMalformed) {
    const { file, line, text } = totals.firstMalformed;
    console.error(printable(`First malformed line, ${file}:${line}: ${text}`));
  }
}

await main().catch((error: Error) => {
  console.error(printable(`logstats: ${error.message.replaceAll('\n', ' ')}`));
  process.exitCode = 1;
});
