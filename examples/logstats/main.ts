// The host: starts the node, waits for it to finish, and prints the result.
import { accessSync, constants, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { getSystemErrorMap, parseArgs } from 'node:util';
import { CLUSTER_FLAGS, clusterOf } from '../cluster.js';
import { argumentsWithPort, MONITOR_FLAGS, monitorPortOf, startMonitor } from '../monitor.js';
import { app, type Job, storedApp } from './app.js';
import { faultsIn } from './faults.js';
import { showProgress } from './progress.js';
import { asJson, asText, legible, printable } from './report.js';
import { SAMPLE_LINES } from './sample.js';
import { mostHits, totalsOf } from './summary.js';

const TOP_PATHS = 10;
/** Little outlives a chunk. Left alone, V8 would grow each young generation for as long as the job runs. */
const LIMITS = { maxYoungGenerationSizeMb: 12 };

const USAGE = `Usage: npm start -- [options] [FILE...]

Summarises web-server logs in Common or Combined Log Format, plain or gzipped.
A FILE of - is standard input. With no FILE, a generated sample is used.
A path ends at any ?, and is shown as Latin-1 if it is not valid UTF-8.
The exit code is 1 if a file cannot be read to its end, or has lines but none that is understood.

  --threads N       worker threads (default: the cores available)
  --checkpoint DIR  save progress in DIR, and go on from what is there
  --nats URL        share the work with all that run this command on the same files, through
                    the NATS server at URL. Each prints the whole summary. It keeps its progress there
  --name NAME       names that cluster (default: from the files' paths)
  --monitor [PORT]  serve a live page and metrics on loopback, while the job runs (default: any port)
  --json            print only a JSON object on standard output
  -h, --help        print this help`;

async function summarise(node: Job) {
  const endProgress = await showProgress(
    () => node.stats(),
    async () => {
      const { requests, malformed } = totalsOf((await node.call.figures(true)).spans);
      return requests + malformed;
    },
  );
  await node.finished().finally(endProgress);
  const tops = (await node.call.top(TOP_PATHS)).flat();
  const top = mostHits(
    tops.map(({ path, hits }) => [path, hits]),
    TOP_PATHS,
  );
  return { counts: await node.call.figures(true), top: legible(top), stats: node.stats() };
}

function checkReadable(file: string): void {
  try {
    accessSync(file, constants.R_OK);
  } catch (cause) {
    const { errno = 0, message } = cause as NodeJS.ErrnoException;
    throw new Error(`cannot read ${file}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`, {
      cause,
    });
  }
  if (statSync(file).isDirectory()) throw new Error(`cannot read ${file}: it is a directory`);
}

function nameOf(files: string[]): string {
  const paths = JSON.stringify(files.map((file) => resolve(file)));
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
  return `logstats-${hash.update(paths).digest('hex').slice(0, 16)}`;
}

function fail(message: string): void {
  console.error(printable(`logstats: ${message.replaceAll('\n', ' ')}`));
  process.exitCode = 1;
}

async function main(): Promise<void> {
  const { values, positionals: files } = parseArgs({
    args: argumentsWithPort(),
    allowPositionals: true,
    options: {
      threads: { type: 'string' },
      checkpoint: { type: 'string' },
      ...CLUSTER_FLAGS,
      ...MONITOR_FLAGS,
      json: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);
  if (values.threads !== undefined && !/^\d+$/.test(values.threads)) {
    throw new Error(`--threads must be a whole number, got '${values.threads}'`);
  }
  const port = monitorPortOf(values);
  // A missing last file should not be found only after the first has been read.
  files.filter((name) => name !== '-').forEach(checkReadable);
  if (files.length === 0)
    console.error(`No file given: using a generated sample of ${SAMPLE_LINES} lines.`);

  const { checkpoint: directory } = values;
  if (values.nats !== undefined && (directory !== undefined || files.includes('-')))
    throw new Error('--nats goes with neither --checkpoint nor standard input');
  const options = {
    cluster: await clusterOf(values, values.nats === undefined ? '' : nameOf(files)),
    threads: values.threads ? Number(values.threads) : undefined,
    data: { files },
    resourceLimits: LIMITS,
    checkpoints: directory === undefined ? undefined : { directory },
  };
  const chosen = options.cluster || options.checkpoints ? storedApp : app;
  const { counts, top, stats } = await chosen.run(options, async (node) => {
    if (port !== undefined) await startMonitor(node, port);
    return summarise(node);
  });
  const totals = totalsOf(counts.spans);
  console.log(values.json ? asJson(totals, top) : asText(totals, top, stats));
  const { firstMalformed, failures } = await faultsIn(counts, files);
  if (firstMalformed) console.error(printable(`First malformed line, ${firstMalformed}`));
  failures.forEach(fail);
}

await main().catch((error: Error) => fail(error.message));
